using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A house number, a street and a unit, read outward from the word for the kind of street.</summary>
internal static class Streets
{
    private const int MostWords = 5;
    private const Cue NeverInName = Cue.Unit | Cue.Duration | Cue.Notified;
    private const string Reason = "a house number, a name and a kind of street";
    private static readonly WordSet Quarters = new("nw ne se sw");
    private static readonly WordSet KindsBeforeName = new("calle avenida paseo");
    private static readonly WordSet NotAddresses = new("drug drugs clothes");
    private static readonly WordSet Directions = new("n s e w ne nw se sw north south east west");
    private static readonly WordSet Authorities = new("county state us");
    private static readonly WordSet Highways = new("highway hwy");
    private static readonly WordSet Routes = new("route rte road");
    private static readonly WordSet Along = new("on off");
    private static readonly WordSet Distances = new("mi miles km");
    private static readonly WordSet Floors = new("floor fl flat bldg building room rm space spc trlr");

    /// <summary>The words between a house number and the kind of street.</summary>
    /// <param name="Plain">How many are everyday words of notes.</param>
    private readonly record struct StreetName(int Number, int Words, int Plain, int Capitalised);

    public static void Read(Scan scan, int kind)
    {
        Passage passage = scan.Passage;
        if (NameBefore(passage, kind) is { } name && IsHouseNumber(passage, name.Number))
            ReadAddress(scan, name, kind);
        if (!passage[kind].IsClaimed)
            ReadNumberedRoad(scan, kind);
    }

    /// <summary>The last token of a unit's number such as <c>4B</c> that starts here, or -1.</summary>
    public static int EndOfUnitNumber(Passage passage, int first)
    {
        if (!passage[first].Gap.Within(AddressFilter.InAddress) || passage[first].IsClaimed)
            return -1;
        Code code = Code.From(passage, first, Gap.Hyphen);
        return code.Length <= 5 && (code.Digits > 0 || code.Length == 1) ? code.Last : -1;
    }

    // "Hwy 49" and "E 183rd St" have no word that could be weighed as a place.
    private static void ReadNumberedRoad(Scan scan, int kind)
    {
        Passage passage = scan.Passage;
        if (passage.IsOrdinalEnding(kind - 1) && passage[kind - 2].IsNumber && passage[kind].Gap.Within(Gap.White))
        {
            bool directed = passage.Is(kind - 3, Directions) && passage[kind - 3].Gap != Gap.Slash;
            bool street = passage.Is(kind, Cue.Street) || (passage.Is(kind, "st"u8) && (directed || passage.Value(kind - 2) > 4));
            if (street && !passage[kind - 2].IsClaimed)
                scan.Found(directed ? kind - 3 : kind - 2, kind, Tag.StreetAddress, "a numbered street");
            return;
        }

        bool official = passage.Is(kind - 1, Authorities);
        bool along = passage.Is(kind - 1, Along) && !passage.Is(kind, "road"u8);
        bool road = passage.Is(kind, Highways) || (passage.Is(kind, Routes) && (official || along));
        if (road && HasRoadNumber(passage, kind))
            scan.Found(official ? kind - 1 : kind, kind + 1, Tag.StreetAddress, "a numbered road");
    }

    private static bool HasRoadNumber(Passage passage, int kind) =>
        passage[kind + 1] is { IsNumber: true, Length: <= 3, IsClaimed: false } && passage[kind + 1].Gap.IsWhite()
        && !passage.IsQuantity(kind + 1) && passage[kind + 2].Gap is not (Gap.Slash or Gap.None)
        && !(passage[kind + 2].Gap == Gap.Space && passage.Is(kind + 2, Cue.Duration));

    private static void ReadAddress(Scan scan, StreetName name, int kind)
    {
        Passage passage = scan.Passage;
        int end = EndOfStreet(passage, kind, name.Words);
        if (name.Words < 1 && end == kind && !passage.Is(kind, "broadway"u8))
            return;
        int first = StartOfHouseNumber(passage, name.Number), last = EndOfUnit(passage, end);
        if (passage.ContinuesNumber(first) || passage.Is(kind + 1, NotAddresses) || !IsSure(passage, name, kind, last))
            return;
        scan.Found(first, last, Tag.StreetAddress, Reason);
        AddressFilter.ReadZip(scan, last + 1, "five digits after a street");
    }

    private static StreetName? NameBefore(Passage passage, int kind)
    {
        int at = kind, words = 0, plain = 0, capitalised = 0;
        for (; words <= MostWords && RunsOn(passage, at) && passage[at - 1].IsWord; words++)
        {
            bool ordinal = passage.IsOrdinalEnding(at - 1) && passage[at - 2].IsNumber;
            at -= ordinal ? 2 : 1;
            if (!ordinal && !CanNameStreet(passage, at))
                return null;
            plain += !ordinal && IsEveryday(passage, at) ? 1 : 0;
            capitalised += ordinal || passage[at].Shape == Shape.Title ? 1 : 0;
        }

        // The B of 12B belongs to the number.
        bool lettered = passage[at] is { Gap: Gap.None, Length: 1 };
        return new(at - 1, lettered ? words - 1 : words, plain, capitalised);
    }

