using BenchmarkDotNet.Attributes;
using Deid.Bench.Corpus;
using Deid.Pipeline.Measuring;
using Deid.Pipeline.Reading;

namespace Deid.Bench.Benchmarks;

/// <summary>The whole graph, from records in memory to rendered output. The count is of findings.</summary>
public class GraphBenchmarks
{
    private byte[] _records = [];
    private Work _work = null!;

    public static IEnumerable<int> WorkerCounts => TrialRun.WorkerCounts(Environment.ProcessorCount);

    [ParamsSource(nameof(WorkerCounts))]
    public int Workers { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _records = CorpusFile.InMemory(Workload.Generated, CorpusFile.Records);
        _work = Work.Declare<GraphBenchmarks>(Workers, _records.Length, Workload.CountFindings());
    }

    [Benchmark]
    public async Task<long> Scrub()
    {
        NoteSource source = await NoteSource.OpenAsync(new MemoryStream(_records), "corpus", new());
        return _work.Check((await TrialRun.RunAsync(source, Workload.Settings, Workers, CancellationToken.None)).Counts.Findings);
    }
}
