namespace Deid.Pipeline.Scoring;

/// <summary>Pairs the notes of another file with the gold's: by patient and id, or by id where one side names no patient.</summary>
internal sealed class GoldIndex
{
    private const int Ambiguous = -1;
    private readonly Dictionary<(string? Patient, string Id), int> _byPatientAndId = [];
    private readonly Dictionary<string, int> _byId = [];
    private readonly bool _idsArePaths;

    /// <param name="idsArePaths">Whether either side is a folder, so that <c>a/7.txt</c> and <c>a/7</c> are one note.</param>
    public GoldIndex(IReadOnlyList<LabelledNote> gold, bool idsArePaths)
    {
        _idsArePaths = idsArePaths;
        for (int index = 0; index < gold.Count; index++)
        {
            LabelledNote note = gold[index];
            string id = Key(note.Id);
            if (!_byPatientAndId.TryAdd((note.Patient, id), index))
                throw note.Origin.Error($"this note has the same patient and id as {gold[_byPatientAndId[(note.Patient, id)]].Origin}");
            _byId[id] = _byId.ContainsKey(id) ? Ambiguous : index;
        }
    }

    /// <summary>Streams <paramref name="notes"/>, each with its place in the gold or null. No gold note is paired twice.</summary>
    public IEnumerable<(LabelledNote Note, int? Place)> Pair(IEnumerable<LabelledNote> notes)
    {
        Dictionary<int, Origin> paired = [];
        foreach (LabelledNote note in notes)
        {
            int? place = Find(note);
            if (place is int index && !paired.TryAdd(index, note.Origin))
                throw note.Origin.Error($"this note and {paired[index]} pair with the same gold note; give each its own patient and id");
            yield return (note, place);
        }
    }

    private int? Find(LabelledNote note)
    {
        string id = Key(note.Id);
        if (_byPatientAndId.TryGetValue((note.Patient, id), out int index) || _byPatientAndId.TryGetValue((null, id), out index))
            return index;
        if (note.Patient is not null || !_byId.TryGetValue(id, out index))
            return null;
        return index != Ambiguous ? index : throw note.Origin.Error("this note names no patient, and several gold notes have its id");
    }

    private string Key(string id)
    {
        if (!_idsArePaths)
            return id;
        string path = id.Replace('\\', '/');
        return Path.GetExtension(path).ToUpperInvariant() is ".TXT" or ".XML" ? path[..^4] : path;
    }
}
