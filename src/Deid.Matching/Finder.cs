using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Findings;

namespace Deid.Matching;

/// <summary>One worker's scratch space for finding identifiers. Reuse it; it is not thread-safe.</summary>
internal sealed partial class Finder(Detector detector)
{
    public Detector Detector => detector;

    /// <summary>Adds one note to <paramref name="store"/> and returns its index there. Invalid UTF-8 is allowed.</summary>
    public int FindPhi(ReadOnlySpan<byte> text, ReadOnlySpan<byte> patientId, DateOnly? recordDate, FindingStore store)
    {
        // Scaffold: titles and numeric dates only, until the engine replaces it.
        _ = (patientId.Length, recordDate, Detector);
        Hit[] hits = [.. Scaffold().Matches(Encoding.Latin1.GetString(text)).Select(m => new Hit(m.Index, m.Index + m.Length,
            char.IsDigit(m.Value[0]) ? Tag.Date : Tag.LastNameByTitle,
            m.Value.ToUpperInvariant().Aggregate(7UL, (hash, c) => (hash ^ c) * 0x9E3779B97F4A7C15)))];
        return store.AddNote(hits, [], []);
    }

    [GeneratedRegex(@"(?<=Dr\. )\w+|\b\d\d?/\d\d?(/\d{4})?")]
    private static partial Regex Scaffold();
}
