using System.Runtime.CompilerServices;
namespace Deid.Matching.Words;

/// <summary>Sums up a word's list entries as its kind.</summary>
internal static class WordClasses
{
    public static void Derive(ref WordInfo word)
    {
        word.Kind = word.Kind >= WordKind.Letter ? word.Kind : KindOf(word);
        word.Lists |= Is(word, Cues.Triggers) ? Listed.Trigger : Listed.None;
        word.CueRank = (byte)Cues.Rank(word.Cues);
    }

    public static WordGroup Group(this WordKind kind) => kind switch
    {
        WordKind.Unknown or WordKind.NameLike or WordKind.Typo => WordGroup.Unknown,
        <= WordKind.MostlyName => WordGroup.Name,
        <= WordKind.ClinicalOrName => WordGroup.WordOrName,
        WordKind.Clinical => WordGroup.Clinical,
        <= WordKind.Grammar => WordGroup.Word,
        WordKind.Letter => WordGroup.Letter,
        _ => WordGroup.Other,
    };

    /// <summary>Whether the word has a plain use, so that being a name once does not make it one everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOrdinary(this WordKind kind) => kind > WordKind.MostlyName;

    private static bool Is(in WordInfo word, Cue any) => (word.Cues & any) != 0;

    private static WordKind KindOf(in WordInfo word)
    {
        if ((word.Lists & Listed.Keep) != 0)
            return WordKind.Clinical;
        if (Is(word, Cues.Grammar) && word.Given < 4)
            return WordKind.Grammar;
        bool clinical = (word.Clinical & ~Clinical.Eponym) != 0;
        bool inUse = word.InNotes > (word.Name >= 3 || word.InIdentifiers > 0 ? 1 : 0)
            || word.Cues != Cue.None || (word.Lists & (Lists.Regions | Listed.Holiday)) != 0;
        bool ambiguous = (word.Lists & Lists.Ambiguous) != 0;
        if (word.InNotes >= 4 && word.Given < 3 && word.Surname < 5)
            return WordKind.FrequentWord;
        if (word.Name == 0 && word.Place == 0)
        {
            return word.Clinical == Clinical.Eponym && word.Dictionary < 3 ? WordKind.Eponym
                : word.Dictionary >= 3 ? WordKind.Word
                : clinical || inUse ? WordKind.Clinical
                : word.Dictionary > 0 || (word.Lists & Listed.SiteWord) != 0 ? WordKind.RareWord
                : WordKind.Unknown;
        }

        bool mostlyName = word.IsFamousName
            ? word.InNotes > 0 || clinical
            : word.Usage == NameUsage.MostlyName && word.InNotes <= 2;
        if (mostlyName && word.Cues == Cue.None && !ambiguous && (word.Lists & Lists.Regions) == 0)
            return WordKind.MostlyName;
        if (word.Dictionary >= 3 && (word.Dictionary > 3 || word.UsualCase != 2 || word.Name < 5 || inUse || clinical))
            return word.Given >= 2 ? WordKind.WordOrGivenName : WordKind.WordOrSurname;
        if (clinical || inUse || word.Usage == NameUsage.MostlyPlain)
            return WordKind.ClinicalOrName;
        if (word.Clinical == Clinical.Eponym || ambiguous)
            return WordKind.Eponym;
        return word.Dictionary > 0 && (word.Dictionary >= 3 || word.Name < 3) ? WordKind.MostlyName
            : word.Name == 0 ? WordKind.PlaceName
            : word.Given == 0 ? WordKind.Surname
            : word.Surname == 0 || word.Given > word.Surname + 1 ? WordKind.GivenName
            : WordKind.EitherName;
    }
}
