using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A code after a label that says what it is: <c>MRN 4471902</c>, <c>policy no. XJ-2210</c>.</summary>
internal sealed class LabelledNumberFilter : IFilter
{
    private const Gap AfterLabel = Gap.White | Gap.Colon | Gap.Hash | Gap.Period | Gap.Hyphen | Gap.Open | Gap.Close | Gap.Quote;

    public string Name => "labelled numbers";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int label in scan.CueWords)
        {
            if (passage.Is(label, Cues.Labels) && !passage[label].IsClaimed)
                Read(scan, label);
        }
    }

    private static void Read(Scan scan, int label)
    {
        Passage passage = scan.Passage;
        int first = label + 1;
        bool marked = false;
        for (; first <= label + 3 && passage[first].Gap.Within(AfterLabel) && IsFiller(passage, first); first++)
            marked |= !passage.Is(first, Cue.Auxiliary | Cue.Locative | Cue.Function);
        if (!passage[first].Gap.Within(AfterLabel) || passage[first].IsClaimed || passage[first].Shape == Shape.Edge)
            return;
        marked |= (passage[first].Gap | passage[label + 1].Gap).Has(Gap.Hash);
        bool strong = marked || !passage.Is(label, Cue.WeakLabel);

        // A short prefix may stand apart, as in a plate.
        bool prefixed = strong && passage[first].IsWord && passage[first].Length <= 3 && passage[first + 1].Gap == Gap.Space
            && passage.Digits(first + 1) >= 3 && passage[first].Kind is not (WordKind.Grammar or WordKind.FrequentWord) && !passage.Is(first, Cue.Measure);
        Code code = Code.From(passage, prefixed ? first + 1 : first, strong ? Gap.Hyphen | Gap.Period | Gap.Slash : Gap.Hyphen);
        if (code.Digits == 0 || (passage[code.First].IsWord && passage[code.First].Length > 3 && passage[code.First].Kind >= WordKind.RareWord))
            return;
        (int last, int digits, int length) = strong ? WithGroups(passage, code) : (code.Last, code.Digits, code.Length);
        bool enough = strong ? digits >= (marked ? 3 : 4) || (length >= 6 && code.Letters > 0 && code.LongestWord <= 5 && digits >= 2)
            : digits >= 5 || (code.Letters > 0 && code.LongestNumber >= 3 && length >= 6 && code.LongestWord <= 4 && digits >= 4 | passage.Is(label, Cue.VehicleLabel));
        if (enough && !passage.IsQuantity(last) && !IsSomethingElse(passage, code, marked))
            scan.Found(first, last, TagOf(passage, label), "a code after a label");
    }

    private static bool IsFiller(Passage passage, int index) =>
        passage[index].IsWord && !(passage[index + 1].Gap is Gap.None or Gap.Hyphen && passage[index + 1].IsNumber && passage[index].Length <= 2)
        && (passage.Is(index, "number"u8) || passage.Is(index, "no"u8) || passage.Is(index, "num"u8) || passage.Is(index, "id"u8)
            || passage.Is(index, "is"u8) || passage.Is(index, "was"u8) || passage.Is(index, "ending"u8)
            || (passage.Is(index, "in"u8) && passage.Is(index - 1, "ending"u8)));

    // Short groups with spaces between them, as in 943 476 5919.
    private static (int Last, int Digits, int Length) WithGroups(Passage passage, Code code)
    {
        (int last, int digits, int length) = (code.Last, code.Digits, code.Length);
        while (code.Length <= 5 && length < 20 && passage[last + 1].Gap.Within(Gap.White) && !passage[last + 1].IsClaimed)
        {
            code = Code.From(passage, last + 1, Gap.Hyphen | Gap.Slash);
            bool age = passage.Is(code.First + 1, Cue.AgeTail);
            if (code.Digits == 0 || code.Length is < 2 or > 6 || age || passage.Joint(code.First + 1) == Gap.Slash || passage.IsQuantity(code.Last))
                break;
            (last, digits, length) = (code.Last, digits + code.Digits, length + code.Length);
        }

        return (last, digits, length);
    }

    private static bool IsSomethingElse(Passage passage, Code code, bool marked)
    {
        bool date = code.Letters == 0 && code.Last <= code.First + 2 && code.Last > code.First
            && ((passage.Value(code.First) <= 12 && passage.Value(code.First + 1) <= 31) || (passage.IsFullYear(code.First) && passage.Value(code.First + 1) <= 12));
        bool timeOrYear = code.Length == 4 && code.Letters == 0 && passage.Value(code.First) < 2400 && !passage[code.First].Gap.Has(Gap.Colon);
        bool phone = code.Last == code.First + 2 && (passage.Digits(code.First), passage.Digits(code.First + 1), code.Digits) == (3, 3, 10);
        return !marked && (date || timeOrYear || code.IsRange(passage) || (phone && passage.Is(code.First - 1, Cue.WeakLabel)));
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
