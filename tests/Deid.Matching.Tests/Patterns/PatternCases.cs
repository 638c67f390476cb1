using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Scanning;
using Deid.Matching.Scanning.Patterns;

namespace Deid.Matching.Tests.Patterns;

/// <summary>
/// Checks a marked note against the pattern filters alone, so that no weight decides a case. A number that they leave to
/// the model is marked <c>{Doubt:3/14}</c>.
/// </summary>
internal static class PatternCases
{
    private static readonly Func<string, string>[] Spellings =
    [
        text => text,
        text => text.ToUpperInvariant(),
        text => text.ToLowerInvariant(),
        text => text.Replace(' ', '\u00A0').Replace('-', '\u2011').Replace('\'', '\u2019'),
        text => text.Replace("\n", "\r\n", StringComparison.Ordinal),
        text => text.Replace('\n', '\r'),
    ];

    /// <summary>Checks it as written, in capitals, in lower case, with typographic characters and with each line end.</summary>
    public static void Check(string marked)
    {
        foreach (Func<string, string> spelling in Spellings)
            CheckAsWritten(Notes.Respell(marked, spelling));
    }

    public static void CheckAsWritten(string marked)
    {
        string found = CreateFinder().Mark(Notes.Unmark(marked));
        found = found.Replace(nameof(Tag.AmbiguousDate), "Doubt", StringComparison.Ordinal);
        Assert.True(marked == found, $"expected: {marked}\n   found: {found}");
    }

    public static Finder CreateFinder()
    {
        Finder finder = Notes.Default.CreateFinder();
        foreach (ref IFilter filter in finder.Chain.AsSpan())
        {
            if (filter.GetType().Namespace != typeof(PhoneFilter).Namespace)
                filter = new DoubtMarker();
        }

        return finder;
    }

    private sealed class DoubtMarker : IFilter
    {
        public string Name => "doubts";

        public void Find(Scan scan)
        {
            foreach (Doubt doubt in scan.Doubts)
            {
                if (!scan.Passage[doubt.First].IsClaimed && !scan.Passage[doubt.Last].IsClaimed)
                    scan.Found(doubt.First, doubt.Last, Tag.AmbiguousDate, reason: null);
            }
        }
    }
}
