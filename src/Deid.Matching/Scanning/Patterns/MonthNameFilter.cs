using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Dates with the month in letters. May, mar and dec have other meanings, so a bare number beside them is a doubt.</summary>
internal sealed class MonthNameFilter : IFilter
{
    private const Gap Beside = Gap.White | Gap.Hyphen | Gap.Slash | Gap.Period;

    public string Name => "month names";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int month in scan.CueWords)
        {
            if (passage.Is(month, Cue.Month) && !passage[month].IsClaimed)
                Read(scan, month);
        }
    }

    private static void Read(Scan scan, int month)
    {
        Passage passage = scan.Passage;
        int first = DayBefore(passage, month);
        bool dashed = first < month && passage[month].Gap is Gap.Hyphen or Gap.None or Gap.Slash && passage[month + 1].Gap == passage[month].Gap;
        int last = dashed ? month : DayAfter(passage, month);
        bool dayAfter = last > month, range = false;

        // In "bed 4 March 12" the 4 is no day; in "4 March 12" after "on" it is, and either way both go.
        if (dayAfter && first < month && !passage.IsOrdinalEnding(first + 1) && passage.Digits(last) != 2 | !passage.Is(first - 1, Cue.DateLead | Cue.Birth))
            first = month;
        if (dayAfter && passage[last + 1].Gap.Has(Gap.Hyphen) && DayAfter(passage, last) is int end && end > last && passage.Value(last + 1) > passage.Value(month + 1))
            (last, range) = (end, !passage[month + 1].Gap.Has(Gap.Hyphen));
        if (first < month && passage.Joint(first) == Gap.Hyphen && passage.Value(first - 1) is >= 1 and <= 30 && !passage[first - 1].IsClaimed)
            (first, range) = (first - 1, true);
        if (passage.IsFullYear(month - 1) && passage[month].Gap is Gap.Hyphen or Gap.Slash && dayAfter)
            first = month - 1;

        bool hasDay = first < month || dayAfter, ordinal = passage.IsOrdinalEnding(first + 1) || (dayAfter && passage[last].IsWord);
        int year = YearAfter(passage, last, hasDay, dashed || (first < month && !dayAfter));
        bool plain = passage[month].Length > 3 && !passage.Is(month, "march"u8);
        if (ordinal || (year > last && (hasDay || plain || passage.Digits(year) == 2)) || (plain && dayAfter))
            scan.Found(first, year, range ? Tag.DateRange : NumericDateFilter.DateTag(passage, first), "a month's name with a day or a year");
        else
            scan.Doubts.Add(new(first, year, first == year ? NumberForm.MonthName : NumberForm.MonthNameAndNumber, Traits.Flag(dayAfter) > 0 ? 1 : 0, year > last ? 1 : 0, range));
    }

    private static bool IsDay(Passage passage, int index) =>
        passage.Digits(index) is 1 or 2 && passage.Value(index) is >= 1 and <= 31 && !passage[index].IsClaimed;

    private static int DayBefore(Passage passage, int month)
    {
        int at = month;
        if (passage.Is(at - 1, "of"u8))
            at -= passage.Is(at - 2, "day"u8) ? 2 : 1;
        if (passage.IsOrdinalEnding(at - 1))
            at--;
        else if (at < month)
            return month;
        bool beside = passage[month].Gap.Within(Beside) && passage[month].Gap != (Gap.Period | Gap.Space) && !passage[month].Gap.Has(at == month ? Gap.Line : 0);
        return beside && IsDay(passage, at - 1) && !passage.ContinuesNumber(at - 1) && (passage[at - 1].Gap != Gap.None) ? at - 1 : month;
    }

    private static int DayAfter(Passage passage, int month)
    {
        int day = passage.Is(month + 1, "the"u8) ? month + 2 : month + 1;
        if (!IsDay(passage, day) || !passage[month + 1].Gap.Within(Beside))
            return month;
        if (passage.IsOrdinalEnding(day + 1))
            return day + 1;
        bool other = passage.IsQuantity(day) || (passage.Joint(day + 1) is Gap.Slash or Gap.Colon && passage[day].Gap != Gap.Slash);
        return day > month + 1 || other ? month : day;
    }

    private static int YearAfter(Passage passage, int last, bool hasDay, bool shortYearFits)
    {
        int year = passage.Is(last + 1, "of"u8) ? last + 2 : last + 1;
        Gap gap = passage[year].Gap;
        if (passage[year].IsClaimed || !gap.Within(Beside | Gap.Comma | Gap.Quote) || passage.IsQuantity(year))
            return last;
        if (passage.IsFullYear(year))
            return year;
        bool marked = passage.CharAt(passage[year].Start - 1) == '\'' || (hasDay && gap is Gap.Hyphen or Gap.Slash);
        bool fits = gap.Within(Gap.Space | Gap.Hyphen | Gap.Slash) && (shortYearFits || (!hasDay && passage.Value(year) > 31 && passage[last].Length > 3));
        return passage.Digits(year) == 2 && (marked || fits) && passage.Joint(year + 1) is not (Gap.Colon or Gap.Slash) ? year : last;
    }
}
