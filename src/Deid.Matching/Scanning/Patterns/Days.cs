using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>The days beside a month's name: <c>14</c>, <c>14th</c>, <c>fourteenth</c>, and ranges and lists of them.</summary>
internal static class Days
{
    public const Gap Beside = Gap.White | Gap.Hyphen | Gap.Slash | Gap.Period;
    private const int LongestList = 8;
    private static readonly WordSet Links = new("and or to through thru till until");
    private static readonly WordSet Tens = new("twenty thirty");
    private static readonly WordSet Ordinals = new(
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth "
        + "sixteenth seventeenth eighteenth nineteenth twentieth thirtieth");

    /// <summary>The first token of a day before the month, or else the month.</summary>
    public static int Before(Passage passage, int month)
    {
        int after = !passage.Is(month - 1, "of"u8) ? month : passage.Is(month - 2, "day"u8) ? month - 2 : month - 1;
        if (after < month && passage.Is(after - 1, Ordinals))
            return passage.Is(after - 2, Tens) ? after - 2 : after - 1;
        bool ordinal = passage.IsOrdinalEnding(after - 1);
        int day = ordinal ? after - 2 : after - 1;
        bool alone = !passage.ContinuesNumber(day) && passage[day].Gap != Gap.None;
        if ((after < month && !ordinal) || !passage.IsDayOfMonth(day) || !alone)
            return month;

        // A sentence or a line may end with a number, so it takes a year to join them.
        Gap gap = passage[month].Gap;
        bool broken = gap == (Gap.Period | Gap.Space) || (!ordinal && gap.Has(Gap.Line));
        return gap.Within(Beside) && (!broken || passage.IsFullYear(month + 1)) ? day : month;
    }

    /// <summary>The last token of a day after the month, or else the month.</summary>
    public static int After(Passage passage, int month)
    {
        int day = passage.Is(month + 1, "the"u8) ? month + 2 : month + 1;
        if (!passage[month + 1].Gap.Within(Beside))
            return month;
        if (passage[day].IsWord)
            return EndOfSpeltDay(passage, month, day);
        if (!passage.IsDayOfMonth(day))
            return month;
        if (passage.IsOrdinalEnding(day + 1))
            return day + 1;
        return day > month + 1 || IsOtherNumber(passage, day) ? month : day;
    }

    /// <summary>The last token of "3-5", "3rd to 5th" or "3, 4 and 5", given the first day's tokens.</summary>
    public static int EndOfList(Passage passage, int day, int last)
    {
        for (int count = 0; count < LongestList; count++)
        {
            bool linked = passage.Is(last + 1, Links);
            int next = linked ? last + 2 : last + 1;
            Gap gap = passage[next].Gap & ~Gap.White;
            bool separated = linked ? gap == Gap.None : gap is Gap.Hyphen or Gap.Comma or Gap.And;
            bool laterDay = passage.IsDayOfMonth(next) && passage.Value(next) > passage.Value(day);
            if (!separated || !laterDay || IsOtherNumber(passage, next))
                break;
            bool ordinal = passage.IsOrdinalEnding(next + 1);
            int end = ordinal ? next + 1 : next;
            if (passage.Is(end + 1, Cue.Month) || (gap != Gap.Hyphen && !EndsPhrase(passage, end)))
                break;
            (day, last) = (next, end);
        }

        return last;
    }

    /// <summary>The first token of "3-5" or "3rd and 5th" before a month, given the last day.</summary>
    public static int StartOfList(Passage passage, int day)
    {
        bool linked = passage.Is(day - 1, Links);
        int end = linked ? day - 2 : day - 1;
        int earlier = passage.IsOrdinalEnding(end) ? end - 1 : end;
        bool separated = linked || (passage[day].Gap & ~Gap.Space) is Gap.Hyphen or Gap.And;
        bool alone = !passage.ContinuesNumber(earlier) && !passage.Is(earlier - 1, Cue.Month);
        return separated && alone && passage.IsDayOfMonth(earlier) && passage.Value(earlier) < passage.Value(day) ? earlier : day;
    }

    // "May first need" is no date.
    private static int EndOfSpeltDay(Passage passage, int month, int day)
    {
        int last = passage.Is(day, Tens) ? day + 1 : day;
        if (!passage.Is(last, Ordinals) || !passage[day].Gap.Within(Gap.White))
            return month;
        return passage.Is(month - 1, Cue.DateLead | Cue.Birth) || passage.IsFullYear(last + 1) ? last : month;
    }

    private static bool IsOtherNumber(Passage passage, int day) =>
        passage.IsQuantity(day) || (passage.Joint(day + 1) is Gap.Slash or Gap.Colon && passage[day].Gap != Gap.Slash);

    // In "March 3, 4 stents" and "March 3, 4 of 6" the 4 counts something.
    private static bool EndsPhrase(Passage passage, int last)
    {
        ref Token next = ref passage[last + 1];
        bool grammar = next.Kind == WordKind.Grammar && !passage.Is(last + 1, "of"u8) && !passage.Is(last + 1, "out"u8);
        return grammar || passage.IsFullYear(last + 1) || !next.Gap.Within(Gap.White | Gap.Hyphen | Gap.Slash);
    }
}
