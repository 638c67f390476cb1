using Deid.Matching.Learning;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;

namespace Deid.Pipeline.Learning;

/// <summary>What a learning pass found, as the files of a site folder.</summary>
internal sealed class LearnedSite
{
    public const string Table = "entries.csv";
    public const string Known = "known.csv";
    private static readonly string[] UseNames = [.. Enum.GetNames<Use>().Select(name => name.ToLowerInvariant() + " ")];
    private readonly Judge _judge;
    private readonly PatientNames _names;
    private readonly List<Entry> _entries;
    private readonly PatientNames.Name[] _known;

    public LearnedSite(Judge judge, PatientNames names, Counts counts)
    {
        (_judge, _names, Counts) = (judge, names, counts);
        _entries = [.. judge.Entries()];
        _known = names.Sorted(judge.IsSafeAsKnownName);
    }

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
        CsvLine line = new(writer);
        foreach (Entry entry in entries)
            line.Plain(entry.Text).End();
        return entries.Count();
    }

    private int WriteKnown(TextWriter writer)
    {
        writer.Write("patient_id,type,value\n");
        CsvLine line = new(writer);
        foreach (PatientNames.Name name in _known)
            line.Exact(_names[name.Patient]).Plain("name").Exact(_names[name.Text]).End();
        return _known.Length;
    }

    private int WriteTable(TextWriter writer)
    {
        writer.Write("file,patient_id,entry,uses,cued_uses,share_percent,patients_at_least,found_as,reason\n");
        CsvLine line = new(writer);
        foreach (Entry entry in _entries)
            AddEvidence(line.Plain(entry.File).Plain("").Text(entry.Text), entry.Uses, entry.Usage).Plain(entry.Reason).End();
        foreach (PatientNames.Name name in _known)
        {
            _judge.TryFind(name.Key, out Usage usage);
            line.Plain(Known).Text(_names[name.Patient]).Text(_names[name.Text]);
            AddEvidence(line, _judge.UsesOf(usage), usage).Plain("cued in this patient's notes: ").More(name.Cues).End();
        }

        return _entries.Count + _known.Length;
    }

    private static CsvLine AddEvidence(CsvLine line, long uses, in Usage usage)
    {
        line.Number(uses).Number(usage.Cues).Number(usage.Belief / Math.Max(uses, 1)).Number(usage.Patients).Plain("");
        string separator = "";
        for (Use use = Use.Plain + 1; (int)use < UseNames.Length; use++)
        {
            if (usage.Count(use) == 0)
                continue;
            line.More(separator).More(UseNames[(int)use]).More(usage.Count(use));
            separator = "; ";
        }

        return line;
    }
}
