using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Learning;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Review;

/// <summary>What a page shows.</summary>
/// <param name="Run">Of the whole input.</param>
/// <param name="Searched">The count of notes beyond the sample that were searched for near misses.</param>
/// <param name="TooLong">The count of notes that were too long to be drawn.</param>
internal sealed record ReviewResult(RunResult Run, IReadOnlyList<ShownNote> Notes, int Searched, long TooLong);

/// <summary>Scrubs a whole archive, keeps only a sample of the result, and writes the page on which a person checks it.</summary>
internal sealed record ReviewJob(string Input, InputOptions Options, ScrubSettings Settings, string Output)
{
    public const int UsualSampleSize = 100;
    public const long UsualSeed = 1;
    private const int ReserveSize = 2000;

    public int SampleSize { get; init; } = UsualSampleSize;

    /// <summary>The most notes to add for their near misses. Null for one in five of the sample's size.</summary>
    public int? Doubtful { get; init; }

    public long Seed { get; init; } = UsualSeed;

    public bool Force { get; init; }

    public int Workers { get; init; } = Environment.ProcessorCount;

    public RunListener Listener { get; init; } = new();

    /// <summary>Other files that the page may not replace, such as the config and the key.</summary>
    public IReadOnlyList<string> OtherInputs { get; init; } = [];

    /// <inheritdoc cref="ArchiveJob.LearnAsync"/>
    public async Task<ReviewJob> LearnAsync(CancellationToken cancel)
    {
        CheckPaths();
        ScrubRun.Check(Options, Settings);
        OutputFile.CheckCreatable(Output);
        return this with { Settings = await new FirstPass(Input, Options, Workers, Listener).RunAsync(Settings, _ => { }, cancel) };
    }

    public async Task<ReviewResult> RunAsync(CancellationToken cancel)
    {
        CheckPaths();
        ScrubRun.Check(Options, Settings);
        await using NoteSource source = await Task.Run(() => NoteSource.OpenAsync(Input, Options), cancel).WaitAsync(cancel);

        // Opened first, so that a page which cannot be written fails before the long read.
        using OutputFile page = OutputFile.Open(Output, ownerOnly: true);
        try
        {
            ReviewResult result = await DrawAsync(source, cancel);
            ReviewPage.Write(ReviewJson.Of(this, result), page);
            page.Finish();
            page.Publish();
            return result;
        }
        catch
        {
            page.Discard();
            throw;
        }
    }

    private void CheckPaths()
    {
        if (Output == "-")
            throw new UsageException("the page holds identifiers, so it goes to a file that only you can read, not to standard output");
        string[] inputs = [Input == "-" ? "/dev/stdin" : Input, .. OtherInputs, .. Settings.Site.Files.Select(file => file.Path)];
        new OutputPlan(Output).CheckApart(inputs, mainIsFolder: false);
        if (!Force && OutputPlan.IsTaken(Output))
            throw new UsageException($"{Output} exists; --force overwrites it");
    }

    private async Task<ReviewResult> DrawAsync(NoteSource source, CancellationToken cancel)
    {
        int doubtful = Doubtful ?? SampleSize / 5;
        using Sampler sampler = new(SampleSize, doubtful == 0 ? 0 : ReserveSize, Seed);
        RunResult run = await new ScrubRun(source, Settings, [sampler]) { Workers = Workers, Listener = Listener }.RunAsync(cancel);
        (IReadOnlyList<SampledNote> sample, IReadOnlyList<SampledNote> reserve) = (sampler.Sample, sampler.Reserve);
        if (sample.Count == 0)
            throw new InputException(source.Name, run.Counts[Counter.Written] == 0 ? "no notes to review" : "every note is over 1 MB, too long to show");
        NoteChoice choice = new(Settings.Detector, new() { MaxDegreeOfParallelism = Workers, CancellationToken = cancel });
        return new(run, choice.Choose(sample, reserve, doubtful), reserve.Count, sampler.TooLong);
    }
}
