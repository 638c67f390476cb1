using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Phone, fax and pager numbers, and extensions.</summary>
internal sealed class PhoneFilter : IFilter
{
    private const Gap BetweenGroups = Gap.White | Gap.Hyphen | Gap.Period | Gap.Open | Gap.Close | Gap.Slash;
    private const Cue AnyCue = Cue.Phone | Cue.Pager | Cue.Extension;
    private const int CueReach = 4;
    private const int MostGroups = 6;

    public string Name => "phones";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            int digits = token.Length + (passage.Digits(index + 1) & ~3) + (token.Gap.Has(Gap.And) ? 4 : 0);
            if (((digits < 3) & !passage.Is(index - 1, Cue.Phone) & (passage[index - 2].Kind != WordKind.FoundPhone)) || token.IsClaimed)
                continue;
            _ = Foreign(scan, index) || American(scan, index) || Local(scan, index) || Short(scan, index);
        }
    }

    private static int Group(Passage passage, int index) => passage[index].Gap.Within(BetweenGroups) && !passage[index].IsClaimed ? passage.Digits(index) : 0;

    private static bool IsRound(Passage passage, int index) => passage.Value(index) % 10 == 0;

    private static Tag TagOf(Passage passage, int index) => passage.Follows(index, Cue.Pager, 2) ? Tag.Pager : Tag.Phone;

    // Any grouping of enough digits, after a plus sign, a trunk prefix or a cue.
    private static bool Foreign(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        bool plus = passage.CharAt(passage[index].Start - 1) == '+';
        bool cued = passage.Is(index - 1, Cue.Phone) || (passage.StartsWithZero(index) && passage.Follows(index, Cue.Phone, CueReach));
        bool trunk = passage.StartsWithZero(index) && passage.Digits(index) == 5 && Group(passage, index + 1) == 6;
        if (!plus && !cued && !trunk)
            return false;
        int last = index, digits = passage.Digits(index);
        for (; last < index + MostGroups && Group(passage, last + 1) is int group and > 0 && digits + group <= 15; last++)
        {
            // A number that is whole already does not run on over a slash or a line end.
            if (passage[last + 1].Gap.Has(Gap.Slash) || passage.Joint(last + 2) == Gap.Slash || (digits >= 10 && passage[last + 1].Gap.Has(Gap.Line)))
                break;
            digits += group;
        }

        bool times = !plus && passage.Digits(index) == 4 && passage.Digits(index + 1) == 4;
        bool american = !plus && passage.Digits(index) == 3 && !passage.StartsWithZero(index) && passage.Digits(index + 1) is 3 or 4;
        if (digits is < 9 or > 15 || times || american || passage.IsQuantity(last) || (plus && passage[index].Length > 3 && last > index && IsRound(passage, index)))
            return false;
        scan.FoundText(StartOf(passage, index, last), passage[last].End, TagOf(passage, index), "nine or more digits after a plus sign or a phone word");
        return true;
    }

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
        bool cued = passage.Follows(index, AnyCue, CueReach);
        bool punctuated = last == index + 2 && passage[last].Gap.Has(Gap.Hyphen | Gap.Period) && !passage[index + 1].Gap.Within(Gap.White | Gap.Slash);
        bool round = last > index && IsRound(passage, index) && IsRound(passage, index + 1) && IsRound(passage, last);
        int area = passage.Words.Find(WordKey.Of(passage.Bytes(index)[(passage.Digits(index) == 11 ? 1 : 0)..][..3]));
        bool dialable = (passage.Words[area].Lists & Listed.AreaCode) != 0 && !round && !passage.IsQuantity(last);
        if (!cued && !punctuated && !dialable)
            return false;
        int first = passage.Value(index - 1) == 1 && passage.Joint(index) is Gap.Hyphen or Gap.Period ? index - 1 : index;
        scan.FoundText(StartOf(passage, first, last), passage[last].End, TagOf(passage, first), "an area code and seven digits");
        return true;
    }

    // 555-0109 is a phone number, and 500-1000 a range.
    private static bool Local(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        if (passage.Digits(index) != 3 || Group(passage, index + 1) != 4 || passage.IsQuantity(index + 1))
            return false;
        (int a, int b) = (passage.Value(index), passage.Value(index + 1));
        bool dashed = passage.Joint(index + 1) is Gap.Hyphen, round = a % 50 == 0 && b % 50 == 0;
        bool cued = passage.Follows(index, AnyCue, dashed && !round ? CueReach : 1);
        if (cued || (dashed && a >= 200 && b < 1000 && b % 15 != 0))
            scan.Found(index, index + 1, TagOf(passage, index), "seven digits with a phone word, or unlike a range");
        else if (dashed && a >= 200 && !round)
            scan.Doubts.Add(new(index, index + 1, NumberForm.LocalPhone, a, b));
        return cued || dashed;
    }

    private static bool Short(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int cue = index - 1;
        while (cue > index - 3 && IsFiller(passage, cue))
            cue--;
        if (!passage.Is(cue, AnyCue) && !passage.Is(index - 1, Cue.Phone) && !passage[index].Gap.Has(Gap.Hash))
            return false;
        int last = passage.Joint(index + 1) == Gap.Hyphen && passage.Digits(index) <= 2 ? index + 1 : index;
        int digits = passage.Digits(index) + (last > index ? passage.Digits(last) : 0);
        bool marked = passage[index].Gap.Has(Gap.Hash) || cue < index - 1;
        bool time = last == index && digits == 4 && passage.Value(index) < 2400 && passage.Value(index) % 100 < 60;
        bool found = passage.Is(cue, "x"u8) ? passage[cue - 1].Kind == WordKind.FoundPhone || (digits >= 4 && passage.Value(last) % 100 != 0 && passage[cue].Gap != Gap.None)
            : passage.Is(cue, Cue.Extension) ? digits >= 4 || (digits == 3 && (marked || passage[cue - 1].IsClaimed || passage[cue - 2].IsClaimed || passage.Follows(cue, Cue.Phone | Cue.Locative, 3)))
            : passage.Is(cue, Cue.Pager) ? digits >= (passage.Is(cue, "page"u8) && (time || digits == 3) && !marked ? 5 : 3)
            : digits >= 4 && (!time || passage[index].Gap.Has(Gap.Hash)) && passage.Follows(index, Cue.Phone, 2) && passage.Value(last) % 100 != 0;
        if (!found || digits > 8 || passage.IsQuantity(last) || passage[index].Gap.Has(Gap.Paragraph))
            return false;
        scan.Found(index, last, passage.Is(cue, Cue.Pager) ? Tag.Pager : Tag.Phone, "a number after a pager, extension or phone word");
        return true;
    }

    private static bool IsFiller(Passage passage, int index) =>
        passage.Is(index, "number"u8) || passage.Is(index, "no"u8) || passage.Is(index, "is"u8) || passage.Is(index, "id"u8);

    private static int StartOf(Passage passage, int first, int last)
    {
        int start = passage[first].Start;
        char before = passage.CharAt(start - 1);
        return before == '+' || (before == '(' && last > first && passage[first + 1].Gap.Has(Gap.Close)) ? start - 1 : start;
    }
}
