using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Street addresses, flats, boxes and postal codes. Towns and unnumbered streets are weighed as words.</summary>
internal sealed class AddressFilter : IFilter
{
    public const Gap InAddress = Gap.White | Gap.Comma | Gap.Period | Gap.Hash;
    private static readonly WordSet Boxes = new("box pob pobox pmb");
    private static readonly WordSet RuralRoutes = new("rr rfd hc hcr route rte rt psc");

    public string Name => "addresses";

    /// <summary>Claims a ZIP or ZIP+4 code at a token, if one stands there.</summary>
    public static void ReadZip(Scan scan, int index, string reason)
    {
        Passage passage = scan.Passage;
        if (passage.Digits(index) != 5 || passage[index].IsClaimed || !passage[index].Gap.Within(InAddress | Gap.Colon))
            return;
        int last = passage.Joint(index + 1) == Gap.Hyphen && passage.Digits(index + 1) == 4 ? index + 1 : index;
        if (!passage.IsQuantity(last))
            scan.Found(index, last, Tag.Zipcode, reason);
    }

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.CueWords)
        {
            if (passage[index].IsClaimed)
                continue;
            if (passage.Is(index, Cue.Street | Cue.WeakStreet))
                Streets.Read(scan, index);
            else if (passage.Is(index, Cue.Postal))
                ReadPostalWord(scan, index);
            if (passage.Digits(index + 1) == 5 && IsStateBeforeZip(passage, index))
                ReadZip(scan, index + 1, "five digits after a state");
        }

        foreach (int index in scan.Numbers)
        {
            // The second half of a British or Canadian code: a digit and a glued letter, after a half that is glued too.
            Gap glued = passage[index - 1].Gap | passage[index + 1].Gap;
            if ((glued == Gap.None) & (passage[index].Length == 1))
                Postcodes.Read(scan, index);
        }
    }

    private static bool IsStateBeforeZip(Passage passage, int index)
    {
        bool placed = passage[index].Gap.Has(Gap.Comma) || passage[index - 1].On(Listed.Town);
        return passage[index].On(Listed.State)
            || (passage[index].On(Listed.StateCode) && (placed || !passage.IsRound(index + 1, 100)));
    }

    private static void ReadPostalWord(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        if (passage.Is(index, Boxes))
        {
            ReadBox(scan, index);
        }
        else if (passage.Is(index, Cue.Dwelling))
        {
            ReadFlat(scan, index);
        }
        else
        {
            int number = passage[index + 1].IsNumber ? index + 1 : passage[index + 2].IsNumber ? index + 2 : index + 3;
            ReadZip(scan, number, "five digits after a postal word");
        }
    }

    private static void ReadBox(Scan scan, int box)
    {
        Passage passage = scan.Passage;
        if (!passage[box + 1].IsNumber || !passage[box + 1].Gap.Within(InAddress))
            return;
        int first = StartOfBox(passage, box);
        if (first < box || passage.IsTown(box + 2) || !passage.Is(box, "box"u8))
            scan.Found(first, Code.From(passage, box + 1, Gap.None).Last, Tag.PoBox, "a post-office or rural box");
    }

    private static int StartOfBox(Passage passage, int box)
    {
        if (passage.Is(box - 1, "po"u8))
            return box - 1;
        if (passage[box - 1].IsNumber && passage.Is(box - 2, RuralRoutes))
            return passage.Is(box - 3, "rural"u8) ? box - 3 : box - 2;
        if (passage[box - 1].IsNumber && passage.Is(box - 2, "r"u8) && passage.Is(box - 3, "r"u8))
            return box - 3;
        bool initials = passage.Is(box - 2, "p"u8) && passage.Is(box - 1, "o"u8);
        return initials || (passage.Is(box - 2, "post"u8) && passage.Is(box - 1, "office"u8)) ? box - 2 : box;
    }

    // "Apt" is also an appointment, and "apartment 2 floors up" has no number.
    private static void ReadFlat(Scan scan, int word)
    {
        Passage passage = scan.Passage;
        int last = Streets.EndOfUnitNumber(passage, word + 1), next = last + 1;
        if (last < 0 || passage[word + 1].Gap.Has(Gap.Comma) || passage.IsClockTime(last) || passage.Joint(next) != Gap.None)
            return;
        bool lettered = last == word + 2 && passage[last].Length == 1 | passage[word + 1].IsWord;
        bool counts = passage[next].Gap == Gap.Space && (passage[next].Kind != WordKind.Grammar || passage.Is(next, "of"u8));
        if (passage[word + 1].Gap.Has(Gap.Hash) || lettered || (last == word + 1 && passage[last].IsNumber && !counts))
            scan.Found(word, last, Tag.StreetAddress, "the number of a flat");
    }
}
