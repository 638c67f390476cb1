using System.Buffers;
using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>British and Canadian postal codes. They need a place before them, as <c>T2N 0M0</c> is a tumour's stage.</summary>
internal static class Postcodes
{
    private const int Reach = 3;
    private static readonly WordSet Provinces = new("ab bc mb nb nl ns nt nu on pe qc sk yt");
    private static readonly SearchValues<byte> NeverInBritishEnding = SearchValues.Create("CIKMOVcikmov"u8);
    private static readonly SearchValues<byte> NeverInCanadian = SearchValues.Create("DFIOQUdfioqu"u8);

    /// <param name="digit">The token that may start the second half.</param>
    public static void Read(Scan scan, int digit)
    {
        Passage passage = scan.Passage;
        if (passage[digit].IsClaimed || !passage[digit].Gap.Within(Gap.White))
            return;
        int first = passage[digit - 1].IsNumber ? digit - 2 : digit - 3;
        if (passage[first] is not { IsWord: true, Length: <= 2, Gap: not Gap.None } || passage[first + 1].Gap != Gap.None)
            return;
        bool canadian = first == digit - 3 && passage[digit + 1].Length == 1
            && passage[digit + 2] is { IsNumber: true, Gap: Gap.None };
        int last = canadian ? digit + 2 : digit + 1;
        bool british = passage[last].Length == 2 && !passage.Bytes(last).ContainsAny(NeverInBritishEnding)
            && !passage.IsOrdinalEnding(last);
        ReadOnlySpan<byte> whole = passage.Text.Span[passage[first].Start..passage[last].End];
        bool shaped = (canadian ? passage[last].Length == 1 && !whole.ContainsAny(NeverInCanadian) : british) && passage.Digits(first + 1) is 1 or 2;
        if (shaped && passage[last + 1].Gap != Gap.None && FollowsPlace(passage, first, canadian))
            scan.Found(first, last, Tag.Zipcode, "a postal code after a place");
    }

    private static bool FollowsPlace(Passage passage, int first, bool canadian)
    {
        ref Token before = ref passage[first - 1];
        bool province = canadian && passage.Is(first - 1, Provinces) && (before.Gap.Has(Gap.Comma) || passage.IsTown(first - 2));
        bool named = before.Kind <= WordKind.MostlyName && (before.Kind != WordKind.Unknown || before.Shape == Shape.Title);
        for (int index = first - Reach; index < first; index++)
            named |= passage[index].Kind == WordKind.FoundPlace;
        return province || named || before.On(Listed.Country) || passage.IsTown(first - 1)
            || passage.Follows(first, Cue.Postal | Cue.Residence, Reach);
    }
}
