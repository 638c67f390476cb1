using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Cli.Commands;

/// <summary><c>deid run INPUT -o OUTPUT</c></summary>
internal sealed class RunCommand
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "OUTPUT",
        Description = "In the input's format; .gz or .zst compresses it; - for standard output.",
        Required = true,
    };

    private readonly Option<string> _spans = Choices.Text("--spans", "FILE", "Also write the findings' offsets as JSON Lines.");
    private readonly Option<string> _summary = Choices.Text("--summary", "FILE", "Write the audit record as JSON.");
    private readonly Option<ReplaceMode?> _replace =
        Choices.OneOf("--replace", "What takes an identifier's place. Default: tag.", Enum.GetValues<ReplaceMode>());

    private readonly Option<string> _keyFile =
        Choices.Text("--key-file", "FILE", "The secret for surrogates, date offsets and pseudonyms.");
    private readonly Option<bool> _pseudonymize =
        Choices.Flag("--pseudonymize-ids", "Replace patient and note ids with keyed ones.");
    private readonly Option<string[]> _pseudonymColumns =
        Choices.Texts("--pseudonymize-column", "NAME", "A further column of ids to replace.");
    private readonly Option<bool> _noText =
        Choices.Flag("--no-text", "The table has no notes: only replace its ids and shift its dates.");
    private readonly Option<string> _rejects =
        Choices.Text("--rejects", "FILE", "Where skipped records go. Default: OUTPUT.rejects.");
    private readonly Option<Compression?> _compress =
        Choices.OneOf("--compress", "Default: by the output's extension.", Enum.GetValues<Compression>());

    private readonly Option<bool> _safe =
        Choices.Flag("--spreadsheet-safe", "Put ' before CSV cells that a spreadsheet would run as formulas.");
    private readonly Option<Shard?> _shard = Choices.Parsed(
        "--shard", "I/N", "Only the patients of shard I of N, counted from 0.",
        "I/N with I from 0 to N-1, such as 0/8", ReadShard);

    private readonly Option<bool> _learn = LearnCommand.FirstPassOption();
    private readonly Option<bool> _resume = Choices.Flag("--resume", "Go on with an interrupted run, or start if there is none.");
    private readonly Option<bool> _force = Choices.Flag("--force", "Overwrite existing outputs.");
    private readonly Option<bool> _quiet = Choices.Flag("--quiet", "No progress or summary; warnings and errors still show.");
    private readonly SiteOptionSet _site;
    private readonly InputOptionSet _input;

    private RunCommand(Command command)
    {
        command.Add(_output);
        _site = new(command);
        _input = new(command);
        Option[] own =
        [
            _learn, _replace, _keyFile, _pseudonymize, _pseudonymColumns, _noText, _spans, _summary,
            _rejects, _compress, _safe, _shard, _resume, _force, _quiet,
        ];
        foreach (Option option in own)
            command.Add(option);
    }

    public static Command Create()
    {
        Command command = new("run", "Scrub an archive of notes.");
        command.SetAction(new RunCommand(command).RunAsync);
        return command;
    }

    private static Shard? ReadShard(string text) =>
        text.Split('/') is [string i, string n] && int.TryParse(i, out int index) && int.TryParse(n, out int count)
        && index >= 0 && index < count ? new(index, count) : null;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using Interrupts interrupts = new(cancel);
        Reporter reporter = new(parsed.InvocationConfiguration.Error, parsed.GetValue(_quiet));
        ArchiveJob job = CreateJob(parsed, reporter);
        if (parsed.GetValue(_learn))
            job = await reporter.WatchAsync("Learning", () => job.LearnAsync(interrupts.Token));
        try
        {
            RunSummary summary = await reporter.WatchAsync("Scrubbing", () => job.RunAsync(interrupts.Token));
            reporter.Close(summary);
            return summary.Counts[Counter.Skipped] > 0 ? Exit.Skipped : Exit.Done;
        }
        catch (Exception error) when (error is OperationCanceledException or OutputException && job.LeftCheckpoint)
        {
            throw new DeidException($"{DeidApp.Describe(error)}; the same command with --resume goes on from here");
        }
    }

    private ArchiveJob CreateJob(ParseResult parsed, Reporter reporter)
    {
        string? keyFile = parsed.GetValue(_keyFile);
        SecretKey? key = keyFile is null ? null : KeyFile.Load(keyFile);
        if (keyFile is not null && KeyFile.IsExposed(keyFile))
            reporter.Warn($"others can read the key; restrict it with: chmod 600 {keyFile}");
        Site site = _site.Load(parsed, reporter.Warn);
        InputOptions options = _input.Read(parsed, site.Config) with
        {
            PseudonymizeIds = parsed.GetValue(_pseudonymize),
            PseudonymColumns = parsed.GetValue(_pseudonymColumns) ?? [],
            NoText = parsed.GetValue(_noText),
            SpreadsheetSafe = parsed.GetValue(_safe),
            Shard = parsed.GetValue(_shard) ?? Shard.Whole,
        };
        ScrubSettings settings = new(site) { Replace = parsed.GetValue(_replace) ?? ReplaceMode.Tag, Key = key };
        return new(_input.Path(parsed), options, settings, PlanOutputs(parsed, options))
        {
            Workers = _input.Workers(parsed),
            Listener = reporter.Listener,
            Resume = parsed.GetValue(_resume),
            OtherInputs = [.. new[] { keyFile, _site.ConfigPath(parsed) }.OfType<string>()],
        };
    }

    private OutputPlan PlanOutputs(ParseResult parsed, InputOptions options)
    {
        string output = parsed.GetRequiredValue(_output);
        string? rejects = parsed.GetValue(_rejects);
        if (rejects is not null && (!options.SkipBadRecords || rejects == "-"))
            throw new UsageException("--rejects names the file for --on-error skip, and needs that option");
        if (options.NoText && parsed.GetValue(_spans) is not null)
            throw new UsageException("--no-text gives no findings for --spans");
        if (options.SkipBadRecords && output.Length > 0)
            rejects ??= (Paths.IsDevice(output) ? "deid" : Path.TrimEndingDirectorySeparator(output)) + ".rejects";
        return new(output)
        {
            Spans = parsed.GetValue(_spans),
            Summary = parsed.GetValue(_summary),
            Rejects = rejects,
            Compression = parsed.GetValue(_compress),
            Force = parsed.GetValue(_force),
        };
    }
}
