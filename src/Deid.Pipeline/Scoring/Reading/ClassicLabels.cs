using System.Text.RegularExpressions;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Reads deid 1.1's files of offsets: <c>.deid</c> and <c>.phi</c>, <c>.types</c> and <c>-phi.phrase</c>.</summary>
internal static partial class ClassicLabels
{
    public static bool IsHeading(string line) => Heading().IsMatch(line);

    public static bool IsCategoryLine(string line) => CategoryLine().IsMatch(line);

    public static IEnumerable<LabelledNote> ReadOffsets(string path)
    {
        LabelledNote? note = null;
        foreach ((string line, Origin origin) in ScoringFiles.Lines(path))
        {
            if (Heading().Match(line) is { Success: true } heading)
            {
                if (note is not null)
                    yield return note;
                string patient = heading.Groups["patient"].Value.Trim();
                note = new(patient.Length == 0 ? null : patient, heading.Groups["note"].Value.Trim(), origin);
            }
            else if (note is not null && Offsets().Match(line) is { Success: true } offsets)
            {
                note.Labels.Add(ReadLabel(offsets, origin));
            }
            else
            {
                throw origin.Error("expected 'Patient <id> Note <id>', or three offsets below such a heading");
            }
        }

        if (note is not null)
            yield return note;
    }

    public static IEnumerable<LabelledNote> ReadCategories(string path)
    {
        OrderedDictionary<(string Patient, string Id), LabelledNote> notes = [];
        foreach ((string line, Origin origin) in ScoringFiles.Lines(path))
        {
            if (CategoryLine().Match(line) is not { Success: true } match)
                throw origin.Error("expected '<patient> <note> <start> <end> <category>'");
            (string Patient, string Id) key = (match.Groups["patient"].Value, match.Groups["note"].Value);
            notes.TryAdd(key, new(key.Patient, key.Id, origin));
            notes[key].Labels.Add(ReadLabel(match, origin));
        }

        return notes.Values;
    }

    /// <summary>Gives the spans of <c>NAME.deid</c> their categories from the file beside it, if there is one.</summary>
    public static void AddCategories(string goldPath, List<LabelledNote> gold, List<string> warnings)
    {
        string name = Path.ChangeExtension(goldPath, null);
        if (Array.Find([name + ".types", name + "-phi.phrase"], File.Exists) is not string path)
            return;
        Dictionary<(string? Patient, string Id, int Start, int End), string?> categories = [];
        foreach (LabelledNote note in ReadCategories(path))
            note.Labels.ForEach(label => categories[(note.Patient, note.Id, label.Start, label.End)] = label.Category);

        int unused = categories.Keys
            .Except(gold.SelectMany(note => note.Labels.Select(label => (note.Patient, note.Id, label.Start, label.End)))).Count();
        if (unused > 0)
            warnings.Add($"{path} has {unused} span(s) that {goldPath} lacks; they are not scored.");
        foreach (LabelledNote note in gold)
        {
            for (int i = 0; i < note.Labels.Count; i++)
            {
                (int start, int end, _) = note.Labels[i];
                note.Labels[i] = new(start, end, categories.GetValueOrDefault((note.Patient, note.Id, start, end)));
            }
        }
    }

    private static Label ReadLabel(Match match, Origin origin) =>
        origin.ReadLabel(match.Groups["start"].ValueSpan, match.Groups["end"].ValueSpan, match.Groups["category"].Value);

    // An id may hold spaces, so a tab before "Note" is tried first.
    [GeneratedRegex(@"^Patient(?=\s)(?:(?<patient>[^\t]*)\t|(?<patient>.*?)\s)Note(?<note>\s.*|)$", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    // The first number is where the span's word starts, which the score does not use.
    [GeneratedRegex(@"^[0-9]+\s+(?<start>[0-9]+)\s+(?<end>[0-9]+)$")]
    private static partial Regex Offsets();

    [GeneratedRegex(@"^(?<patient>\S+)\s+(?<note>\S+)\s+(?<start>[0-9]+)\s+(?<end>[0-9]+)\s+(?<category>\S+)")]
    private static partial Regex CategoryLine();
}
