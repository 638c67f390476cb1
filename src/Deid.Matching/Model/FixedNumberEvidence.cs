using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;
using static Deid.Matching.Model.FixedEvidence;

namespace Deid.Matching.Model;

/// <summary>The <see cref="FixedEvidence"/> on a doubtful number.</summary>
internal static class FixedNumberEvidence
{
    private const int NearDays = 14;

    public static int Of(Passage passage, Doubt doubt, DateOnly? recordDate, List<Evidence>? named) =>
        Caution + OfForm(passage, doubt, named) + (recordDate is { } today ? OfRecordDate(doubt, today, named) : 0);

    private static int OfForm(Passage passage, Doubt doubt, List<Evidence>? named) => doubt.Form switch
    {
        NumberForm.ThreeSlashed or NumberForm.MonthSlashYear when passage.Digits(doubt.Last) == 4 =>
            Add(named, "a month and a four-digit year", 300),
        NumberForm.ThreeSlashed or NumberForm.ThreeDashed when !passage.Follows(doubt.First, Cue.Ventilator | Cue.Scale, 3) =>
            Add(named, "a month, a day and a year", 200),
        NumberForm.MonthSlashDay or NumberForm.MonthDashDay when IsSpinalLevel(passage, doubt) =>
            Add(named, "two neighbouring levels of the spine", -600),
        NumberForm.Ordinal when IsNoun(passage, doubt.Last + 1) => Add(named, "an ordinal before a noun", -300),
        NumberForm.Ordinal when !LeadsToDay(passage, doubt.First - 2) =>
            Add(named, "an ordinal with no word of time before it", -200),
        NumberForm.MonthName when passage.Info(doubt.First).Clinical != Clinical.None
            && !passage.Is(doubt.First - 1, Cue.DateLead) =>
            Add(named, "a clinical abbreviation too, with no word of time before it", -200),
        NumberForm.TwoDigitYear when passage[doubt.First].Gap == Gap.Hyphen && passage[doubt.First - 1].Kind == WordKind.Number =>
            Add(named, "the end of a range that does not start with a year", -400),
        NumberForm.TwoDigitYear when DatesAnEvent(passage, doubt.First) => Add(named, "two digits after \"in\"", 150),
        _ => 0,
    };

    private static int OfRecordDate(Doubt doubt, DateOnly today, List<Evidence>? named)
    {
        if (doubt.Form == NumberForm.FourDigitYear && doubt.A > today.Year + 1)
            return Add(named, "years after the record's date", -150);
        if (doubt.Form is not (NumberForm.MonthSlashDay or NumberForm.MonthDashDay) || doubt.A is < 1 or > 12)
            return 0;
        int apart = Math.Abs(new DateOnly(today.Year, doubt.A, 1).DayOfYear + doubt.B - 1 - today.DayOfYear);
        return Math.Min(apart, 365 - apart) <= NearDays ? Add(named, "within two weeks of the record's date", 200) : 0;
    }

    private static bool IsSpinalLevel(Passage passage, Doubt doubt) =>
        passage[doubt.First].Gap == Gap.None && passage[doubt.First - 1].Length == 1 && doubt.B == doubt.A + 1
        && "cltsCLTS"u8.Contains(passage.Bytes(doubt.First - 1)[0]);

    private static bool IsNoun(Passage passage, int index) =>
        passage[index].Gap == Gap.Space && (passage.Info(index).Speech & Speech.Noun) != 0
            && passage[index].Kind != WordKind.Grammar;

    private static bool LeadsToDay(Passage passage, int index) =>
        passage.Is(index, Cue.DateLead | Cue.Event | Cue.Weekday | Cue.Function) && !passage.Is(index, "in"u8);

    private static bool DatesAnEvent(Passage passage, int index) =>
        passage.Is(index - 1, "in"u8) && !passage.Follows(index, Cue.Measure, 4)
        && (passage.Follows(index, Cue.History, 5) || passage[index + 1].Gap.Has(Gap.Period | Gap.Comma | Gap.Open));
}
