using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// Weights that are set and not trained: the training notes have no site lists and no record dates, and a few cues
/// must hold whatever the statistics say. Each method returns hundredths of log odds, and names them if asked.
/// </summary>
internal static class FixedEvidence
{
    /// <summary>Added to every score: a miss costs more than a false finding.</summary>
    public const int Caution = 80;
    private const int NearDays = 14;
    private const Cue NeverNames = Cues.Titles | Cue.Credential | Cue.Relation | Cue.Weekday;

    public static int OfWord(Passage passage, int index, List<Evidence>? named)
    {
        ref Token token = ref passage[index];
        ref readonly WordInfo word = ref passage.Info(index);
        if (passage.Is(index - 1, Cue.Title | Cue.PluralTitle) && passage.RunsOn(index))
        {
            bool possible = token.Kind < WordKind.Clinical || (token.Shape == Shape.Title && !token.Gap.Has(Gap.Line));
            bool product = token.Is(TokenFlags.PhraseTail) && passage[index - 1].On(Listed.MedicalPhrase) && passage[index + 1].Is(TokenFlags.PhraseTail);
            if (possible && !product && (word.Cues & NeverNames) == 0 | word.Name >= 5)
                return Caution + Add(named, "a title before a possible name", 300);
        }

        int sum = Caution;
        if (word.IsFamousName && token.Kind == WordKind.MostlyName && !token.On(Listed.MedicalPhrase) && !passage.Is(index + 1, Cue.EponymHead))
            sum += Add(named, "one of the commonest names", 150);
        if (IsPlain(passage, index))
            sum += Add(named, "a plain word, on no list of names or places", -Caution);
        if (token.Length == 1 && IsDottedAbbreviation(passage, index))
            sum += Add(named, "a letter of an abbreviation such as p.r.n.", -250);
        if ((word.Cues & NeverNames) != 0 && word.Name < 5 && token.Length > 1)
            sum += Add(named, "a title, credential, relation or weekday itself", -200);
        if (passage[index - 1].Kind == WordKind.Letter && token.Gap.Has(Gap.Period) && passage.Is(index + 1, Cue.Credential) && passage[index + 2].Gap.Has(Gap.Line | Gap.Comma))
            sum += Add(named, "signed with an initial and a credential", 400);
        if (token.On(Listed.AmbiguousCompany) && passage.Follows(index, Cue.Work, 3))
            sum += Add(named, "a listed company after a word of work", 200);
        if (!token.On(Lists.Ambiguous | Listed.Keep | Listed.MedicalPhrase | Listed.LocalAmbiguous))
            return sum;
        if (token.On(Listed.Keep))
            return sum + Add(named, "in the site's keep.txt", -500);
        if (token.On(Listed.MedicalPhrase))
            return sum + Add(named, "inside a medical phrase", -200);
        if (token.On(Listed.LocalAmbiguous))
            return sum + Add(named, "on the site's list of ambiguous local names or places", 450);
        if (!token.On(Lists.Unambiguous) && token.Kind == WordKind.Eponym && word.Clinical == Clinical.None)
            return sum + Add(named, "the site lists it as ambiguous or as a word", -100);
        return sum;
    }

    public static int OfDoubt(Passage passage, Doubt doubt, DateOnly? recordDate, List<Evidence>? named)
    {
        int sum = Caution;
        if (doubt.Form is NumberForm.ThreeSlashed or NumberForm.MonthSlashYear && passage.Digits(doubt.Last) == 4)
            sum += Add(named, "a month and a four-digit year", 300);
        else if (doubt.Form is NumberForm.ThreeSlashed or NumberForm.ThreeDashed && !passage.Follows(doubt.First, Cue.Ventilator | Cue.Scale, 3))
            sum += Add(named, "a month, a day and a year", 200);
        else if (doubt.Form == NumberForm.Ordinal && passage[doubt.Last + 1].Gap == Gap.Space && (passage.Info(doubt.Last + 1).Speech & Speech.Noun) != 0
            && passage[doubt.Last + 1].Kind != WordKind.Grammar)
            sum += Add(named, "an ordinal before a noun", -300);
        else if (doubt.Form == NumberForm.Ordinal && (!passage.Is(doubt.First - 2, Cue.DateLead | Cue.Event | Cue.Weekday | Cue.Function) || passage.Is(doubt.First - 2, "in"u8)))
            sum += Add(named, "an ordinal with no word of time before it", -200);
        else if (doubt.Form == NumberForm.MonthName && passage.Info(doubt.First).Clinical != Clinical.None && !passage.Is(doubt.First - 1, Cue.DateLead))
            sum += Add(named, "a clinical abbreviation too, with no word of time before it", -200);
        else if (doubt.Form == NumberForm.TwoDigitYear && passage[doubt.First].Gap == Gap.Hyphen && passage[doubt.First - 1].Kind == WordKind.Number)
            sum += Add(named, "the end of a range that does not start with a year", -400);
        else if (doubt.Form == NumberForm.TwoDigitYear && passage.Is(doubt.First - 1, "in"u8) && !passage.Follows(doubt.First, Cue.Measure, 4)
            && (passage.Follows(doubt.First, Cue.History, 5) || passage[doubt.Last + 1].Gap.Has(Gap.Period | Gap.Comma | Gap.Open)))
            sum += Add(named, "two digits after \"in\"", 150);
        if (recordDate is not { } today)
            return sum;
        if (doubt.Form is NumberForm.MonthSlashDay or NumberForm.MonthDashDay && doubt.A <= 12)
        {
            int apart = Math.Abs(new DateOnly(today.Year, doubt.A, 1).DayOfYear + doubt.B - 1 - today.DayOfYear);
            apart = Math.Min(apart, 365 - apart);
            sum += apart <= NearDays ? Add(named, "within two weeks of the record's date", 200) : 0;
        }

        if (doubt.Form == NumberForm.FourDigitYear && doubt.A > today.Year + 1)
            sum += Add(named, "years after the record's date", -150);
        return sum;
    }

    private static bool IsPlain(Passage passage, int index) =>
        passage[index].Kind.IsOrdinary() && passage.Info(index) is { Name: < 3, Place: < 3, InIdentifiers: < 2 }
        && !passage[index].On(Lists.Named | Lists.Ambiguous) && passage[index].Shape != Shape.Title;

    private static bool IsDottedAbbreviation(Passage passage, int index) =>
        ((passage[index].Gap == Gap.Period && passage[index - 1].Kind == WordKind.Letter)
            || (passage[index + 1].Gap == Gap.Period && passage[index + 1].Kind == WordKind.Letter))
        && passage.Habit != CaseHabit.Mixed | passage[index].Shape == Shape.Lower && !passage.Follows(index, Cues.Titles, 2);

    private static int Add(List<Evidence>? named, string name, int weight)
    {
        named?.Add(new(name, weight / 100.0));
        return weight;
    }
}
