using System.Diagnostics;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Learning;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>A run from paths to paths: it checks the outputs, keeps a checkpoint, and publishes everything or nothing.</summary>
internal sealed record ArchiveJob(string Input, InputOptions Options, ScrubSettings Settings, OutputPlan Outputs)
{
    public int Workers { get; init; } = Environment.ProcessorCount;

    public RunListener Listener { get; init; } = new();

    public bool Resume { get; init; }

    /// <summary>Other files that no output may replace, such as the config and the key.</summary>
    public IReadOnlyList<string> OtherInputs { get; init; } = [];

    /// <summary>Whether the last failure left a checkpoint that <see cref="Resume"/> can go on from.</summary>
    public bool LeftCheckpoint { get; private set; }

    /// <summary>Reads the input once, and gives the same job with what that taught.</summary>
    public async Task<ArchiveJob> LearnAsync(CancellationToken cancel)
    {
        Check();
        foreach (string path in Outputs.All.Where(path => path != Outputs.Main || !Directory.Exists(Input)))
            OutputFile.CheckCreatable(path);
        FirstPass pass = new(Input, Options, Workers, Listener);
        return this with { Settings = await pass.RunAsync(Settings, source => CanKeepCheckpoint(source), cancel) };
    }

    public async Task<RunSummary> RunAsync(CancellationToken cancel)
    {
        long start = Stopwatch.GetTimestamp();
        Check();
        await using NoteSource source = await Task.Run(() => NoteSource.OpenAsync(Input, Options), cancel).WaitAsync(cancel);
        if (FormatDetection.OfPath(Outputs.Main) is FormatName named && named != source.Format.Name)
            Listener.Warn?.Invoke($"{Outputs.Main} gets the input's format, whatever its extension says");
        RunSummary summary = new(this, source);
        List<Sink> sinks = [];
        OutputFile? summaryFile = null;
        Checkpoint? checkpoint = OpenCheckpoint(source, summary);
        try
        {
            foreach ((OutputKind kind, string path) in Outputs.Streams)
                sinks.Add(Outputs.Open(kind, path, source, Settings, checkpoint is { Resumes: true }));
            summaryFile = Outputs.Summary is null ? null : OutputFile.Open(Outputs.Summary);
            checkpoint = Attach(checkpoint, sinks);
            summary.Result =
                await new ScrubRun(source, Settings, sinks) { Workers = Workers, Listener = Listener, Checkpoint = checkpoint }
                .RunAsync(cancel);
            summary.Elapsed = Stopwatch.GetElapsedTime(start);
            summaryFile?.Write(SummaryJson.Of(summary));
            summaryFile?.Finish();
            Publish(sinks, summary.Result.Counts);
            summaryFile?.Publish();
            checkpoint?.Delete();
            return summary;
        }
        catch (Exception error)
        {
            summaryFile?.Discard();
            Abandon(sinks, checkpoint, error, finished: summary.Result is not null);
            throw;
        }
    }

    private void Check()
    {
        ScrubRun.Check(Options, Settings);
        string inputFile = Input == "-" ? "/dev/stdin" : Input;
        Outputs.CheckApart(
            [inputFile, .. OtherInputs, .. Settings.Site.Files.Select(file => file.Path)], Directory.Exists(Input));
        if (!Resume && !Outputs.Force && Outputs.All.FirstOrDefault(OutputPlan.IsTaken) is string taken)
            throw new UsageException($"{taken} exists; --force overwrites it");
    }

    private bool CanKeepCheckpoint(NoteSource source)
    {
        string? obstacle = source is FolderSource ? "a folder"
            : source is not StreamSource ? "Parquet, whose footer is written last"
            : Paths.IsDevice(Input) || source.Length is null ? "standard input or a pipe"
            : Outputs.Main is null || Options.ClassicLayout ? "the classic call"
            : Outputs.Streams.Any(stream => Paths.IsDevice(stream.Path)) ? "standard output or a device"
            : null;
        return obstacle is not null && Resume
            ? throw new UsageException($"--resume does not work with {obstacle}; run without it, in parts with --shard if need be")
            : obstacle is null;
    }

    private Checkpoint? OpenCheckpoint(NoteSource source, RunSummary summary)
    {
        if (!CanKeepCheckpoint(source))
            return null;
        string path = Checkpoint.PathFor(Outputs.Main!);
        try
        {
            if (!Resume && File.Exists(path))
                Listener.Warn?.Invoke($"an unfinished run left {path}; without --resume, this one starts from the beginning");
            return new(
                path, $"{source.Length} {File.GetLastWriteTimeUtc(Paths.Real(Input)).Ticks}", summary.Fingerprint(), Resume);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw OutputFile.Failure(Outputs.Main!, error);
        }
    }

    // A named pipe only shows itself when it is opened.
    private Checkpoint? Attach(Checkpoint? checkpoint, List<Sink> sinks)
    {
        if (checkpoint is null || sinks.TrueForAll(sink => sink is StreamSink { File.IsFile: true }))
        {
            checkpoint?.Sinks = [.. sinks.Cast<StreamSink>()];
            return checkpoint;
        }

        checkpoint.Delete();
        return Resume ? throw new UsageException("--resume does not work with a pipe; run without it") : null;
    }

    private void Publish(List<Sink> sinks, Counts counts)
    {
        // With --resume and no checkpoint, an output that is there may be this very run's, finished just before a kill.
        foreach ((Sink sink, (_, string path)) in sinks.Zip(Outputs.Streams))
        {
            if (Resume && !Outputs.Force && OutputPlan.IsTaken(path) && !((StreamSink)sink).File.MatchesExisting())
                throw new UsageException($"{path} exists and is not what this run gives; --resume --force overwrites it");
        }

        foreach (Sink sink in sinks)
        {
            if (sink.Kind != OutputKind.Rejects || counts[Counter.Skipped] > 0)
            {
                sink.Publish();
                continue;
            }

            sink.Discard();
            if (OutputPlan.IsTaken(Outputs.Rejects!))
                File.Delete(Outputs.Rejects!);
        }
    }

    private void Abandon(List<Sink> sinks, Checkpoint? checkpoint, Exception error, bool finished)
    {
        // A bad record would stop a resumed run too, and mending it changes the input.
        bool canGoOn = finished || error is not (InputException or UsageException);
        bool keep = checkpoint is not null && (checkpoint.Sinks.Count > 0 ? canGoOn : checkpoint.Resumes);
        LeftCheckpoint = keep && error is not CannotResumeException;
        foreach (Sink sink in sinks)
        {
            if (keep)
                sink.Dispose();
            else
                sink.Discard();
        }

        if (keep)
            checkpoint!.Dispose();
        else
            checkpoint?.Delete();
    }
}
