using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Codes that need no label, because no measurement is written like them.</summary>
internal sealed class BareNumberFilter : IFilter
{
    private const int LongestPrefix = 5;

    public string Name => "bare numbers";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            bool woven = (passage[index + 1].Gap == Gap.None) & (passage[index + 2].Gap == Gap.None);
            if (((token.Length < 4) & !woven) || token.IsClaimed)
                continue;
            if (IsSsn(passage, index))
                scan.Found(index - 2, index, Tag.Ssn, "three, two and four digits");
            else if (token.Length > 4 || woven || token.Gap is Gap.None or Gap.Hyphen || passage[index + 1].Gap is Gap.None or Gap.Hyphen)
                Read(scan, index);
        }
    }

    private static bool IsSsn(Passage passage, int last) =>
        (passage.Digits(last - 2), passage.Digits(last - 1), passage.Digits(last)) == (3, 2, 4)
        && passage.Joint(last) == passage.Joint(last - 1)
        && (passage.Joint(last) is Gap.Hyphen or Gap.Period || (passage.Joint(last) == Gap.Space && passage.Value(last) > 2400 && !passage[last - 3].IsNumber && !passage.Is(last - 3, Cue.Measure)));

    private static void Read(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int first = index;
        while (first > index - 8 && Code.Joined(passage, first, Gap.Hyphen) && !passage[first - 1].IsClaimed && IsCodePart(passage, first - 1))
            first--;
        Code code = Code.From(passage, first, Gap.Hyphen);
        if (code.Last < index || passage.IsQuantity(code.Last) || passage.IsQuantity(index) || code.IsRange(passage))
            return;
        bool amount = code.Letters == 0 && code.First == code.Last && code.Digits < 9
            && (passage.Bytes(index).EndsWith("00"u8) || passage.Is(first - 1, Cue.Measure) || passage.ContinuesNumber(index));
        bool prefixed = passage[first].IsWord && !passage.Is(first, Cue.Measure | Cue.Extension);
        bool found = code.LongestNumber >= 6
            || (code.LongestNumber == 5 && !passage.Bytes(index).EndsWith("00"u8) && (code.Letters > 0 ? prefixed || code.Digits > 5 : passage[first].Gap.Has(Gap.Hash)))
            || (code.LongestNumber >= 4 && code.Digits >= 6 && prefixed && code.Last >= first + 2 && passage.Digits(first + 1) == 2)
            || (code.Digits >= 9 && code.Letters == 0 && code.Last >= first + 2 && code.LongestNumber >= 4 && !IsRowOfTimes(passage, code))
            || (code.Length >= 11 && code.Digits >= 4 && code.Letters >= 4 && code.LongestWord <= 5 && code.Last >= first + 5 && IsInCapitals(passage, code));
        if (found && !amount)
            scan.Found(first, code.Last, Tag.OtherNumber, "a code too long for a measurement");
    }

    private static bool IsCodePart(Passage passage, int index) =>
        passage[index].IsNumber || (passage[index].IsWord && passage[index].Length <= LongestPrefix && (passage[index].Length <= 3 || passage[index].Kind < WordKind.RareWord));

    private static bool IsRowOfTimes(Passage passage, Code code) => passage.Value(code.First) % 5 == 0 && passage.Value(code.Last) % 5 == 0;

    private static bool IsInCapitals(Passage passage, Code code)
    {
        int crosses = 0;
        for (int index = code.First; index <= code.Last; index++)
        {
            if (passage[index].Shape == Shape.Lower && passage.Habit != CaseHabit.Lower)
                return false;
            crosses += passage.Is(index, "x"u8) || passage.Is(index, "q"u8) || passage.Is(index, Cue.Unit) && passage[index].Length > 1 ? 1 : 0;
        }

        return crosses < 2;
    }
}
