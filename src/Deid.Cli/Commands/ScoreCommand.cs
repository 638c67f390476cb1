using System.CommandLine;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Pipeline;
using Deid.Pipeline.Scoring;
using Deid.Pipeline.Scoring.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Cli.Commands;

/// <summary><c>deid score GOLD [FOUND]</c>: recall and precision against a gold standard.</summary>
internal sealed class ScoreCommand
{
    private readonly Argument<string> _gold = new("GOLD")
    {
        Description = "The marked identifiers: a .deid file, JSON Lines with \"spans\", a brat folder, or i2b2 2014 XML.",
    };

    private readonly Argument<string?> _found = new("FOUND")
    {
        Description = "The findings: a .phi file, or the --spans file of a run. Without it, the detector is run on the notes.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _json = Choices.Flag("--json", "Print the score as JSON.");
    private readonly Option<string> _text = Choices.Text("--text", "NOTES", "The original notes, for a gold of offsets alone.");
    private readonly Option<string> _misses = Choices.Text("--misses", "FILE", "List what was missed. It holds identifiers.");
    private readonly Option<string> _false = Choices.Text("--false-findings", "FILE", "List the findings that the gold lacks.");
    private readonly Option<bool> _force = Choices.Flag("--force", "Overwrite those lists.");
    private readonly Option<bool> _allWords = Choices.Flag("--all-words", "Count titles and linking words in the figures by word.");
    private readonly Option<ExtraNotes?> _extraNotes = Choices.OneOf(
        "--extra-notes",
        "Count the findings in notes that the gold lacks as false, or skip them. Default: count for a .deid gold, else skip.",
        Enum.GetValues<ExtraNotes>());

    private readonly SiteOptionSet _site;
    private readonly Option[] _detectorOptions;

    private ScoreCommand(Command command)
    {
        command.Add(_gold);
        command.Add(_found);
        Option[] own = [_json, _text, _misses, _false, _force, _allWords, _extraNotes];
        Array.ForEach(own, command.Add);
        _site = new(command);
        _detectorOptions = [.. command.Options.Except(own)];
    }

    public static Command Create()
    {
        Command command = new("score", "Measure recall and precision against a gold standard.");
        command.SetAction(new ScoreCommand(command).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        (TextWriter output, TextWriter errors) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        (string gold, string? found, string? text) = (parsed.GetRequiredValue(_gold), parsed.GetValue(_found), parsed.GetValue(_text));
        (string? misses, string? falseFindings) = (parsed.GetValue(_misses), parsed.GetValue(_false));
        CheckUsage(parsed, found, [gold, found, text, _site.ConfigPath(parsed)], [misses, falseFindings]);

        Site site = _site.Load(parsed, new Reporter(errors, quiet: true).Warn);
        Score score = new ScoreJob(gold, found)
        {
            Texts = text is null ? null : NoteTexts.Read(text, new() { TwoDigitYearThreshold = site.Config.TwoDigitYearThreshold }),
            Settings = site.Detection,
            ExtraNotes = parsed.GetValue(_extraNotes),
            AllWords = parsed.GetValue(_allWords),
        }.Run();

        MistakeList.Save(score, misses, falseFindings);
        if (parsed.GetValue(_json))
            ScoreReport.WriteJson(score, output);
        else
            ScoreReport.WriteText(score, output);
        ScoreReport.WriteWarnings(score, errors);
        return Exit.Done;
    }

    private void CheckUsage(ParseResult parsed, string? found, string?[] inputs, string?[] lists)
    {
        if (inputs.Concat(lists).FirstOrDefault(path => path is "" or ['-', '-', ..]) is string odd)
            throw new UsageException($"'{odd}' is neither an option nor the name of a file; see: deid score --help");
        if (found is not null && Array.Find(_detectorOptions, option => parsed.GetResult(option) is { Implicit: false }) is Option idle)
            throw new UsageException($"{idle.Name} cannot change findings that are already made; leave out either it or FOUND");

        List<string> taken = [.. inputs.OfType<string>()];
        foreach (string list in lists.OfType<string>())
        {
            if (Paths.IsDevice(list) || Directory.Exists(list))
                throw new UsageException($"{list}: a list of mistakes holds identifiers, so it must be a file of its own");
            if (taken.Find(other => Paths.IsWithin(list, other)) is string clash)
                throw new UsageException($"{list} would be written over or into {clash}; choose another name");
            if (File.Exists(list) && !parsed.GetValue(_force))
                throw new UsageException($"{list} exists; --force overwrites it");
            taken.Add(list);
        }
    }
}
