using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Numbered street addresses, PO boxes and ZIP codes. Towns and unnumbered streets are weighed as words.</summary>
internal sealed class AddressFilter : IFilter
{
    private const int MostStreetWords = 5;
    private const Gap InAddress = Gap.White | Gap.Comma | Gap.Period | Gap.Hash;

    public string Name => "addresses";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.CueWords)
        {
            if (passage[index].IsClaimed)
                continue;
            if (passage.Is(index, Cue.Street | Cue.WeakStreet))
                ReadStreet(scan, index);
            else if (passage.Is(index, Cue.Postal))
                ReadPostal(scan, index);
            if (passage.Digits(index + 1) == 5 && IsStateBeforeZip(passage, index))
                ReadZip(scan, index + 1, "five digits after a state");
        }
    }

    /// <summary>Claims a ZIP or ZIP+4 code at a token, if one stands there.</summary>
    public static void ReadZip(Scan scan, int index, string reason)
    {
        Passage passage = scan.Passage;
        int last = passage.Joint(index + 1) == Gap.Hyphen && passage.Digits(index + 1) == 4 ? index + 1 : index;
        if (passage.Digits(index) == 5 && passage[index].Gap.Within(InAddress | Gap.Colon) && !passage.IsQuantity(last) && !passage[index].IsClaimed)
            scan.Found(index, last, Tag.Zipcode, reason);
    }

    private static bool IsStateBeforeZip(Passage passage, int index) =>
        passage[index].On(Listed.State)
        || (passage[index].On(Listed.StateCode) && (passage[index].Gap.Has(Gap.Comma) || passage[index - 1].On(Listed.Town) || passage.Value(index + 1) % 100 != 0));

    private static void ReadPostal(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        if (passage[index].Length != 3 || passage.Is(index, "zip"u8))
        {
            ReadZip(scan, passage.Digits(index + 1) > 0 ? index + 1 : passage.Digits(index + 2) > 0 ? index + 2 : index + 3, "five digits after a postal word");
            return;
        }

        int first = passage.Is(index - 1, "po"u8) ? index - 1
            : (passage.Is(index - 2, "p"u8) && passage.Is(index - 1, "o"u8)) || (passage.Is(index - 2, "post"u8) && passage.Is(index - 1, "office"u8)) ? index - 2
            : index;
        bool beforeTown = passage[index + 2].On(Listed.Town) && passage[index + 2].Kind < WordKind.Clinical;
        if (passage[index + 1].IsNumber && passage[index + 1].Gap.Within(InAddress) && (first < index || beforeTown || passage.Is(index, "pob"u8)))
            scan.Found(first, index + 1, Tag.PoBox, "a post-office box");
    }

    private static void ReadStreet(Scan scan, int kind)
    {
        Passage passage = scan.Passage;
        int number = kind, plain = 0, capitalised = 0, words = 0;
        for (; words <= MostStreetWords && passage.RunsOn(number) && passage[number - 1].IsWord; words++)
        {
            bool ordinal = passage.IsOrdinalEnding(number - 1) && passage[number - 2].IsNumber;
            number -= ordinal ? 2 : 1;
            if (!ordinal && !CanNameStreet(passage, number))
                return;
            plain += !ordinal && passage.Info(number).InNotes >= 3 && passage[number].Length > 1 && !passage.Is(number, Cue.Geography) ? 1 : 0;
            capitalised += ordinal || passage[number].Shape == Shape.Title ? 1 : 0;
        }

        number--;
        if (passage[number + 1].Gap == Gap.None && passage[number + 1].Length == 1)
            words--;
        bool route = passage[kind + 1].IsNumber && passage.Is(kind, Cue.Street) && passage[kind + 1].Gap == Gap.Space && passage.Digits(kind + 1) <= 3
            && (words == 0 || passage.Is(kind - 1, Cue.FacilityPart));
        if (passage.Digits(number) is 0 or > 6 || passage[number].IsClaimed || !passage[number + 1].Gap.Within(Gap.White) || (words < 1 && !route))
            return;
        int last = EndOfUnit(passage, route ? kind + 1 : kind);
        bool titled = passage.Habit == CaseHabit.Mixed && capitalised >= words && passage[kind].Shape == Shape.Title;
        bool placed = last > kind || passage.Follows(number, Cue.Residence, 4) || passage[kind + 1].On(Listed.Town) && passage[kind + 1].Kind < WordKind.Clinical;
        bool titleOfName = passage.Is(kind, Cue.Title) && !placed && passage[kind + 1].Kind < WordKind.Clinical && passage.RunsOn(kind + 1);
        bool sure = passage.Is(kind, Cue.Street) ? plain < words || titled || placed || route || passage[kind].Length > 2
            : !titleOfName && (titled || (placed && plain < words) || (plain == 0 && passage.Is(number - 1, Cue.Locative) && passage.Digits(number) != 4 | !passage.Is(kind, Cue.Title)));
        if (sure && !passage.ContinuesNumber(number))
            scan.Found(number, last, Tag.StreetAddress, "a house number, a name and a kind of street");
    }

    private static bool CanNameStreet(Passage passage, int index) =>
        passage[index].Length == 1 || (passage[index].Kind != WordKind.Grammar && !passage.Is(index, Cue.Unit | Cue.Duration | Cue.Notified));

    private static int EndOfUnit(Passage passage, int last)
    {
        if (passage[last + 1].Gap == Gap.Space && (passage.Is(last + 1, "nw"u8) || passage.Is(last + 1, "ne"u8) || passage.Is(last + 1, "se"u8) || passage.Is(last + 1, "sw"u8)))
            last++;
        int unit = passage.Is(last + 1, Cue.Dwelling) ? last + 2 : passage[last + 1].Gap.Has(Gap.Hash) ? last + 1 : -1;
        if (unit < 0 || !passage[last + 1].Gap.Within(InAddress) || !passage[unit].Gap.Within(InAddress))
            return last;
        Code code = Code.From(passage, unit, Gap.Hyphen);
        return code.Length <= 5 && (code.Digits > 0 || code.Length == 1) ? code.Last : last;
    }
}
