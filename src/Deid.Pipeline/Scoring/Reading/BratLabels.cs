using System.Text.RegularExpressions;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Reads brat's standoff format: <c>NOTE.ann</c> beside <c>NOTE.txt</c>.</summary>
internal static partial class BratLabels
{
    // Relations, events, attributes, modifiers, normalisations, equivalences and comments mark no text.
    private const string OtherKinds = "REAMN*#";

    /// <param name="name">The path of the <c>.ann</c> file inside its folder.</param>
    public static LabelledNote Read(string path, string name)
    {
        string textPath = Path.ChangeExtension(path, ".txt");
        LabelledNote note = new(null, Path.ChangeExtension(name, ".txt"), new(path))
        {
            Text = File.Exists(textPath) ? ScoringFiles.ReadAll(textPath) : null,
        };
        CodePointText? text = note.Text is null ? null : new(note.Text);
        foreach ((string line, Origin origin) in ScoringFiles.Lines(path))
        {
            if (OtherKinds.Contains(line[0]))
                continue;
            if (TextBound().Match(line) is not { Success: true } match)
                throw origin.Error("expected 'T<n> <category> <start> <end> <text>'");

            // Each fragment is a span of its own, so that finding one does not excuse leaving another.
            Label[] fragments = [.. match.Groups["start"].Captures.Zip(match.Groups["end"].Captures,
                (start, end) => origin.ReadLabel(start.ValueSpan, end.ValueSpan, match.Groups["category"].Value))];
            if (text is not null && match.Groups["text"] is { Success: true } quoted && !text.Spells(fragments, quoted.Value))
            {
                throw origin.Error($"{textPath} has other text at these offsets; they must count code points, "
                    + "with line ends as that file has them");
            }

            note.Labels.AddRange(fragments);
        }

        return note;
    }

    [GeneratedRegex(@"^T\S*\s+(?<category>\S+) (?<start>[0-9]+) (?<end>[0-9]+)(?:;(?<start>[0-9]+) (?<end>[0-9]+))*(?:\s(?<text>.*))?$")]
    private static partial Regex TextBound();
}
