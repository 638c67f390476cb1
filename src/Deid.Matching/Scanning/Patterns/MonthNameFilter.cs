using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Dates with the month in letters. May and dec have other meanings, so a bare number beside them is a doubt.</summary>
internal sealed class MonthNameFilter : IFilter
{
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
        int first = Days.Before(passage, month);
        bool dashed = first < month && IsDashed(passage, month);
        int last = dashed ? month : Days.After(passage, month);
        bool dayAfter = last > month;
        if (dayAfter && first < month && !IsDayFirst(passage, first, last))
            first = month;
        bool dayBefore = first < month;
        bool ordinal = (dayBefore && (passage[first].IsWord || passage.IsOrdinalEnding(first + 1)))
            || (dayAfter && passage[last].IsWord);

        // In Mar-14-19 the last number is the year.
        int from = dayBefore ? Days.StartOfList(passage, first) : first;
        int to = dayAfter && !passage[month + 1].Gap.Has(Gap.Hyphen) ? Days.EndOfList(passage, month + 1, last) : last;
        bool range = from < first || to > last;
        int end = YearAfter(passage, to, dayBefore || dayAfter, shortYearFits: dashed || (dayBefore && !dayAfter));
        bool yearAfter = end > to, yearBefore = dayAfter && !yearAfter && IsYearBefore(passage, month);
        if (yearBefore)
            from = month - 1;

        bool plain = passage[month].Length > 3 && !passage.Is(month, "march"u8);
        bool sureYear = yearAfter && (dayBefore || dayAfter || plain || passage.Digits(end) == 2 || !passage.IsRound(end, 5));
        if (ordinal || sureYear || yearBefore || (plain && dayAfter))
        {
            Tag tag = range ? Tag.DateRange : NumericDateFilter.DateTag(passage, from);
            scan.Found(from, end, tag, "a month's name with a day or a year");
            return;
        }

        NumberForm form = from == end ? NumberForm.MonthName : NumberForm.MonthNameAndNumber;
        scan.Doubts.Add(new(from, end, form, dayAfter ? 1 : 0, yearAfter ? 1 : 0, range));
    }

    // 14-Nov-18, 14NOV18
    private static bool IsDashed(Passage passage, int month) =>
        passage[month].Gap is Gap.Hyphen or Gap.None or Gap.Slash && passage[month + 1].Gap == passage[month].Gap;

    // In "bed 4 March 12" the 4 is no day; in "on 4 March 12" it is.
    private static bool IsDayFirst(Passage passage, int first, int last) =>
        passage.IsOrdinalEnding(first + 1) || (passage.Digits(last) == 2 && passage.Is(first - 1, Cue.DateLead | Cue.Birth));

    // 2019-Mar-14 and 2019 Mar 14, but not the time in "2000 dec 5".
    private static bool IsYearBefore(Passage passage, int month) =>
        passage.IsFullYear(month - 1) && !passage[month - 1].IsClaimed
        && (passage[month].Gap is Gap.Hyphen or Gap.Slash or Gap.None
            || (passage[month].Gap.IsWhite() && !passage.IsRound(month - 1, 5)));

    private static int YearAfter(Passage passage, int last, bool hasDay, bool shortYearFits)
    {
        int year = passage.Is(last + 1, "of"u8) ? last + 2 : last + 1;
        Gap gap = passage[year].Gap;
        if (passage[year].IsClaimed || !gap.Within(Days.Beside | Gap.Comma | Gap.Quote) || passage.IsQuantity(year))
            return last;
        if (passage.IsFullYear(year))
            return year;
        if (passage.Digits(year) != 2 || passage.Joint(year + 1) is Gap.Colon or Gap.Slash)
            return last;
        bool marked = passage.CharAt(passage[year].Start - 1) == '\'' || (hasDay && gap is Gap.Hyphen or Gap.Slash);
        bool endsClause = passage[year + 1].Gap.Has(Gap.Period | Gap.Stop | Gap.Close | Gap.Paragraph);
        marked |= hasDay && gap.Has(Gap.Comma) && endsClause && passage.Value(year) is > 31 or < 10;
        bool tooLargeForDay = !hasDay && passage.Value(year) > 31 && passage[last].Length > 3;
        return marked || (gap.Within(Gap.Space | Gap.Hyphen | Gap.Slash) && (shortYearFits || tooLargeForDay)) ? year : last;
    }
}
