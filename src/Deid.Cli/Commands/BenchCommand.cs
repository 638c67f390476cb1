using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline;
using Deid.Pipeline.Measuring;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Cli.Commands;

/// <summary><c>deid bench INPUT</c></summary>
internal sealed class BenchCommand
{
    private const long UsualBytes = 64 << 20;
    private const long UsualBytesForWorker = 8 << 20;

    private readonly Option<long?> _size = Choices.Parsed(
        "--size", "SIZE", "How much of the input to use; it is held in memory. Default: 64MB, or 8MB a worker if that is more.",
        "a size such as 500KB or 200MB", text => Sizes.Read(text) is > 0 and long size ? size : (long?)null);

    private readonly SiteOptionSet _site;
    private readonly InputOptionSet _input;

    private BenchCommand(Command command)
    {
        command.Add(_size);
        _site = new(command);
        _input = new(command);
    }

    public static Command Create()
    {
        Command command = new("bench", "Time each filter and stage, and the scaling up to --workers, on your own notes. Writes no file.");
        command.SetAction(new BenchCommand(command).RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        string path = _input.Path(parsed);
        using Interrupts interrupts = new(cancel);
        Reporter reporter = new(parsed.InvocationConfiguration.Error, quiet: true);
        Site site = _site.Load(parsed, reporter.Warn);
        InputOptions options = _input.Read(parsed, site.Config);
        int workers = _input.Workers(parsed);
        long size = parsed.GetValue(_size) ?? Math.Max(UsualBytes, UsualBytesForWorker * workers);
        CostReport report = await CostReport.MeasureAsync(
            () => OpenAsync(path, options), new(site), size, workers, new(reporter.Warn), interrupts.Token);
        report.Write(parsed.InvocationConfiguration.Output);
        return Exit.Done;
    }

    // A named pipe only shows itself when it is opened.
    private static async Task<NoteSource> OpenAsync(string path, InputOptions options)
    {
        NoteSource? source = Paths.IsDevice(path) ? null : await NoteSource.OpenAsync(path, options);
        if (source is not (null or StreamSource { Length: null }))
            return source;
        await using (source)
            throw new UsageException("bench reads its input several times, so it needs a file or a folder, not a pipe");
    }
}
