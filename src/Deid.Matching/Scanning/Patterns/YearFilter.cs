using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Lone years and days. <c>'94</c> is sure; <c>2003</c>, <c>MI 94</c> and <c>the 14th</c> are doubts.</summary>
internal sealed class YearFilter : IFilter
{
    public string Name => "years";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        int lastYear = 0;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            bool quoted = (token.Gap | passage[index + 1].Gap).Has(Gap.Quote);
            bool cued = passage.Is(index - 1, Cue.History | Cue.DateLead | Cue.Determiner) | passage.Is(index - 2, Cue.History);
            bool listed = index - lastYear <= 2;
            bool year = token.Length == 4
                ? ReadLong(scan, index)
                : ((token.Length <= 2) & (quoted | cued | listed)) && !token.IsClaimed && ReadShort(scan, index, lastYear);
            lastYear = year ? index : lastYear;
        }
    }

    private static bool ReadLong(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int value = passage.Value(index);
        if (value is < 1900 or >= 2040 || passage.IsQuantity(index) || IsFluidBalance(passage, index))
            return false;
        bool decimals = passage.Joint(index) == Gap.Period && passage[index - 1].IsNumber;
        if (!decimals && !passage[index].IsClaimed)
            scan.Doubts.Add(new(index, index, NumberForm.FourDigitYear, value, value));
        return !decimals;
    }

    // +1975 and 2010/2460, but not 2010/2011.
    private static bool IsFluidBalance(Passage passage, int index)
    {
        int start = passage[index].Start;
        bool signed = passage.CharAt(start - 1) == '+' && !char.IsAsciiLetterOrDigit(passage.CharAt(start - 2));
        int other = passage.Joint(index + 1) == Gap.Slash ? index + 1 : passage.Joint(index) == Gap.Slash ? index - 1 : index;
        return signed || (passage.Digits(other) is 3 or 4 && passage.Value(other) is < 1900 or >= 2040);
    }

    private static bool ReadShort(Scan scan, int index, int lastYear)
    {
        Passage passage = scan.Passage;
        int value = passage.Value(index);
        if (passage.IsOrdinalEnding(index + 1))
        {
            if (passage.IsDayOfMonth(index) && passage.Is(index - 1, "the"u8))
                scan.Doubts.Add(new(index, index + 1, NumberForm.Ordinal, value));
            return false;
        }

        bool codingSystem = passage.Is(index - 1, "icd"u8) && value == 10 && !passage[index].Gap.Has(Gap.Quote);
        if (passage[index].Length != 2 || codingSystem || IsMeasurement(passage, index))
            return false;
        char before = passage.CharAt(passage[index].Start - 1), after = passage.CharAt(passage[index].End);
        if (before is '\'' or '`' && after is not ('\'' or '"'))
        {
            scan.Found(index, index, Tag.Year, "two digits after an apostrophe");
            return true;
        }

        bool cued = after == '\'' || IsCued(passage, index) || ContinuesList(passage, index, lastYear);
        if (!cued || !StandsAlone(passage, index) || IsSpanOfTime(passage, index))
            return false;
        scan.Doubts.Add(new(index, index, NumberForm.TwoDigitYear, value, value));
        return true;
    }

    // "1968-82", "99, 03 and 04"
    private static bool ContinuesList(Passage passage, int index, int lastYear)
    {
        if (lastYear == index - 2)
            return passage.Is(index - 1, Cue.Conjunction);
        bool later = passage.Value(index) > passage.Value(lastYear) % 100 && passage.Value(lastYear) is not (1900 or 2000);
        return lastYear == index - 1 && (passage[index].Gap.Has(Gap.Comma) || (passage[index].Gap == Gap.Hyphen && later));
    }

    private static bool IsMeasurement(Passage passage, int index)
    {
        bool inches = passage[index - 1].IsNumber && passage[index].Gap == Gap.Quote;
        return inches || passage.IsQuantity(index) || passage.ContinuesNumber(index)
            || passage.Joint(index + 1).Has(Gap.Slash | Gap.Colon);
    }

    private static bool IsCued(Passage passage, int index) =>
        passage.Follows(index, Cue.History, 2) || passage.Is(index - 1, "in"u8) || passage.Is(index - 1, "since"u8)
        || passage.IsFullYear(index - 2);

    // CABG97, but not B12, CA19, 80s or 80's.
    private static bool StandsAlone(Passage passage, int index)
    {
        int end = passage[index].End;
        bool apart = passage[index].Gap != Gap.None || (passage[index - 1].Length > 2 && passage.Is(index - 1, Cue.History));
        return apart && !char.IsAsciiLetter(passage.CharAt(passage.CharAt(end) == '\'' ? end + 1 : end));
    }

    private static bool IsSpanOfTime(Passage passage, int index) =>
        passage.Is(index + 1, Cue.AgeTail | Cue.Duration) && passage[index + 1].Gap.Within(Gap.Space | Gap.Hyphen);
}
