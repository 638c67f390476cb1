using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Tests;

/// <summary>What a run in memory gave.</summary>
internal sealed record Scrubbed(byte[] Bytes, string Spans, byte[] Rejects, List<string> Warnings, RunResult Result)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public Counts Counts => Result.Counts;
}

/// <summary>Runs the whole graph from bytes to bytes.</summary>
internal sealed record Scrubbing(string FileName)
{
    public const string Okoro = "Dr. [**Last Name (STitle) 1**]";

    public static readonly ScrubSettings Usual = new(Site.Load(new(), []));
    public static readonly ScrubSettings Shifting = Usual with { Site = Site.Load(new() { DateOffset = 1993 }, []) };

    public InputOptions Options { get; init; } = new();

    public ScrubSettings Settings { get; init; } = Usual;

    public int Workers { get; init; } = 2;

    public Scrubbing Skipping => this with { Options = Options with { SkipBadRecords = true } };

    public Scrubbing InChunksOf(int bytes) => this with { Options = Options with { ChunkBytes = bytes } };

    public Scrubbed Run(string input) => Run(Encoding.UTF8.GetBytes(input));

    public Scrubbed Run(byte[] input) => Run(new MemoryStream(input));

    public Scrubbed Run(Stream input) => Task.Run(() => RunAsync(input)).GetAwaiter().GetResult();

    public string Failure(string input) => Assert.ThrowsAny<DeidException>(() => Run(input)).Message;

    private async Task<Scrubbed> RunAsync(Stream input)
    {
        await using NoteSource source = await NoteSource.OpenAsync(input, FileName, Options, FileName);
        MemoryStream main = new(), spans = new(), rejects = new();
        Sink[] sinks =
        [
            Sinks.For(OutputKind.Main, OutputFile.Of(main, "main"), source, Settings),
            Sinks.For(OutputKind.Spans, OutputFile.Of(spans, "spans"), source, Settings),
            Sinks.For(OutputKind.Rejects, OutputFile.Of(rejects, "rejects"), source, Settings),
        ];
        List<string> warnings = [];
        RunResult result =
            await new ScrubRun(source, Settings, sinks) { Workers = Workers, Listener = new(warnings.Add) }.RunAsync(default);
        return new(main.ToArray(), Encoding.UTF8.GetString(spans.ToArray()), rejects.ToArray(), warnings, result);
    }
}
