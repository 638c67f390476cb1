namespace Deid.Matching.Words;

/// <summary>A token's class in brief. Kinds up to <see cref="NameLike"/> have no known use as a plain word.</summary>
internal enum WordKind : byte
{
    Unknown,
    GivenName,
    Surname,
    EitherName,
    PlaceName,

    /// <summary>On no list, and spelt like a name.</summary>
    NameLike,

    /// <summary>On no list, and one edit from a word or spelt like one.</summary>
    Typo,

    /// <summary>A word or eponym that is far more often a name: john, baker.</summary>
    MostlyName,
    Eponym,
    WordOrGivenName,
    WordOrSurname,
    ClinicalOrName,
    Clinical,
    RareWord,
    Word,
    FrequentWord,
    Grammar,
    Letter,
    Number,
    Edge,

    // What a filter has found at the token.
    FoundDate,
    FoundPhone,
    FoundPlace,
    FoundOther,
}

/// <summary>Kinds in coarser groups, for evidence that would otherwise be spread too thin.</summary>
internal enum WordGroup : byte { Unknown, Name, WordOrName, Clinical, Word, Letter, Other }
