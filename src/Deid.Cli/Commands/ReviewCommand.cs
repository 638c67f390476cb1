using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Review;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Cli.Commands;

/// <summary><c>deid review INPUT -o PAGE.html</c></summary>
internal sealed class ReviewCommand
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "PAGE.html",
        Description = "The page. It holds identifiers, so only its owner can read it.",
        Required = true,
    };

    private readonly Option<int?> _sample = Count("--sample", $"Notes in the random sample. Default: {ReviewJob.UsualSampleSize}.", 1, 10_000);
    private readonly Option<int?> _doubtful =
        Count("--doubtful", "Further notes, chosen for their near misses. Default: a fifth of --sample.", 0, 2000);

    private readonly Option<long?> _seed = Choices.Parsed(
        "--seed", "N", $"Another seed draws another sample. Default: {ReviewJob.UsualSeed}.", "a whole number", text =>
            long.TryParse(text, out long seed) ? seed : (long?)null);

    private readonly Option<ReplaceMode?> _replace = Choices.OneOf("--replace", "As for deid run. Default: tag.", Enum.GetValues<ReplaceMode>());
    private readonly Option<string> _keyFile = Choices.Text("--key-file", "FILE", "The secret for surrogates and date offsets.");
    private readonly Option<bool> _learn = LearnCommand.FirstPassOption();
    private readonly Option<bool> _force = Choices.Flag("--force", "Overwrite an existing page.");
    private readonly Option<bool> _quiet = Choices.Flag("--quiet", "No progress or summary; warnings and errors still show.");
    private readonly SiteOptionSet _site;
    private readonly InputOptionSet _input;

    private ReviewCommand(Command command)
    {
        foreach (Option option in (Option[])[_output, _sample, _seed, _doubtful])
            command.Add(option);
        _site = new(command);
        _input = new(command);
        foreach (Option option in (Option[])[_learn, _replace, _keyFile, _force, _quiet])
            command.Add(option);
    }

    public static Command Create()
    {
        Command command = new("review", "Write a page on which a person checks a sample of what deid run would do.");
        command.SetAction(new ReviewCommand(command).RunAsync);
        return command;
    }

    private static Option<int?> Count(string name, string description, int least, int most) =>
        Choices.Parsed(name, "N", description, $"a number from {least} to {most}", text =>
            int.TryParse(text, out int count) && count >= least && count <= most ? count : (int?)null);

    private static string Describe(ReviewJob job, ReviewResult result)
    {
        int random = result.Notes.Count(note => note.IsRandom), chosen = result.Notes.Count - random;
        return $"Wrote {job.Output}: {random:N0} of {result.Run.Counts[Counter.Written]:N0} notes drawn with seed {job.Seed}"
            + $"{(chosen > 0 ? $", and {chosen:N0} more for their near misses" : "")}.\n"
            + "Open it in a browser. It holds identifiers: guard it like the archive.";
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using Interrupts interrupts = new(cancel);
        Reporter reporter = new(parsed.InvocationConfiguration.Error, parsed.GetValue(_quiet));
        ReviewJob job = CreateJob(parsed, reporter);
        if (parsed.GetValue(_learn))
            job = await reporter.WatchAsync("Learning", () => job.LearnAsync(interrupts.Token));
        ReviewResult result = await reporter.WatchAsync("Sampling", () => job.RunAsync(interrupts.Token));
        if (result.TooLong > 0)
            reporter.Warn($"{result.TooLong:N0} note(s) over 1 MB are too long to show, and had no chance to be in the sample");
        if (!parsed.GetValue(_quiet))
            parsed.InvocationConfiguration.Error.WriteLine(Describe(job, result));
        return result.Run.Counts[Counter.Skipped] > 0 ? Exit.Skipped : Exit.Done;
    }

    private ReviewJob CreateJob(ParseResult parsed, Reporter reporter)
    {
        string? keyFile = parsed.GetValue(_keyFile);
        if (keyFile is not null && File.Exists(keyFile) && KeyFile.IsExposed(keyFile))
            reporter.Warn($"others can read the key; restrict it with: chmod 600 {keyFile}");
        Site site = _site.Load(parsed, reporter.Warn);
        ScrubSettings settings = new(site)
        {
            Replace = parsed.GetValue(_replace) ?? ReplaceMode.Tag,
            Key = keyFile is null ? null : KeyFile.Load(keyFile),
        };
        return new(_input.Path(parsed), _input.Read(parsed, site.Config), settings, parsed.GetRequiredValue(_output))
        {
            SampleSize = parsed.GetValue(_sample) ?? ReviewJob.UsualSampleSize,
            Doubtful = parsed.GetValue(_doubtful),
            Seed = parsed.GetValue(_seed) ?? ReviewJob.UsualSeed,
            Force = parsed.GetValue(_force),
            Workers = _input.Workers(parsed),
            Listener = reporter.Listener,
            OtherInputs = [.. new[] { keyFile, _site.ConfigPath(parsed) }.OfType<string>()],
        };
    }
}
