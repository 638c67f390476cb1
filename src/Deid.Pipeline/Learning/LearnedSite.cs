using System.Globalization;
using System.Text;
using Deid.Matching.Learning;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;

namespace Deid.Pipeline.Learning;

/// <summary>What a learning pass found, as the files of a site folder.</summary>
internal sealed class LearnedSite
{
    public const string Table = "entries.csv";
    public const string Known = "known.csv";
    private readonly Judge _judge;
    private readonly PatientNames _names;
    private readonly List<Entry> _entries;

    public LearnedSite(Judge judge, PatientNames names, Counts counts) => (_judge, _names, _entries, Counts) = (judge, names, [.. judge.Entries()], counts);

    public Counts Counts { get; }

    /// <summary>The files that take effect, for a run that follows at once.</summary>
    public IEnumerable<SiteFile> SiteFiles() => Files().Where(file => file.Name is not (Table or Judge.Proposals)).Select(file =>
    {
        using MemoryStream content = new();
        using (StreamWriter writer = new(content, leaveOpen: true))
            file.Write(writer);
        return new SiteFile(file.Name, $"(learned) {file.Name}", content.GetBuffer().AsMemory(0, (int)content.Length));
    });

    /// <summary>Each file's name, and a way to write it that returns its count of entries.</summary>
    public IEnumerable<(string Name, Func<TextWriter, int> Write)> Files() =>
    [
        .. _entries.GroupBy(entry => entry.File).Select(list => (list.Key, (Func<TextWriter, int>)(writer => WriteList(writer, list)))),
        (Known, WriteKnown),
        (Table, WriteTable),
    ];

    private static int WriteList(TextWriter writer, IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries)
            writer.Write($"{entry.Text}\n");
        return entries.Count();
    }

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;

    // A spreadsheet would run "=..." and turn "007", "mar 3" or "true" into values.
    private static string AsText(string cell) =>
        Quoted(cell.Length > 0 && (!char.IsLetter(cell[0]) || cell.Any(char.IsDigit) || bool.TryParse(cell, out _)) ? $"'{cell}" : cell);

    private static string Evidence(in Usage usage)
    {
        Usage copy = usage;
        return string.Join("; ", Enum.GetValues<Use>().Where(use => use != Use.Plain && copy.Count(use) > 0)
            .Select(use => $"{use.ToString().ToLowerInvariant()} {copy.Count(use)}"));
    }

    private int ForKnownNames(Action<string, string, PatientNames.Name> write)
    {
        int count = 0;
        foreach (PatientNames.Name name in _names.Sorted())
        {
            if (!_judge.IsSafeAsKnownName(name))
                continue;
            write(Encoding.UTF8.GetString(_names[name.Patient]), Encoding.ASCII.GetString(_names[name.Text]), name);
            count++;
        }

        return count;
    }

    private int WriteKnown(TextWriter writer)
    {
        writer.Write("patient_id,type,value\n");
        return ForKnownNames((patient, name, _) => writer.Write($"{Quoted(patient)},name,{name}\n"));
    }

    private int WriteTable(TextWriter writer)
    {
        void Row(string file, string patient, string text, long uses, in Usage usage, string reason) => writer.Write(string.Create(
            CultureInfo.InvariantCulture,
            $"{file},{AsText(patient)},{AsText(text)},{uses},{usage.Cues},{usage.Belief / Math.Max(uses, 1)},{usage.Patients},{Evidence(usage)},{reason}\n"));

        writer.Write("file,patient_id,entry,uses,cued_uses,share_percent,patients_at_least,found_as,reason\n");
        foreach (Entry entry in _entries)
            Row(entry.File, "", entry.Text, entry.Uses, entry.Usage, entry.Reason);
        return _entries.Count + ForKnownNames((patient, text, name) =>
        {
            _judge.TryFind(name.Key, out Usage usage);
            Row(Known, patient, text, _judge.UsesOf(usage), usage, $"cued in this patient's notes: {name.Cues}");
        });
    }
}
