using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Dates in digits. With a four-digit year they are sure; shorter ones become doubts.</summary>
internal sealed class NumericDateFilter : IFilter
{
    private const Gap InTime = Gap.Colon | Gap.Period | Gap.Hyphen | Gap.And;

    public string Name => "numeric dates";

    public static Tag DateTag(Passage passage, int first) =>
        passage.Follows(first, Cue.Birth, 2) || (passage.Is(first - 1, "b"u8) && passage.Is(first - 2, "o"u8)) ? Tag.BirthDate : Tag.Date;

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        int resume = 0;
        foreach (int index in scan.Numbers)
        {
            Gap joint = passage.Joint(index + 1);
            if ((!joint.Has(Gap.Slash | Gap.Hyphen | Gap.Period) & (passage[index].Length != 8)) || index < resume || passage[index].IsClaimed)
                continue;
            int last = FindSure(passage, index, joint);
            if (last >= 0)
            {
                scan.Found(index, last, DateTag(passage, index), "a whole date in digits");
            }
            else if (passage[index].Length <= 2 && FindDoubt(passage, index, joint) is { } doubt && !passage.ContinuesNumber(index))
            {
                scan.Doubts.Add(doubt);
                resume = doubt.Last + 1;
            }
        }
    }

    private static bool IsDay(int month, int day) => month is >= 1 and <= 12 && day is >= 1 and <= 31;

    private static int FindSure(Passage passage, int index, Gap joint)
    {
        if (passage.Digits(index) == 8)
        {
            int value = passage.Value(index);
            bool compact = value / 10000 is >= 1900 and < 2100 && IsDay(value / 100 % 100, value % 100);
            return compact && passage[index].Gap is not (Gap.None or Gap.Hyphen) && joint != Gap.Hyphen ? EndOfTime(passage, index) : -1;
        }

        if (passage.Joint(index + 2) != joint || passage.Digits(index + 1) > 2)
            return -1;
        (int a, int b, int c) = (passage.Value(index), passage.Value(index + 1), passage.Value(index + 2));
        if (passage.IsFullYear(index) && passage.Digits(index + 2) <= 2 && IsDay(b, c))
            return EndOfTime(passage, index + 2);
        return passage.IsFullYear(index + 2) && passage.Digits(index) <= 2 && (IsDay(a, b) || IsDay(b, a)) ? index + 2 : -1;
    }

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

    private static Doubt? FindDoubt(Passage passage, int index, Gap joint)
    {
        (int a, int b) = (passage.Value(index), passage.Value(index + 1));
        if (a > 31 || passage.Digits(index + 1) is 3 or > 4)
            return null;
        Doubt? doubt = passage.Joint(index + 2) == joint && passage.Digits(index + 2) == 2
            ? OfThree(passage, index, joint, a, b)
            : OfTwo(passage, index, joint, a, b);
        return doubt is { Last: int last } && !passage.IsQuantity(last) ? doubt : null;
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
        bool padded = passage.StartsWithZero(index) || passage.StartsWithZero(index + 1);
        if (a is >= 1 and <= 12 && (passage.IsFullYear(index + 1) || (joint == Gap.Slash && passage.Digits(index + 1) == 2 && b is 0 or > 31)))
            return new(index, index + 1, NumberForm.MonthSlashYear, a, b);
        if (passage.Digits(index + 1) > 2 || !(IsDay(a, b) || (IsDay(b, a) && padded)))
            return null;
        if (joint == Gap.Hyphen)
        {
            bool cued = padded || a > b || passage.Is(index - 1, Cue.DateLead | Cue.Event);
            return cued && passage[index].Gap is not (Gap.None or Gap.Hyphen) && after != Gap.Hyphen ? new(index, index + 1, NumberForm.MonthDashDay, a, b) : null;
        }

        // 3/1-4 ends with a day; in 3/1-3/4 the second date is a doubt of its own.
        Gap third = passage.Joint(index + 3);
        bool range = after == Gap.Hyphen && passage.Digits(index + 2) <= 2 && passage.Value(index + 2) is int end && end > b && end <= 31;
        if (range && third == Gap.Slash && passage.IsFullYear(index + 3))
            return new(index, index + 3, NumberForm.ThreeSlashed, a, b, IsRange: true);
        range &= third != Gap.Slash;
        return new(index, range ? index + 2 : index + 1, NumberForm.MonthSlashDay, a, b, range);
    }
}
