using System.Diagnostics;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Scanning;

namespace Deid.Pipeline.Measuring;

/// <param name="Hits">What a filter found, before overlaps are merged and patient memory adds to it; null for other steps.</param>
internal sealed record FilterCost(string Name, TimeSpan Time, long? Hits);

/// <summary>Times each step of <see cref="Finder.FindPhi"/> in its place, so that it meets the caches as it does in a run.</summary>
internal sealed class FilterTimer
{
    private const int NotesInSlice = 64;

    private readonly Finder _finder;
    private readonly FindingStore _store = new();
    private readonly string[] _names;
    private readonly long[] _ticks;
    private readonly long[] _hits;
    private long _lastLap;

    public FilterTimer(Detector detector)
    {
        _finder = detector.CreateFinder();
        _names = ["tokenizer and automaton", .. _finder.Chain.Select(filter => filter.Name), "merging"];
        (_ticks, _hits) = (new long[_names.Length], new long[_names.Length]);
        for (int i = 0; i < _finder.Chain.Length; i++)
            _finder.Chain[i] = new TimedFilter(_finder.Chain[i], this, i + 1);
    }

    /// <summary>How many of a scan's hits, from <paramref name="first"/> on, are findings without patient memory.</summary>
    public static int CountFindings(Scan scan, int first)
    {
        int count = 0;
        for (int i = first; i < scan.Hits.Count; i++)
            count += scan.Hits[i].Memory is MemoryRole.None or MemoryRole.Teaches ? 1 : 0;
        return count;
    }

    /// <summary>
    /// A thread's clock is too slow to read between filters, so this is elapsed time. Each short slice of the notes counts
    /// with its best round, which leaves out the moments when another thread had the core.
    /// </summary>
    public List<FilterCost> Measure(IReadOnlyList<SampleNote> notes, int rounds, CancellationToken cancel)
    {
        SampleNote[][] slices = [.. notes.Chunk(NotesInSlice)];
        long[][] best = [.. slices.Select(_ => Enumerable.Repeat(long.MaxValue, _names.Length).ToArray())];
        for (int round = 0; round < rounds; round++)
        {
            Array.Clear(_hits);
            foreach ((SampleNote[] slice, long[] ticks) in slices.Zip(best))
            {
                cancel.ThrowIfCancellationRequested();
                Time(slice);
                for (int step = 0; step < ticks.Length; step++)
                    ticks[step] = Math.Min(ticks[step], _ticks[step]);
            }
        }

        return [.. _names.Select((name, step) => new FilterCost(
            name, Stopwatch.GetElapsedTime(0, best.Sum(ticks => ticks[step])), step == 0 || step == _names.Length - 1 ? null : _hits[step]))];
    }

    private void Time(SampleNote[] slice)
    {
        Array.Clear(_ticks);
        _store.Clear();
        _lastLap = Stopwatch.GetTimestamp();
        foreach (SampleNote note in slice)
        {
            _finder.FindPhi(note.Text, note.Patient, note.Date, _store);
            Lap(_names.Length - 1);
        }
    }

    private void Lap(int step)
    {
        long now = Stopwatch.GetTimestamp();
        _ticks[step] += now - _lastLap;
        _lastLap = now;
    }

    private sealed class TimedFilter(IFilter filter, FilterTimer timer, int step) : IFilter
    {
        public string Name => filter.Name;

        public void Find(Scan scan)
        {
            if (step == 1)
                timer.Lap(0);
            int before = scan.Hits.Count;
            filter.Find(scan);
            timer._hits[step] += CountFindings(scan, before);
            timer.Lap(step);
        }
    }
}
