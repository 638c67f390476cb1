using System.CommandLine;
using System.Text;
using Deid.Cli.Feedback;
using Deid.Cli.Options;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Pipeline.Finding;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Text;

namespace Deid.Cli.Commands;

/// <summary><c>deid explain [TEXT]</c>: why each word was removed or kept.</summary>
internal sealed class ExplainCommand
{
    private readonly Argument<string[]> _text = new("TEXT") { Description = "A note. Without it, standard input is read." };
    private readonly Option<string> _patient =
        Choices.Text("--patient", "ID", "The note's patient, for the site's known identifiers.");
    private readonly Option<DateOnly?> _date =
        Choices.Parsed("--date", "DATE", "The note's date.", "a date such as 2019-03-04", text =>
        new DateCells(DateOrder.Usual, twoDigitYearThreshold: 30).Read(Encoding.UTF8.GetBytes(text)).Date);

    private readonly SiteOptionSet _site;

    private ExplainCommand(Command command)
    {
        command.Add(_text);
        _site = new(command);
        command.Add(_patient);
        command.Add(_date);
    }

    public static Command Create()
    {
        Command command = new("explain", "Show each finding and each kept candidate of a note, with the evidence.");
        command.SetAction(new ExplainCommand(command).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        string[] words = parsed.GetValue(_text) ?? [];
        if (Array.Find(words, word => word is ['-', '-', >= 'a' and <= 'z', ..] && !word.Contains(' ')) is string unknown)
            throw new Pipeline.UsageException($"{unknown} is not an option; see: deid explain --help");
        Detector detector =
            new(_site.Load(parsed, new Reporter(parsed.InvocationConfiguration.Error, quiet: true).Warn).Detection);
        ReadOnlySpan<byte> text = words is [] or ["-"]
            ? ReadStandardInput().Span
            : Encoding.UTF8.GetBytes(string.Join(' ', words));
        FindingStore store = new(Detail.Evidence);
        int note = new NoteScanner(detector)
            .Scan(text, Encoding.UTF8.GetBytes(parsed.GetValue(_patient) ?? ""), parsed.GetValue(_date), store);
        store.Settle(note, null);

        List<Weighing> weighings = store.Explain(note);
        OffsetWalker offsets = new(text);
        foreach (Weighing weighing in weighings)
        {
            string range = $"{offsets.ToCodePoints(weighing.Start)}-{offsets.ToCodePoints(weighing.End)}";
            string found = Printable(Encoding.UTF8.GetString(text[weighing.Start..weighing.End]));
            string score = weighing.Score is double odds ? $"  score {odds:+0.0;-0.0}" : "";
            output.WriteLine(
                $"{(weighing.Removed ? "removed" : "kept   ")} {range} \"{found}\"  {detector.Tags.Text(weighing.Tag)}{score}");
            foreach (Evidence evidence in weighing.Evidence)
                output.WriteLine($"  {(evidence.Weight == 0 ? "" : $"{evidence.Weight:+0.0;-0.0}"),10}  {Printable(evidence.Name)}");
        }

        if (weighings.Count == 0)
            output.WriteLine("No findings, and no candidates.");
        return Exit.Done;
    }

    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static ReadOnlyMemory<byte> ReadStandardInput()
    {
        using MemoryStream all = new();
        Console.OpenStandardInput().CopyTo(all);
        return TextEncoding.ToUtf8(all.ToArray());
    }
}
