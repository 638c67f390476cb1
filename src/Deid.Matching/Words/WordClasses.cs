namespace Deid.Matching.Words;

/// <summary>Sums up a word's list entries as its kind, and as the three numbers that decide whether it is weighed.</summary>
internal static class WordClasses
{
    /// <summary>A word is weighed when its suspicion, its capitals and its neighbours' pull add up to this.</summary>
    public const int Gate = 4;

    private const Cue BeforeNames = Cue.WeakTitle | Cue.Relation | Cue.Role | Cue.Credential;
    private const Cue NearNames = Cue.Agent | Cue.Locative | Cue.Notified | Cue.Meeting | Cue.Patient | Cue.Transfer | Cue.Service;

    public static void Derive(ref WordInfo word, bool isLetter)
    {
        word.Kind = isLetter ? WordKind.Letter : KindOf(word);
        word.CueRank = (byte)Cues.Rank(word.Cues);
        word.Suspicion = SuspicionOf(word);
        bool name = word.Kind is > WordKind.Unknown and <= WordKind.MostlyName;
        word.PullOnNext = (sbyte)(Is(word, Cue.Title | Cue.PluralTitle) ? 4
            : Is(word, BeforeNames) ? 2
            : name || Is(word, NearNames | Cue.Conjunction) || word.Kind == WordKind.Letter ? 1
            : 0);
        word.PullOnPrevious = (sbyte)(Is(word, Cues.Establishment) ? 3
            : Is(word, Cue.Credential | Cue.Notified | Cue.Geography | Cue.FacilityPart | Cue.Street) ? 2
            : name || Is(word, Cue.PersonVerb | Cue.Role | Cue.Relation) ? 1
            : 0);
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
    public static bool IsOrdinary(this WordKind kind) => kind > WordKind.MostlyName;

    private static bool Is(in WordInfo word, Cue any) => (word.Cues & any) != 0;

    private static WordKind KindOf(in WordInfo word)
    {
        if ((word.Lists & Listed.Keep) != 0)
            return WordKind.Clinical;
        if (Is(word, Cues.Grammar) && word.Given < 4)
            return WordKind.Grammar;
        bool clinical = (word.Clinical & ~Clinical.Eponym) != 0;
        bool inUse = word.InNotes > 0 || word.Cues != Cue.None || (word.Lists & (Lists.Regions | Listed.Holiday)) != 0;
        bool ambiguous = (word.Lists & Lists.Ambiguous) != 0;
        if (word.InNotes >= 4 && word.Given < 3)
            return WordKind.FrequentWord;
        if (word.Name == 0 && word.Place == 0)
        {
            return word.Clinical == Clinical.Eponym && word.Dictionary < 3 ? WordKind.Eponym
                : word.Dictionary >= 3 ? WordKind.Word
                : clinical || inUse ? WordKind.Clinical
                : word.Dictionary > 0 || (word.Lists & Listed.SiteWord) != 0 ? WordKind.RareWord
                : WordKind.Unknown;
        }

        if (word.Dictionary >= 3 && (word.Dictionary > 3 || word.UsualCase != 2 || word.Name < 5 || inUse || clinical))
            return word.Given >= 2 ? WordKind.WordOrGivenName : WordKind.WordOrSurname;
        if (clinical || inUse)
            return WordKind.ClinicalOrName;
        if (word.Clinical == Clinical.Eponym || ambiguous)
            return WordKind.Eponym;
        return word.Dictionary > 0 && (word.Dictionary >= 3 || word.Name < 3) ? WordKind.MostlyName
            : word.Name == 0 ? WordKind.PlaceName
            : word.Given == 0 ? WordKind.Surname
            : word.Surname == 0 || word.Given > word.Surname + 1 ? WordKind.GivenName
            : WordKind.EitherName;
    }

    private static sbyte SuspicionOf(in WordInfo word)
    {
        int fame = Math.Max(word.Name, word.Place);
        int suspicion = word.Kind switch
        {
            <= WordKind.Eponym => Gate,
            WordKind.Grammar => -2,
            WordKind.Letter => 1,
            WordKind.FrequentWord => fame >= 5 ? 1 : -1,
            WordKind.WordOrGivenName => word.InNotes >= 4 ? 2 : word.InNotes == 3 ? 3 : Gate,
            WordKind.WordOrSurname or WordKind.ClinicalOrName => (fame >= 5 ? 5 : 4) - Math.Min((int)word.InNotes, 3),
            WordKind.RareWord => 3,
            _ => 2 - Math.Min(word.InNotes / 2, 2),
        };
        bool listed = (word.Lists & (Listed.Facility | Listed.Company | Listed.SiteAmbiguousName | Listed.SiteAmbiguousPlace)) != 0;
        bool partOfName = Is(word, Cue.FacilityPart | Cue.Geography | Cues.Establishment);
        return (sbyte)Math.Max(suspicion, listed ? 3 : partOfName ? 2 : -2);
    }
}
