using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Codes that need no label, because no measurement is written like them.</summary>
internal sealed class BareNumberFilter : IFilter
{
    private const int LongestPrefix = 5;
    private const int MostPartsBefore = 8;
    private static readonly WordSet LargeResults = new("hcg bhcg afp load vl rna dna count platelets dimer myoglobin");
    private static readonly WordSet Multipliers = new("x q mgq mcgq mlq gq hx hrx");

    public string Name => "bare numbers";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            Gap after = passage[index + 1].Gap;
            bool woven = (after | passage[index + 2].Gap) == Gap.None;
            if (((token.Length < 4) & !woven) || token.IsClaimed)
                continue;
            if (IsSsn(passage, index))
                scan.Found(index - 2, index, Tag.Ssn, "three, two and four digits");
            else if (IsCard(passage, index))
                scan.Found(index, index + 3, Tag.AccountNumber, "sixteen digits that pass a card's check");
            else if (IsLastFour(passage, index))
                scan.Found(index, index, Tag.Ssn, "four digits after \"last 4\"");
            else if (token.Length > 4 || token.Gap is Gap.None or Gap.Hyphen || after is Gap.None or Gap.Hyphen)
                Read(scan, index);
        }
    }

    private static bool IsSsn(Passage passage, int last)
    {
        if ((passage.Digits(last - 2), passage.Digits(last - 1), passage.Digits(last)) != (3, 2, 4))
            return false;
        Gap joints = passage[last].Gap | passage[last - 1].Gap;
        if (joints.Within(Gap.White))
            return passage.Value(last) > 2400 && !passage[last - 3].IsNumber && !passage.Is(last - 3, Cue.Measure);
        return joints == Gap.Period || (joints & ~Gap.White) == Gap.Hyphen;
    }

    private static bool IsLastFour(Passage passage, int index) =>
        passage.Is(index - 2, "last"u8) && (passage.Value(index - 1) == 4 || passage.Is(index - 1, "four"u8))
        && passage.Digits(index) == 4 && !passage.IsRound(index, 50) && !passage.IsQuantity(index);

    // Four groups of four with spaces, which Luhn's check tells from most rows of times.
    private static bool IsCard(Passage passage, int first)
    {
        if (passage.Digits(first + 3) != 4 || passage.Value(first) is < 3000 or > 6999)
            return false;
        int sum = 0;
        for (int index = first; index < first + 4; index++)
        {
            if (passage.Digits(index) != 4 || (index > first && !passage[index].Gap.Within(Gap.White)))
                return false;
            ReadOnlySpan<byte> group = passage.Bytes(index);
            sum += Doubled(group[0] - '0') + (group[1] - '0') + Doubled(group[2] - '0') + (group[3] - '0');
        }

        return sum % 10 == 0 && !(passage.IsRound(first, 50) && passage.IsRound(first + 1, 50));

        static int Doubled(int digit) => digit < 5 ? digit * 2 : (digit * 2) - 9;
    }

    private static void Read(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int first = index;
        while (first > index - MostPartsBefore && Code.Joined(passage, first, Gap.Hyphen) && IsCodePart(passage[first - 1]))
            first--;
        Code code = Code.From(passage, first, Gap.Hyphen);
        if (code.Last < index || !IsIdentifier(passage, code, index))
            return;
        bool measured = passage.IsQuantity(code.Last) || passage.IsQuantity(index) || code.IsRange(passage)
            || IsAmount(passage, code);
        if (measured || ClinicalCodes.Holds(passage, code))
            return;
        Tag tag = IsZipPlusFour(passage, code)
            ? Tag.Zipcode
            : FollowsSerialSign(passage, first) ? Tag.DeviceNumber : Tag.OtherNumber;
        scan.Found(first, code.Last, tag, "a code too long for a measurement");
    }

    private static bool IsCodePart(in Token token) =>
        !token.IsClaimed && (token.IsNumber || (token.IsWord && token.Length <= LongestPrefix && !Code.IsPlainWord(token)));

    private static bool IsIdentifier(Passage passage, Code code, int number) =>
        code.LongestNumber >= 6 || IsMarkedFiveDigits(passage, code, number) || IsAccession(passage, code)
        || IsLongGrouped(passage, code) || IsWoven(passage, code) || IsZipPlusFour(passage, code)
        || FollowsSerialSign(passage, code.First) || IsMaskedSsn(passage, code) || FollowsNumberSign(passage, code);

    private static bool HasPrefix(Passage passage, Code code) =>
        passage[code.First].IsWord && !passage.Is(code.First, Cue.Measure | Cue.Extension);

    // #48213, K48213
    private static bool IsMarkedFiveDigits(Passage passage, Code code, int number) =>
        code.LongestNumber == 5 && !passage.Bytes(number).EndsWith("00"u8)
        && (code.Letters > 0 ? HasPrefix(passage, code) || code.Digits > 5 : passage[code.First].Gap.Has(Gap.Hash));

    // "# BK4471", "no. 17-0882"
    private static bool FollowsNumberSign(Passage passage, Code code)
    {
        int first = code.First;
        bool abbreviated = passage.Is(first - 1, "no"u8) && passage[first].Gap.Has(Gap.Period);
        bool signed = abbreviated || passage[first].Gap.Has(Gap.Hash) || passage.Is(first - 1, "number"u8);
        return signed && code is { Length: >= 5, LongestNumber: >= 4 } && !passage.IsRound(code.Last, 100);
    }

    // S19-4471
    private static bool IsAccession(Passage passage, Code code) =>
        code is { LongestNumber: >= 4, Digits: >= 6, Parts: >= 3 } && HasPrefix(passage, code)
        && passage.Digits(code.First + 1) == 2;

    // 4471-902-33 and 18-02271, but not a row of times.
    private static bool IsLongGrouped(Passage passage, Code code) =>
        code is { Letters: 0 } and ({ Digits: >= 9, Parts: >= 3, LongestNumber: >= 4 } or { Digits: >= 7, LongestNumber: 5 })
        && !(passage.IsRound(code.First, 5) && passage.IsRound(code.Last, 5));

    private static bool IsZipPlusFour(Passage passage, Code code) =>
        code is { Parts: 2, Digits: 9 } && passage.Digits(code.First) == 5;

    private static bool FollowsSerialSign(Passage passage, int first) =>
        passage.Is(first - 1, "n"u8) && passage[first - 1].Gap == Gap.Slash && passage.Is(first - 2, "s"u8);

    private static bool IsMaskedSsn(Passage passage, Code code) =>
        code is { Parts: 3, Digits: 4 } && passage.Is(code.First, "xxx"u8) && passage.Is(code.First + 1, "xx"u8);

    // 1EG4-TE5-MK73, but not a glued order such as 500MGQ6HX10D.
    private static bool IsWoven(Passage passage, Code code)
    {
        if (code is not { Length: >= 11, Digits: >= 4, Letters: >= 4, LongestWord: <= 5, Parts: >= 6 })
            return false;
        int orderWords = 0;
        for (int index = code.First; index <= code.Last; index++)
        {
            if (passage[index].Shape == Shape.Lower && passage.Habit != CaseHabit.Lower)
                return false;
            if (passage.Is(index, Multipliers) || (passage.Is(index, Cue.Unit) && passage[index].Length > 1))
                orderWords++;
        }

        return orderWords < 2;
    }

    private static bool IsAmount(Passage passage, Code code)
    {
        int index = code.First;
        if (code is not { Parts: 1, Digits: < 9 })
            return false;
        bool result = (code.Digits <= 6 && passage.Is(index - 1, Cue.Measure)) || passage.Is(index - 1, LargeResults);
        bool round = passage.Bytes(index).EndsWith("00"u8) && !passage.StartsWithZero(index) && !passage[index].Gap.Has(Gap.Hash);
        return result || round || passage.ContinuesNumber(index);
    }
}
