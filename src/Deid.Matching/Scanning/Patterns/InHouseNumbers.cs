using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Extensions and pager numbers, which are as short as times and doses.</summary>
internal static class InHouseNumbers
{
    private const int MostDigits = 8;
    private const Cue Staff = Cue.Role | Cue.Credential | Cue.Pager;
    private static readonly WordSet Fillers = new("number no is id");

    public static bool Read(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int cue = index - 1;
        while (cue > index - 3 && passage.Is(cue, Fillers))
            cue--;
        int last = passage.Digits(index) <= 2 && passage.Joint(index + 1) == Gap.Hyphen ? index + 1 : index;
        if (!IsCued(passage, cue, index, last) && !IsDialled(passage, index, last))
            return false;
        if (passage.IsQuantity(last) || passage.ContinuesNumber(index))
            return false;
        Tag tag = passage.Is(cue, Cue.Pager) ? Tag.Pager : Tag.Phone;
        scan.Found(index, last, tag, "a short number with a phone word, or written as an extension is");
        return true;
    }

    private static bool IsCued(Passage passage, int cue, int index, int last)
    {
        bool hash = passage[index].Gap.Has(Gap.Hash);
        if (!hash && !passage.Is(cue, PhoneFilter.AnyCue) && !passage.Is(index - 1, Cue.Phone))
            return false;
        int digits = passage.Digits(index) + (last > index ? passage.Digits(last) : 0);
        if (digits > MostDigits || passage[index].Gap.Has(Gap.Paragraph))
            return false;
        bool marked = hash || cue < index - 1, time = passage.IsClockTime(index), round = passage.IsRound(last, 100);
        if (passage.Is(cue, "x"u8))
            return FollowsPhone(passage, cue) || (digits >= 4 && !round && passage[cue].Gap != Gap.None);
        if (passage.Is(cue, Cue.Extension))
            return IsExtension(passage, cue, digits, marked);
        if (passage.Is(cue, Cue.Pager))
            return digits >= (passage.Is(cue, "page"u8) && (time || digits == 3) && !marked ? 5 : 3);
        bool announced = passage.Follows(index, Cue.Phone, 2) || (hash && passage.Follows(index, Cue.Pager, 3));
        return announced && digits >= 4 && (!time || hash) && !round;
    }

    private static bool FollowsPhone(Passage passage, int cue) => passage[cue - 1].Kind == WordKind.FoundPhone;

    // "Knee ext 120" is an angle.
    private static bool IsExtension(Passage passage, int cue, int digits, bool marked)
    {
        bool placed = passage[cue - 1].IsClaimed || passage[cue - 2].IsClaimed || passage[cue].Gap.Has(Gap.Open)
            || passage.Follows(cue, Cue.Phone | Cue.Locative, 3);
        return digits >= 4 || FollowsPhone(passage, cue) || (digits == 3 && (marked || placed));
    }

    // With no phone word: 4-7255, "fellow 91104" and p7246.
    private static bool IsDialled(Passage passage, int index, int last)
    {
        if (passage[last].Length is not (4 or 5) || passage.IsRound(last, 50) || passage.Is(index - 1, Cue.Measure))
            return false;
        if (passage[last + 1].Gap is Gap.None or Gap.Hyphen or Gap.Slash)
            return false;
        bool pagerSign = passage.Is(index - 1, "p"u8) && passage[index - 1].Gap != Gap.None
            && (passage[index - 1].Shape == Shape.Lower || passage.Habit != CaseHabit.Mixed);
        if (passage[index].Gap is Gap.None or Gap.Hyphen)
            return pagerSign && last == index && !passage.IsClockTime(index);
        if (last == index)
            return passage[index].Length == 5 && passage.Follows(index, Staff, 3) && !IsOtherCode(passage, index);
        bool shift = passage.IsClockTime(last) && passage.Value(last) % 100 % 15 == 0;
        return passage[index].Length == 1 && passage[last].Length == 4 && !shift && passage.Value(last) is < 1900 or >= 2040;
    }

    // MD and PA are also states, and "RN, 22814 Avalon St" is an address.
    private static bool IsOtherCode(Passage passage, int index) =>
        passage[index - 1].On(Listed.StateCode | Listed.State | Listed.Town) || passage.Follows(index, Cue.Postal, 2)
        || passage.Follows(index + 4, Cue.Street | Cue.WeakStreet, 3) || ClinicalCodes.FollowsSystem(passage, index);
}
