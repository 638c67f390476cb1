using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// Weights that are set and not trained: the training notes have no site lists and no record dates, and a few cues
/// must hold whatever the statistics say. Weights are hundredths of log odds, and are named if a list is given.
/// </summary>
internal static class FixedEvidence
{
    /// <summary>Added to every score: a miss costs more than a false finding.</summary>
    public const int Caution = 105;
    private const Cue NeverNames = Cues.Titles | Cue.Credential | Cue.Relation | Cue.Weekday;

    public static int OfWord(Passage passage, int index, List<Evidence>? named)
    {
        if (IsTitled(passage, index))
            return Caution + Add(named, "a title before a possible name", 300);
        ref Token token = ref passage[index];
        ref readonly WordInfo word = ref passage.Info(index);
        int sum = Caution;
        if (IsFamous(passage, index))
            sum += Add(named, "one of the commonest names", 150);
        if (IsSigned(passage, index))
            sum += Add(named, "signed with an initial and a credential", 400);
        if (!token.Kind.IsOrdinary() && passage.Is(index + 1, "family"u8) && passage.Is(index - 1, "the"u8))
            sum += Add(named, "between \"the\" and \"family\"", 300);
        if (IsPlain(passage, index))
            sum += Add(named, "a plain word, on no list of names or places", -Caution);
        else if (word is { InNotes: >= 4, Dictionary: 4 } && token.Shape != Shape.Title)
            sum += Add(named, "an everyday word, not capitalised", -Caution / 2);
        if (token.Length == 1 && IsInDottedAbbreviation(passage, index))
            sum += Add(named, "a letter of an abbreviation such as p.r.n.", -250);
        if (token.Length == 1 && IsInDottedCredential(passage, index))
            sum += Add(named, "a letter of a credential such as M.D.", -600);
        if ((word.Clinical & Clinical.Drug) != 0 && IsAmongDrugs(passage, index))
            sum += Add(named, "a drug's name, with a dose or other drugs, or after \"on\"", -500);
        if (IsCueItself(word) && token.Length > 1)
            sum += Add(named, "a title, credential, relation or weekday itself", -200);
        return token.Lists == Listed.None ? sum : sum + OfLists(passage, index, named);
    }

    public static int Add(List<Evidence>? named, string name, int weight)
    {
        named?.Add(new(name, weight / 100.0));
        return weight;
    }

    private static int OfLists(Passage passage, int index, List<Evidence>? named)
    {
        ref Token token = ref passage[index];
        if (token.On(Listed.Keep))
            return Add(named, "in the site's keep.txt", -500);
        if (token.On(Listed.MedicalPhrase))
            return Add(named, "inside a medical phrase", -200);
        if (token.On(Listed.LocalAmbiguous))
        {
            int weight = passage.Info(index).InNotes >= 4 ? 300 : 450;
            return Add(named, "on the site's list of ambiguous local names or places", weight);
        }

        if (token.On(Listed.AmbiguousCompany) && passage.Follows(index, Cue.Work, 3))
            return Add(named, "a listed company after a word of work", 200);
        bool demoted = token.On(Lists.Ambiguous) && !token.On(Lists.Unambiguous) && token.Kind == WordKind.Eponym;
        return demoted && passage.Info(index).Clinical == Clinical.None
            ? Add(named, "the site lists it as ambiguous or as a word", -100)
            : 0;
    }

    private static bool IsCueItself(in WordInfo word) => (word.Cues & NeverNames) != 0 && word.Name < 5;

    private static bool IsTitled(Passage passage, int index)
    {
        if (!passage.Is(index - 1, Cue.Title | Cue.PluralTitle) || !passage.RunsOn(index))
            return false;
        ref Token token = ref passage[index];
        bool possible = token.Kind < WordKind.Clinical || (token.Shape == Shape.Title && !token.Gap.Has(Gap.Line));

        // "Dr Brown nipple"
        bool product = passage[index - 1].On(Listed.MedicalPhrase) && token.Is(TokenFlags.PhraseTail)
            && passage[index + 1].Is(TokenFlags.PhraseTail);
        return possible && !product && !IsCueItself(passage.Info(index));
    }

    private static bool IsFamous(Passage passage, int index) =>
        passage[index].Kind == WordKind.MostlyName && passage.Info(index).IsFamousName
        && !passage[index].On(Listed.MedicalPhrase) && !passage.Is(index + 1, Cue.EponymHead);

    private static bool IsSigned(Passage passage, int index) =>
        passage[index - 1].Kind == WordKind.Letter && passage[index].Gap.Has(Gap.Period)
        && passage.Is(index + 1, Cue.Credential) && passage[index + 2].Gap.Has(Gap.Line | Gap.Comma);

    private static bool IsPlain(Passage passage, int index) =>
        passage[index].Kind.IsOrdinary() && passage.Info(index) is { Name: < 3, Place: < 3, InIdentifiers: < 2 }
        && !passage[index].On(Lists.Named | Lists.Ambiguous) && passage[index].Shape != Shape.Title;

    private static bool IsAmongDrugs(Passage passage, int index)
    {
        bool IsDrug(int at) => (passage.Info(at).Clinical & Clinical.Drug) != 0;
        bool listed = IsDrug(index - 1)
            ? passage[index].Gap.Has(Gap.Comma | Gap.Slash)
            : passage.Is(index - 1, Cue.Conjunction) && IsDrug(index - 2);
        bool dosed = passage[index + 1].IsNumber && passage.Is(index + 2, Cue.Unit);
        bool taken = passage.Is(index - 1, "on"u8) || passage.Is(index - 1, "takes"u8) || passage.Is(index - 1, "taking"u8);
        return (listed || dosed || taken) && !passage.Is(index + 1, Cue.Notified | Cue.PersonVerb | Cue.Credential);
    }

    // Before a name, as in "R.N. Okoro", the letters are initials.
    private static bool IsInDottedCredential(Passage passage, int index)
    {
        int first = passage[index].Gap == Gap.Period && passage[index - 1].Length == 1 ? index - 1 : index;
        if (passage[first + 1].Length != 1 || passage[first + 1].Gap != Gap.Period)
            return false;
        ulong key = WordKey.Of([passage.Bytes(first)[0], passage.Bytes(first + 1)[0]]);
        bool credential = (passage.Words[passage.Words.Find(key)].Cues & Cue.Credential) != 0 || key == WordKey.Of("do"u8);
        bool afterName = passage[first].Gap.Has(Gap.Comma) && !passage.Is(first - 1, Cue.Relation) && passage[first - 2].IsWord;
        return credential && (afterName || passage[first + 2].Kind.IsOrdinary())
            && !passage.Follows(first, Cues.Titles | Cue.Patient, 1);
    }

    private static bool IsInDottedAbbreviation(Passage passage, int index)
    {
        bool dotted = (passage[index].Gap == Gap.Period && passage[index - 1].Kind == WordKind.Letter)
            || (passage[index + 1].Gap == Gap.Period && passage[index + 1].Kind == WordKind.Letter);
        bool capital = passage.Habit == CaseHabit.Mixed && passage[index].Shape != Shape.Lower;
        return dotted && !capital && !passage.Follows(index, Cues.Titles, 2);
    }
}
