using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Scoring;
using Deid.Pipeline.Settings;

namespace Deid.Cli.Commands;

/// <summary><c>deid NAME CONFIG</c>, the call of deid 1.1. The working directory is the site folder.</summary>
internal sealed class ClassicCommand
{
    private const string Extension = ".text";

    private readonly Argument<string> _name =
        new("NAME") { Description = "Reads NAME.text; writes NAME.res, NAME.phi and NAME.info." };
    private readonly Argument<string> _config = new("CONFIG") { Description = "A config file, such as deid.config." };
    private readonly Option<int?> _workers = Choices.Workers();
    private readonly Option<bool> _noBuiltIn = SiteOptionSet.NoBuiltInLists();
    private readonly Option<DateOrder?> _dateOrder = InputOptionSet.DateOrderOption();
    private readonly Option<bool> _quiet = Choices.Flag("--quiet", "No progress.");

    /// <summary>A corpus may have a command's name, as in <c>deid review deid.config</c> beside <c>review.text</c>.</summary>
    public static bool IsMeant(string[] args, RootCommand root) => args is [[not ('-' or '['), ..] name, string config, ..]
        && (root.Subcommands.All(command => command.Name != name)
            || (args.Length == 2 && config.EndsWith(".config", StringComparison.Ordinal) && File.Exists(name + Extension)));

    public static Command Create()
    {
        ClassicCommand classic = new();
        RootCommand command = new("The call of deid 1.1.")
        {
            classic._name, classic._config, classic._workers, classic._noBuiltIn, classic._dateOrder, classic._quiet,
        };
        command.SetAction(classic.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        string name = FindCorpus(parsed.GetRequiredValue(_name));
        string configPath = parsed.GetRequiredValue(_config);
        Config config = ConfigFile.Load(configPath);
        if (config.CompareWithGold && !File.Exists(name + ".deid"))
            throw new InputException(name + ".deid", "no such file, but the config has \"Gold standard comparison = 1\"");

        (TextWriter output, TextWriter errors) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        using Interrupts interrupts = new(cancel);
        Reporter reporter = new(errors, parsed.GetValue(_quiet));
        Site site = Site.Load(config, ["."], builtInLists: !parsed.GetValue(_noBuiltIn), reporter.Warn);
        InputOptions options = new()
        {
            Format = FormatName.Records,
            ClassicLayout = true,
            DateOrder = parsed.GetValue(_dateOrder) ?? DateOrder.Usual,
            TwoDigitYearThreshold = config.TwoDigitYearThreshold,
        };
        OutputPlan outputs =
            new(config.CompareWithGold ? null : name + ".res") { Phi = name + ".phi", Info = name + ".info", Force = true };
        ArchiveJob job = new(name + Extension, options, new(site), outputs)
        {
            Workers = parsed.GetValue(_workers) ?? Environment.ProcessorCount,
            Listener = reporter.Listener,
            OtherInputs = [configPath],
        };
        RunSummary summary = await reporter.WatchAsync("Scrubbing", () => job.RunAsync(interrupts.Token));
        if (config.CompareWithGold)
        {
            ScoreJob.PrintClassic(name + ".deid", outputs.Phi, output, errors);
            return Exit.Done;
        }

        reporter.ShowNotices(summary);
        output.WriteLine($"Scrubbed text: {outputs.Main}");
        output.WriteLine($"Offsets of the findings: {outputs.Phi}");
        output.WriteLine($"Findings and kept candidates, with their text: {outputs.Info}");
        return Exit.Done;
    }

    private static string FindCorpus(string typed)
    {
        string path = typed.EndsWith(Extension, StringComparison.Ordinal) ? typed : typed + Extension;
        return File.Exists(path) ? path[..^Extension.Length] : throw new InputException(path, "no such file; see: deid --help");
    }
}
