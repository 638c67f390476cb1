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
    public const int Caution = 70;
    private const int NearDays = 14;

    public static int OfWord(Passage passage, int index, List<Evidence>? named)
    {
        ref Token token = ref passage[index];
        int sum = Caution;
        bool titled = passage.Is(index - 1, Cue.Title | Cue.PluralTitle) && passage.RunsOn(index);
        if (titled && (token.Kind < WordKind.Clinical || (token.Shape == Shape.Title && !passage[index].Gap.Has(Gap.Line))))
            sum += Add(named, "a title before a possible name", 300);
        if (!token.On(Lists.Ambiguous | Listed.Keep) || titled)
            return sum;
        if (token.On(Listed.Keep))
            return sum + Add(named, "in the site's keep.txt", -500);
        if (token.On(Lists.Unambiguous))
            return sum;
        if (token.Kind == WordKind.Eponym && passage.Info(index).Clinical == Clinical.None)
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

    private static int Add(List<Evidence>? named, string name, int weight)
    {
        named?.Add(new(name, weight / 100.0));
        return weight;
    }
}
