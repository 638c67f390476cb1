using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Learning;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Cli.Commands;

/// <summary><c>deid learn INPUT -o DIR</c></summary>
internal sealed class LearnCommand
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "DIR",
        Description = "The site folder to write. Files that a person has edited stay as they are.",
        Required = true,
    };

    private readonly Option<bool> _quiet = Choices.Flag("--quiet", "No progress or summary; warnings and errors still show.");
    private readonly SiteOptionSet _site;
    private readonly InputOptionSet _input;

    private LearnCommand(Command command)
    {
        command.Add(_output);
        _site = new(command);
        _input = new(command);
        command.Add(_quiet);
    }

    public static Command Create()
    {
        Command command = new("learn", "Derive a site folder from an archive: its staff, facilities, towns and patients' names.");
        command.SetAction(new LearnCommand(command).RunAsync);
        return command;
    }

    public static Option<bool> FirstPassOption() =>
        Choices.Flag("--learn", "Read the input twice, and learn the site on the first pass. It writes no site folder.");

    private async Task<LearnedSite> LearnAsync(ParseResult parsed, Reporter reporter, CancellationToken cancel)
    {
        Site site = _site.Load(parsed, reporter.Warn);
        await using NoteSource source = await LearningPass.OpenAsync(_input.Path(parsed), _input.Read(parsed, site.Config), cancel);
        LearningPass pass = new(new(site.Detection)) { Workers = _input.Workers(parsed), Listener = reporter.Listener };
        return await reporter.WatchAsync("Learning", () => pass.RunAsync(source, cancel));
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using Interrupts interrupts = new(cancel);
        TextWriter errors = parsed.InvocationConfiguration.Error;
        Reporter reporter = new(errors, parsed.GetValue(_quiet));
        string output = parsed.GetRequiredValue(_output);
        if (output.Length == 0 || (_input.Path(parsed) != "-" && Paths.IsWithin(output, _input.Path(parsed))))
            throw new UsageException("-o must name a folder outside the input");
        if (_site.Folders(parsed).Any(site => site.Length > 0 && Paths.Real(site) == Paths.Real(output)))
            throw new UsageException($"{output} is also given as --site, so its entries would not be learned again and would be lost; leave out that --site");
        LearnedFolder folder = new(output);
        LearnedSite learned = await LearnAsync(parsed, reporter, interrupts.Token);
        List<LearnedFile> files = folder.Write(learned);
        foreach (LearnedFile file in files.Where(file => file.BesideEdited))
            reporter.Warn($"a person's file was left as it is; the new version is {Path.Combine(output, file.Name)}, which no run reads");
        if (!parsed.GetValue(_quiet))
        {
            errors.WriteLine($"Learned from {learned.Counts[Counter.Read] - learned.Counts[Counter.Skipped]:N0} notes:");
            files.ForEach(file => errors.WriteLine($"{file.Entries,10:N0}  {Path.Combine(output, file.Name)}"));
            errors.WriteLine($"These files hold identifiers. Check {LearnedSite.Table}, then give the folder to deid run as --site.");
        }

        return learned.Counts[Counter.Skipped] > 0 ? Exit.Skipped : Exit.Done;
    }
}
