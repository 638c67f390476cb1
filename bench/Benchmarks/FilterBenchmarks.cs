using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Scanning;
using Deid.Pipeline.Measuring;

namespace Deid.Bench.Benchmarks;

/// <summary>
/// Each filter alone. It changes the tokens and depends on the filters before it, so every note is made ready anew, in a
/// finder of its own, before each call. The count is of the filter's findings and of the candidates that it hands on.
/// </summary>
public class FilterBenchmarks
{
    private static readonly SampleNote[] Notes = Workload.Notes[..1000];
    private static readonly Finder[] Finders = [.. Notes.Select(_ => Workload.Settings.Detector.CreateFinder())];

    private int _place;
    private Work _work = null!;

    public static IEnumerable<string> Names => Finders[0].Chain.Select(filter => filter.Name);

    [ParamsSource(nameof(Names))]
    public string Filter { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        _place = Names.ToList().IndexOf(Filter);
        _work = Work.Declare<FilterBenchmarks>(Filter, Workload.BytesOf(Notes), Workload.Observe(Notes, _place, Run));

        // The few short calls of the usual warm-up end before the runtime has optimised the filter.
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start).TotalSeconds < 1; Find())
            RunEarlierFilters();
    }

    [IterationSetup]
    public void RunEarlierFilters()
    {
        foreach ((SampleNote note, Finder finder) in Notes.Zip(Finders))
        {
            finder.Scan.StartNote(note.Patient, note.Date, Detail.None);
            finder.Read(note.Text);
            foreach (IFilter filter in finder.Chain.AsSpan(0, _place))
                filter.Find(finder.Scan);
        }
    }

    [Benchmark]
    public long Find()
    {
        long count = 0;
        foreach (Finder finder in Finders)
            count += Run(finder.Chain[_place], finder.Scan);
        return _work.Check(count);
    }

    private static int Run(IFilter filter, Scan scan)
    {
        (int hits, int candidates) = (scan.Hits.Count, scan.Doubts.Count + scan.ListedWords.Count);
        filter.Find(scan);
        return FilterTimer.CountFindings(scan, hits) + scan.Doubts.Count + scan.ListedWords.Count - candidates;
    }
}
