using BenchmarkDotNet.Attributes;
using Deid.Matching.Text;
using Deid.Pipeline.Measuring;

namespace Deid.Bench.Benchmarks;

/// <summary>Folding, tokenizing and one look-up a word. The count is of tokens.</summary>
public class TokenizerBenchmarks
{
    private readonly Tokenizer _tokenizer = new();
    private readonly Passage _passage = Workload.Settings.Detector.CreateFinder().Scan.Passage;
    private Work _work = null!;

    [GlobalSetup]
    public void Prepare() => _work = Work.Declare<TokenizerBenchmarks>(
        null, Workload.BytesOf(Workload.Notes), Workload.Observe(Workload.Notes, 0, (_, scan) => scan.Passage.End - Passage.First));

    [Benchmark]
    public long Tokenize()
    {
        long tokens = 0;
        foreach (SampleNote note in Workload.Notes)
        {
            _tokenizer.Read(note.Text, _passage);
            tokens += _passage.End - Passage.First;
        }

        return _work.Check(tokens);
    }
}
