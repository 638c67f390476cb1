using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Years and days that stand alone: <c>'94</c> is sure, while <c>2003</c>, <c>MI 94</c> and <c>the 14th</c> are doubts.</summary>
internal sealed class YearFilter : IFilter
{
    public string Name => "years";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            if (token.Length == 4)
                ReadLong(scan, index);
            else if ((token.Length <= 2) & ((token.Gap | passage[index + 1].Gap).Has(Gap.Quote) | passage.Is(index - 1, Cue.History | Cue.DateLead | Cue.Determiner) | passage.Is(index - 2, Cue.History) | (passage[index - 2].Length == 4 & passage[index - 2].IsNumber)))
                ReadShort(scan, index);
        }
    }

    private static void ReadLong(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        int value = passage.Value(index);
        if (value is >= 1900 and < 2040 && !passage[index].IsClaimed && !passage.IsQuantity(index) && passage.Joint(index) != Gap.Period | !passage[index - 1].IsNumber)
            scan.Doubts.Add(new(index, index, NumberForm.FourDigitYear, value, value));
    }

    private static void ReadShort(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        ref Token token = ref passage[index];
        int value = passage.Value(index);
        if (token.IsClaimed)
            return;
        if (passage.IsOrdinalEnding(index + 1))
        {
            if (value is >= 1 and <= 31 && passage.Is(index - 1, "the"u8))
                scan.Doubts.Add(new(index, index + 1, NumberForm.Ordinal, value));
            return;
        }

        if (token.Length != 2 || passage.IsQuantity(index) || passage.ContinuesNumber(index) || passage.Joint(index + 1).Has(Gap.Slash | Gap.Colon))
            return;
        char before = passage.CharAt(token.Start - 1), after = passage.CharAt(token.End);
        bool height = passage[index - 1].IsNumber && token.Gap == Gap.Quote;
        if (before is '\'' or '`' && after is not ('\'' or '"') && !height)
        {
            scan.Found(index, index, Tag.Year, "two digits after an apostrophe");
            return;
        }

        bool cued = passage.Follows(index, Cue.History, 2) || passage.Is(index - 1, "in"u8) || passage.Is(index - 1, "since"u8) || passage.IsFullYear(index - 2);
        bool alone = token.Gap != Gap.None && !char.IsAsciiLetter(after) && !char.IsAsciiLetter(passage.CharAt(token.End + 1)) | after != '\'';
        bool span = passage.Is(index + 1, Cue.AgeTail | Cue.Duration) && passage[index + 1].Gap.Within(Gap.Space | Gap.Hyphen);
        if ((cued || after == '\'') && alone && !height && !span)
            scan.Doubts.Add(new(index, index, NumberForm.TwoDigitYear, value, value));
    }
}