    private static bool RunsOn(Passage passage, int index) =>
        passage.RunsOn(index) || (passage.Is(index - 1, "jr"u8) && passage[index].Gap.Within(Gap.Period | Gap.White));

    private static bool CanNameStreet(Passage passage, int index) =>
        passage[index].Length == 1 || (passage.Is(index, "the"u8) && passage[index].Shape == Shape.Title)
        || (passage[index].Kind != WordKind.Grammar && !passage.Is(index, NeverInName) && !passage.Is(index, Distances));

    private static bool IsEveryday(Passage passage, int index) =>
        passage.Info(index).InNotes >= 3 && passage[index].Length > 1 && !passage.Is(index, Cue.Geography);

    private static bool IsHouseNumber(Passage passage, int index) =>
        passage.Digits(index) is > 0 and <= 6 && !passage[index].IsClaimed && passage[index + 1].Gap.Within(Gap.White);

    // N4512, "Flat 3, 18", 12 1/2 and 41-15
    private static int StartOfHouseNumber(Passage passage, int number)
    {
        if (passage[number].Gap == Gap.None && passage.Is(number - 1, Directions))
            return number - 1;
        bool afterNumber = passage[number].Gap.Has(Gap.Comma) && passage[number - 1] is { IsNumber: true, IsClaimed: false };
        if (afterNumber && (passage.Is(number - 2, Cue.Dwelling) || passage.Is(number - 2, "flat"u8)))
            return number - 2;
        bool half = passage.Joint(number) == Gap.Slash && (passage.Value(number - 1), passage.Value(number)) == (1, 2);
        if (half && IsHouseNumber(passage, number - 2))
            return number - 2;
        return passage.Joint(number) == Gap.Hyphen && passage[number - 1] is { IsNumber: true, IsClaimed: false }
            ? number - 1
            : number;
    }

    // "County Road 12" and "Calle Luna" go on after the kind of street.
    private static int EndOfStreet(Passage passage, int kind, int words)
    {
        int end = kind;
        if (passage.Is(kind, KindsBeforeName))
        {
            if (!passage[kind - 1].IsNumber || !passage[++end].IsWord || !passage[end].Gap.IsWhite())
                return kind;
            while (end < kind + 3 && passage[end + 1] is { Shape: Shape.Title, Gap: Gap.Space })
                end++;
            return end;
        }

        bool official = passage.Is(kind - 1, Authorities);
        bool route = passage.Is(kind, Routes) && (official || passage[kind].Shape == Shape.Title);
        bool road = route || passage.Is(kind, Cue.Street);
        return road && (words == 0 || official) && HasRoadNumber(passage, kind) ? kind + 1 : kind;
    }

    private static int EndOfUnit(Passage passage, int last)
    {
        if (passage[last + 1].Gap.IsWhite() && passage.Is(last + 1, Quarters))
            last++;
        for (int units = 0; units < 2 && passage[last + 1].Gap.Within(AddressFilter.InAddress); units++)
        {
            bool worded = passage.Is(last + 1, Cue.Dwelling) || passage.Is(last + 1, Floors);
            bool marked = worded || passage[last + 1].Gap.Has(Gap.Hash);
            int end = marked ? EndOfUnitNumber(passage, worded ? last + 2 : last + 1) : -1;
            if (end < 0)
                break;
            last = end;
        }

        return last;
    }

    private static bool IsSure(Passage passage, StreetName name, int kind, int last)
    {
        bool titled = passage.Habit == CaseHabit.Mixed && name.Capitalised >= name.Words && passage[kind].Shape == Shape.Title;
        bool placed = last > kind || passage.Follows(name.Number, Cue.Residence, 4) || passage.IsTown(kind + 1);
        bool unusual = name.Plain < name.Words;
        if (passage.Is(kind, Cue.Street))
            return unusual || titled || placed || passage[kind].Length > 2;

        // In "at 1400 Okoro Dr Lund", Dr is a title and 1400 a time.
        bool title = passage.Is(kind, Cue.Title);
        if (title && !placed && passage[kind + 1].Kind < WordKind.Clinical && passage.RunsOn(kind + 1))
            return false;
        bool located = name.Plain == 0 && passage.Is(name.Number - 1, Cue.Locative)
            && !(title && passage.Digits(name.Number) == 4);
        return titled || (placed && unusual) || located;
    }
}
