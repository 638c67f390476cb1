using System.Runtime.CompilerServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Phone, fax and pager numbers. <see cref="InHouseNumbers"/> has the short ones.</summary>
internal sealed class PhoneFilter : IFilter
{
    private const Gap BetweenGroups = Gap.White | Gap.Hyphen | Gap.Period | Gap.Open | Gap.Close | Gap.Slash;
    public const Cue AnyCue = Cue.Phone | Cue.Pager | Cue.Extension;
    private const int CueReach = 4;
    private const int MostGroups = 6;
    private const int MostDigits = 15;
    private static readonly WordSet TollFree = new("800 833 844 855 866 877 888");

    public string Name => "phones";

    /// <summary>Where a number starts, with its plus sign or the bracket of its area code.</summary>
    public static int StartOf(Passage passage, int first, int last)
    {
        int start = passage[first].Start;
        char before = passage.CharAt(start - 1);
        return before == '+' || (before == '(' && last > first && passage[first + 1].Gap.Has(Gap.Close)) ? start - 1 : start;
    }

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            if (MayStartNumber(passage, index) && !passage[index].IsClaimed)
                _ = Foreign(scan, index) || American(scan, index) || Local(scan, index) || InHouseNumbers.Read(scan, index);
        }
    }

    // Most numbers are vital signs and times, and fail this without a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayStartNumber(Passage passage, int index)
    {
        ref Token token = ref passage[index];
        int length = token.Length, next = passage.Digits(index + 1);
        Cue before = passage.Info(index - 1).Cues, near = before | passage.Info(index - 2).Cues | passage.Info(index - 3).Cues;
        bool shaped = (length >= 5) | (next >= 4) | ((length >= 3) & (next == 3)) | token.Gap.Has(Gap.And | Gap.Hash);
        bool trunk = (passage.CharAt(token.Start) == '0') & (next > 1);
        bool hinted = (length >= 3) & (((near & AnyCue) != 0) | trunk | (token.Gap == Gap.None));
        return shaped | hinted | ((before & (Cue.Phone | Cue.Pager)) != 0) | (passage[index - 2].Kind == WordKind.FoundPhone);
    }

    private static int Group(Passage passage, int index) =>
        passage[index].Gap.Within(BetweenGroups) && !passage[index].IsClaimed ? passage.Digits(index) : 0;

    private static void Report(Scan scan, int first, int last, string reason)
    {
        Passage passage = scan.Passage;
        Tag tag = passage.Follows(first, Cue.Pager, 2) ? Tag.Pager : Tag.Phone;

        // 555-0100/0101 gives a second line's ending.
        bool secondLine = passage.Joint(last + 1) == Gap.Slash && Group(passage, last + 1) == 4;
        scan.FoundText(StartOf(passage, first, last), passage[secondLine ? last + 1 : last].End, tag, reason);
    }

    // Any grouping of enough digits, after a plus sign, a trunk prefix or a cue.
    private static bool Foreign(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        bool plus = passage.CharAt(passage[index].Start - 1) == '+';
        bool trunk = passage.StartsWithZero(index)
            && (HasTrunkGroups(passage, index) || passage.Follows(index, Cue.Phone, CueReach));
        if (!plus && !trunk && !passage.Is(index - 1, Cue.Phone))
            return false;
        int last = index, digits = passage.Digits(index);
        while (last < index + MostGroups && RunsOnTo(passage, last + 1, digits))
            digits += passage.Digits(++last);
        bool other = plus ? IsBalance(passage, index, last) : IsDomestic(passage, index);
        if (other || digits is < 9 or > MostDigits || passage.IsQuantity(last))
            return false;
        Report(scan, index, last, "nine or more digits after a plus sign, a trunk prefix or a phone word");
        return true;
    }

    // British and Australian groupings, and international prefixes; but not a charted time with its values.
    private static bool HasTrunkGroups(Passage passage, int index) =>
        (passage.Digits(index), Group(passage, index + 1), Group(passage, index + 2)) switch
        {
            (5, 6, _) or (5, 3, 3) or (3, 4, 4) => true,
            (2, 4, 4) => passage[index + 1].Gap.Has(Gap.Close),
            (4, 3, 3 or 4) => !(passage.IsClockTime(index) && passage.IsRound(index, 5)),
            (4, 2, 4) => passage.Value(index) is > 30 and < 100 && !passage.IsRound(index, 5),
            (3, 2 or 3, > 0) => passage.Value(index) == 11,
            _ => false,
        };

    // A whole number runs on over no slash, and over a line end only to four digits unlike a charted time.
    private static bool RunsOnTo(Passage passage, int next, int digits) =>
        Group(passage, next) is int group and > 0 && digits + group <= MostDigits
        && !(passage[next].Gap.Has(Gap.Slash) && (group < 6 || digits > 5)) && passage.Joint(next + 1) != Gap.Slash
        && !(digits >= 10 && passage[next].Gap.Has(Gap.Line) && (group != 4 || passage.IsRound(next, 5)));

    private static bool IsBalance(Passage passage, int first, int last) =>
        last > first && (passage.Is(first - 1, Cue.Measure) || (passage[first].Length > 3 && passage.IsRound(first, 10)));

    // Two clock times, or a number for the American rule.
    private static bool IsDomestic(Passage passage, int index) => (passage.Digits(index), passage.Digits(index + 1)) switch
    {
        (4, 4) => true,
        (3, 3 or 4) => !passage.StartsWithZero(index),
        _ => false,
    };

    private static bool American(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int last = (passage.Digits(index), Group(passage, index + 1), Group(passage, index + 2)) switch
        {
            (3, 3, 4) => index + 2,
            (3, 7, _) or (6, 4, _) => index + 1,
            (10, _, _) => index,
            (11, _, _) when passage.CharAt(passage[index].Start) == '1' => index,
            _ => -1,
        };
        if (last < 0)
            return false;
        if (!passage.Follows(index, AnyCue, CueReach) && !IsPunctuated(passage, index, last) && !IsDialable(passage, index, last))
            return false;
        bool tollFree = passage[index].Gap.IsWhite() && passage.Is(index, TollFree);
        bool countryCode = passage.Value(index - 1) == 1 && (tollFree || passage.Joint(index) is Gap.Hyphen or Gap.Period);
        Report(scan, countryCode ? index - 1 : index, last, "an area code and seven digits");
        return true;
    }

    private static bool IsPunctuated(Passage passage, int first, int last)
    {
        bool titration = passage.IsRound(first, 50) && passage.IsRound(first + 1, 50) && passage.IsRound(last, 50);
        return last == first + 2 && passage[last].Gap.Has(Gap.Hyphen | Gap.Period)
            && !passage[first + 1].Gap.Within(Gap.White | Gap.Slash) && !(titration && passage.IsQuantity(last));
    }

    private static bool IsDialable(Passage passage, int first, int last)
    {
        bool round = last > first && passage.IsRound(first, 10) && passage.IsRound(first + 1, 10) && passage.IsRound(last, 10);
        ReadOnlySpan<byte> area = passage.Bytes(first).Slice(passage.Digits(first) == 11 ? 1 : 0, 3);
        bool listed = (passage.Words[passage.Words.Find(WordKey.Of(area))].Lists & Listed.AreaCode) != 0;
        return listed && !round && !passage.IsQuantity(last);
    }

    // 555-0109 is a phone number, and 500-1000 a range.
    private static bool Local(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        if (passage.Digits(index) != 3 || Group(passage, index + 1) != 4 || passage.IsQuantity(index + 1))
            return false;
        (int exchange, int line) = (passage.Value(index), passage.Value(index + 1));
        bool dashed = passage.Joint(index + 1) is Gap.Hyphen, round = exchange % 50 == 0 && line % 50 == 0;
        bool cued = passage.Follows(index, AnyCue, dashed && !round ? CueReach : 1);
        bool dialable = dashed && exchange >= 200;
        if (cued || (dialable && line < 1000 && line % 15 != 0))
            Report(scan, index, index + 1, "seven digits with a phone word, or unlike a range");
        else if (dialable && !round)
            scan.Doubts.Add(new(index, index + 1, NumberForm.LocalPhone, exchange, line));
        return cued || dashed;
    }
}
