using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A code after a label that says what it is: <c>MRN 4471902</c>, <c>policy no. XJ-2210</c>.</summary>
internal sealed class LabelledNumberFilter : IFilter
{
    private const Gap AfterLabel = Gap.White | Gap.Colon | Gap.Hash | Gap.Period | Gap.Hyphen | Gap.Open | Gap.Close | Gap.Quote;
    private const int MostFillers = 4;
    private static readonly WordSet Markers = new("number no num nbr id ending ends digits");
    private static readonly WordSet Links = new("is was");
    private static readonly WordSet Endings = new("ending ends");
    private static readonly WordSet Four = new("4 four");
    private static readonly WordSet NeverOtherwise = new("mrn hrn ssn");

    public string Name => "labelled numbers";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int label in scan.CueWords)
        {
            if (passage.Is(label, Cues.Labels) && !passage[label].IsClaimed && !IsZipCode(passage, label))
                Read(scan, label);
        }
    }

    private static bool IsZipCode(Passage passage, int label) => passage.Is(label - 1, Cue.Postal) && passage.Is(label, "code"u8);

    private static void Read(Scan scan, int label)
    {
        Passage passage = scan.Passage;
        int first = label + 1;
        bool marked = false;
        for (; first <= label + MostFillers && passage[first].Gap.Within(AfterLabel) && IsFiller(passage, first); first++)
            marked |= passage.Is(first, Markers);
        if (!passage[first].Gap.Within(AfterLabel) || passage[first].IsClaimed || passage[first].Shape == Shape.Edge)
            return;
        marked |= (passage[first].Gap | passage[label + 1].Gap).Has(Gap.Hash);
        bool patientsId = passage.Is(label, "id"u8) && passage.Is(label - 1, Cue.Patient) && passage[label].Gap.IsWhite();
        bool strong = marked || patientsId || !passage.Is(label, Cue.WeakLabel);
        bool vehicle = passage.Is(label, Cue.VehicleLabel);

        int body = (strong || vehicle) && IsLoosePrefix(passage, first) ? first + 1 : first;
        Code code = Code.From(passage, body, strong ? Gap.Hyphen | Gap.Period | Gap.Slash : Gap.Hyphen);
        if (code.Digits == 0 || Code.IsPlainWord(passage[body]) || ClinicalCodes.FollowsSystem(passage, first))
            return;
        Code whole = strong || code is { Letters: 1, Digits: 4 } ? WithGroups(passage, code) : code;
        if (vehicle)
            whole = WithPlateLetters(passage, whole, first);
        bool enough = (strong ? FitsStrongLabel(whole, marked) : FitsWeakLabel(whole)) || (vehicle && IsPlate(whole));
        bool certain = marked || passage.Is(label, NeverOtherwise);
        if (enough && !passage.IsQuantity(whole.Last) && (certain || !IsSomethingElse(passage, code)))
            scan.Found(first, whole.Last, TagOf(passage, label), "a code after a label");
    }

    // "number is", "ending in", "last 4 digits"
    private static bool IsFiller(Passage passage, int index)
    {
        if (passage.Is(index, Four))
            return passage.Is(index - 1, "last"u8);
        bool startsCode = passage[index].Length <= 2 && passage[index + 1].IsNumber
            && passage[index + 1].Gap is Gap.None or Gap.Hyphen;
        return !startsCode && (passage.Is(index, Markers) || passage.Is(index, Links)
            || (passage.Is(index, "last"u8) && passage.Is(index + 1, Four))
            || (passage.Is(index, "in"u8) && passage.Is(index - 1, Endings)));
    }

    // The ABC of "ABC 1234".
    private static bool IsLoosePrefix(Passage passage, int index) =>
        passage[index] is { IsWord: true, Length: <= 3, Kind: not (WordKind.Grammar or WordKind.FrequentWord) }
        && passage[index + 1].Gap.IsWhite() && passage.Digits(index + 1) >= 3 && !passage.Is(index, Cue.Measure);

    private static bool FitsStrongLabel(Code code, bool marked) =>
        code.Digits >= (marked ? 3 : 4) || code is { Length: >= 6, Letters: > 0, LongestWord: <= 5, Digits: >= 2 };

    private static bool FitsWeakLabel(Code code) =>
        code.Digits >= 5 || code is { Letters: > 0, LongestNumber: >= 3, Length: >= 6, LongestWord: <= 4, Digits: >= 4 };

    private static bool IsPlate(Code code) => code is { Length: >= 6, Letters: > 0, LongestWord: <= 4, LongestNumber: >= 3 };

    // Short groups with spaces between them, as in 943 476 5919.
    private static Code WithGroups(Passage passage, Code whole)
    {
        Code group = whole;
        while (group.Length <= 5 && whole.Length < 20 && IsFreeAfterSpace(passage[whole.Last + 1]))
        {
            group = Code.From(passage, whole.Last + 1, Gap.Hyphen | Gap.Slash);
            bool ageOrDate = passage.Is(group.First + 1, Cue.AgeTail) || passage.Joint(group.First + 1) == Gap.Slash;
            if (group.Digits == 0 || group.Length is < 2 or > 6 || ageOrDate || passage.IsQuantity(group.Last))
                break;
            (int digits, int letters) = (whole.Digits + group.Digits, whole.Letters + group.Letters);
            whole = whole with { Last = group.Last, Digits = digits, Letters = letters };
        }

        return whole;
    }

    private static bool IsFreeAfterSpace(in Token token) => !token.IsClaimed && token.Gap.Within(Gap.White);

    // Counts the letters that stand apart in "KXT 482" and "482 KXT".
    private static Code WithPlateLetters(Passage passage, Code code, int first)
    {
        if (first < code.First)
            return code with { Letters = code.Letters + passage[first].Length };
        int next = code.Last + 1;
        bool letters = passage[next] is { IsWord: true, Length: 3, Kind: < WordKind.RareWord } && passage[next].Gap.IsWhite();
        return letters && code.Length <= 4 && !passage.Is(next, Cue.Unit)
            ? code with { Last = next, Letters = code.Letters + 3 }
            : code;
    }

    private static bool IsSomethingElse(Passage passage, Code code)
    {
        if (code.Letters > 0)
            return false;
        (int first, int second) = (code.First, code.First + 1);
        bool monthFirst = passage.Value(first) <= 12 && passage.Value(second) <= 31;
        bool yearFirst = passage.IsFullYear(first) && passage.Value(second) <= 12;
        bool date = code.Parts is 2 or 3 && passage.Digits(first) <= 4 && passage.Digits(second) <= 2
            && (monthFirst || yearFirst);
        bool timeOrYear = code.Length == 4 && passage.Value(first) < 2400 && !passage[first].Gap.Has(Gap.Colon);
        bool phone = code is { Parts: 3, Digits: 10 } && (passage.Digits(first), passage.Digits(second)) == (3, 3);
        return date || timeOrYear || code.IsRange(passage) || (phone && passage.Is(first - 1, Cue.WeakLabel));
    }

    private static Tag TagOf(Passage passage, int label) => (passage.Info(label).Cues & Cues.Labels) switch
    {
        Cue.SsnLabel => Tag.Ssn,
        Cue.RecordLabel => Tag.RecordNumber,
        Cue.UnitLabel => Tag.UnitNumber,
        Cue.AccountLabel => Tag.AccountNumber,
        Cue.PlanLabel => Tag.PlanNumber,
        Cue.LicenseLabel => Tag.LicenseNumber,
        Cue.ProviderLabel => Tag.ProviderNumber,
        Cue.AccessionLabel => Tag.AccessionNumber,
        Cue.DeviceLabel => Tag.DeviceNumber,
        Cue.VehicleLabel => Tag.VehicleNumber,
        _ => Tag.OtherNumber,
    };
}
