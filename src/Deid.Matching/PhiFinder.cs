using System.Collections.Concurrent;
using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;

namespace Deid;

/// <summary>
/// Finds identifiers with the built-in lists and the default settings. Making one loads the lists, so keep it:
/// any number of threads may share it. The package <c>Deid.Pipeline</c> adds site folders and scrubbing.
/// </summary>
public sealed class PhiFinder
{
    private readonly Detector _detector;
    private readonly ConcurrentBag<(Finder, FindingStore)> _idle = [];

    /// <summary>Loads the built-in lists.</summary>
    /// <param name="filters">Filters to run beside the built-in ones.</param>
    /// <exception cref="DeidException">A filter's tag or type cannot be used.</exception>
    public PhiFinder(params IEnumerable<IPhiFilter> filters)
    {
        ArgumentNullException.ThrowIfNull(filters);
        _detector = new(new() { OwnFilters = [.. filters] });
    }

    /// <summary>Finds the identifiers of one note. Nothing is remembered between calls.</summary>
    /// <param name="text">The note.</param>
    /// <param name="recordDate">The day of the note, if it is known. It helps to tell dates from other numbers.</param>
    /// <returns>The identifiers in the order of the text. They never overlap.</returns>
    /// <exception cref="DeidException">A filter failed.</exception>
    public IReadOnlyList<PhiMatch> Find(string text, DateOnly? recordDate = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        (Finder finder, FindingStore store) = _idle.TryTake(out var idle) ? idle : (_detector.CreateFinder(), new());
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        store.Clear();
        int note = finder.FindPhi(utf8, [], recordDate, store);
        store.Settle(note, null);
        PhiMatch[] matches = Matches.Of(utf8, store.Hits(note), _detector.Tags);
        _idle.Add((finder, store));
        return matches;
    }
}
