using BenchmarkDotNet.Attributes;
using Deid.Bench.Corpus;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Bench.Benchmarks;

/// <summary>Cutting a stream into batches and parsing their records. The count is of notes.</summary>
public class ReaderBenchmarks
{
    private readonly NoteBatch _batch = new();
    private byte[] _input = [];
    private Work _work = null!;

    [Params(CorpusFile.Records, CorpusFile.Csv, CorpusFile.JsonLines)]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        _input = CorpusFile.InMemory(Workload.Generated, Format);
        _work = Work.Declare<ReaderBenchmarks>(Format, _input.Length, Workload.Generated.Length);
    }

    [Benchmark]
    public async Task<long> ReadAndParse()
    {
        await using NoteSource source = await NoteSource.OpenAsync(new MemoryStream(_input), "corpus", new(), "corpus" + Format);
        long notes = 0;
        for (_batch.Clear(); await source.FillAsync(_batch, CancellationToken.None); _batch.Clear())
        {
            source.Parse(_batch);
            notes += _batch.RowList.Count;
        }

        return _work.Check(notes);
    }
}
