using System.Runtime.CompilerServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Dates in digits. With a four-digit year they are sure; shorter ones become doubts.</summary>
internal sealed class NumericDateFilter : IFilter
{
    private const Gap InTime = Gap.Colon | Gap.Period | Gap.Hyphen | Gap.And;
    private const Gap Separators = Gap.Slash | Gap.Hyphen | Gap.Period;
    private static readonly WordSet Announcers = new("dob birth birthdate born date dated dos");
    private static readonly WordSet TimeUnits = new("minutes mins hours hrs days weeks wks months years yrs");

    public string Name => "numeric dates";

    public static Tag DateTag(Passage passage, int first)
    {
        bool dottedDob = passage.Is(first - 1, "b"u8) && passage.Is(first - 2, "o"u8);
        return dottedDob || passage.Follows(first, Cue.Birth, 2) ? Tag.BirthDate : Tag.Date;
    }

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        int resume = 0;
        foreach (int index in scan.Numbers)
        {
            if (!MayStartDate(passage, index) || index < resume || passage[index].IsClaimed)
                continue;
            int last = passage[index].Length == 8 ? EndOfCompact(passage, index) : EndOfWhole(passage, index);
            if (last >= 0)
            {
                Report(scan, index, last);
            }
            else if (FindDoubt(passage, index) is { } doubt && !passage.ContinuesNumber(index))
            {
                scan.Doubts.Add(doubt);
                resume = doubt.Last + 1;
            }
        }
    }

    // Decimals and blood pressures fail this without a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayStartDate(Passage passage, int index)
    {
        ref Token token = ref passage[index], next = ref passage[index + 1];
        int length = token.Length;
        bool dayOrYear = (length == 1) | (((length == 2) | (length == 4)) & (passage.CharAt(token.Start) <= '3'));
        bool joined = next.IsNumber & (next.Gap.Has(Gap.Slash | Gap.Hyphen) | passage[index + 2].IsNumber);
        return (dayOrYear & joined) | (length == 8);
    }

    private static bool IsDay(int month, int day) => month is >= 1 and <= 12 && day is >= 1 and <= 31;

    private static void Report(Scan scan, int first, int last)
    {
        Passage passage = scan.Passage;

        // 14-16/03/2019
        bool range = passage.Joint(first) == Gap.Hyphen && passage.Joint(first + 1) != Gap.Hyphen
            && passage.IsDayOfMonth(first - 1)
            && passage.Value(first - 1) < passage.Value(first) && passage.Joint(first - 1).Within(Gap.White);
        scan.Found(range ? first - 1 : first, last, range ? Tag.DateRange : DateTag(passage, first), "a whole date in digits");
    }

    // 20190314
    private static int EndOfCompact(Passage passage, int index)
    {
        int value = passage.Value(index);
        bool date = value / 10000 is >= 1900 and < 2100 && IsDay(value / 100 % 100, value % 100);
        bool inCode = passage[index].Gap is Gap.None or Gap.Hyphen || passage.Joint(index + 1) == Gap.Hyphen;
        return date && !inCode ? EndOfTime(passage, index) : -1;
    }

    private static int EndOfWhole(Passage passage, int index)
    {
        if (passage.Digits(index + 1) > 2 || !passage[index + 2].IsNumber || !IsSeparatedAlike(passage, index))
            return -1;
        (int a, int b, int c) = (passage.Value(index), passage.Value(index + 1), passage.Value(index + 2));
        if (passage.IsFullYear(index) && passage.Digits(index + 2) <= 2 && IsDay(b, c))
            return EndOfTime(passage, index + 2);
        bool shortYear = passage.Digits(index + 2) == 2 && IsAnnounced(passage, index)
            && passage.Joint(index + 3) != passage[index + 2].Gap;
        return (passage.IsFullYear(index + 2) || shortYear) && passage.Digits(index) <= 2 && (IsDay(a, b) || IsDay(b, a))
            ? index + 2
            : -1;
    }

    // Spaces may stand round the separators, or after "DOB" in their place.
    private static bool IsSeparatedAlike(Passage passage, int index)
    {
        Gap first = passage[index + 1].Gap, second = passage[index + 2].Gap, separator = first & ~Gap.White;
        if (separator != (second & ~Gap.White))
            return false;
        if (separator == Gap.None)
            return IsAnnounced(passage, index);
        bool spaced = (first | second).Has(Gap.Space);
        return separator is Gap.Slash or Gap.Hyphen or Gap.Period
            && !(spaced && (passage.IsQuantity(index + 2) || passage.ContinuesNumber(index)
                || (separator == Gap.Period && first.Has(Gap.White) != second.Has(Gap.White))));
    }

    private static bool IsAnnounced(Passage passage, int index) => passage.Is(index - 1, Announcers);

    // An ISO time such as T06:45:10.5-05:00 belongs to its date.
    private static int EndOfTime(Passage passage, int last)
    {
        if (passage[last + 1].Gap != Gap.None || !passage.Is(last + 1, "t"u8) || passage[last + 2].Gap != Gap.None)
            return last;
        last += 2;
        for (int parts = 0; parts < 5 && passage.Joint(last + 1).Has(InTime) && !passage.IsFullYear(last + 1); parts++)
            last++;
        return passage[last + 1].Gap == Gap.None && passage.Is(last + 1, "z"u8) ? last + 1 : last;
    }

    private static Doubt? FindDoubt(Passage passage, int index)
    {
        Gap joint = passage.Joint(index + 1);
        if (passage[index].Length > 2)
            return joint == Gap.Hyphen ? OfYearAndMonth(passage, index) : null;
        (int a, int b) = (passage.Value(index), passage.Value(index + 1));
        if (a > 31 || passage.Digits(index + 1) is 3 or > 4)
            return null;
        Doubt? doubt = !joint.Has(Separators) ? OfSpacedThree(passage, index, a, b)
            : passage.Joint(index + 2) == joint && passage.Digits(index + 2) == 2 ? OfThree(passage, index, joint, a, b)
            : OfTwo(passage, index, joint, a, b);
        return doubt is { Last: int last } && !passage.IsQuantity(last) ? doubt : null;
    }

    // 2019-03, but not the shift 1900-07.
    private static Doubt? OfYearAndMonth(Passage passage, int index)
    {
        (int year, int month) = (passage.Value(index), passage.Value(index + 1));
        bool dated = year is > 1930 and < 2040 and not 2000 && passage.Digits(index + 1) == 2 && month is >= 1 and <= 12;
        bool alone = passage[index].Gap is not (Gap.None or Gap.Hyphen) && !passage.Joint(index + 2).Has(Separators | Gap.Colon);
        return dated && alone ? new(index, index + 1, NumberForm.MonthSlashYear, month, year) : null;
    }

    // 3 / 14 / 19
    private static Doubt? OfSpacedThree(Passage passage, int index, int a, int b)
    {
        bool Slashed(int at) => passage[at].IsNumber && (passage[at].Gap & ~Gap.White) == Gap.Slash;
        bool three = Slashed(index + 1) && Slashed(index + 2) && !Slashed(index + 3)
            && !(Slashed(index) && passage[index - 1].IsNumber);
        return three && passage.Digits(index + 2) == 2 && IsDay(a, b)
            ? new(index, index + 2, NumberForm.ThreeSlashed, a, b)
            : null;
    }

    private static Doubt? OfThree(Passage passage, int index, Gap joint, int a, int b)
    {
        // A fourth number makes a row of settings, unless it starts the second date of 3-10-19-3-12-19.
        if (passage.Joint(index + 3) == joint && !(joint == Gap.Hyphen && passage.Joint(index + 4) == joint))
            return null;
        return IsDay(a, b) || IsDay(b, a)
            ? new(index, index + 2, joint == Gap.Slash ? NumberForm.ThreeSlashed : NumberForm.ThreeDashed, a, b)
            : null;
    }

    private static Doubt? OfTwo(Passage passage, int index, Gap joint, int a, int b)
    {
        Gap after = passage.Joint(index + 2);
        if (joint == Gap.Period || after == Gap.Slash)
            return null;
        bool shortYear = joint == Gap.Slash && passage.Digits(index + 1) == 2 && b is 0 or > 31;
        if (a is >= 1 and <= 12 && (shortYear || passage.IsFullYear(index + 1)))
            return new(index, index + 1, NumberForm.MonthSlashYear, a, b);
        bool padded = passage.StartsWithZero(index) || passage.StartsWithZero(index + 1);
        if (passage.Digits(index + 1) > 2 || !(IsDay(a, b) || (IsDay(b, a) && padded)))
            return null;
        if (joint == Gap.Slash)
            return OfMonthSlashDay(passage, index, a, b);
        bool spanOfTime = passage[index + 2].Gap.IsWhite() && passage.Is(index + 2, TimeUnits);
        bool unlikeRange = padded || a > b || (passage.Is(index - 1, Cue.DateLead | Cue.Event) && !spanOfTime);
        bool inCode = passage[index].Gap is Gap.None or Gap.Hyphen || after == Gap.Hyphen;
        return unlikeRange && !inCode ? new(index, index + 1, NumberForm.MonthDashDay, a, b) : null;
    }

    // 3/1-4 ends with a day; in 3/1-3/4 the second date is a doubt of its own.
    private static Doubt OfMonthSlashDay(Passage passage, int index, int month, int day)
    {
        int end = index + 2;
        bool range = passage.Joint(end) == Gap.Hyphen && passage.IsDayOfMonth(end) && passage.Value(end) > day;
        bool slashed = passage.Joint(end + 1) == Gap.Slash;
        if (range && slashed && passage.IsFullYear(end + 1))
            return new(index, end + 1, NumberForm.ThreeSlashed, month, day, IsRange: true);
        range &= !slashed;
        return new(index, range ? end : index + 1, NumberForm.MonthSlashDay, month, day, range);
    }
}
