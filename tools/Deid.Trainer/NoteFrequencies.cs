using System.Text;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Trainer;

/// <summary>In how many patients' training notes each word stands outside any identifier.</summary>
internal sealed class NoteFrequencies
{
    private readonly Dictionary<ulong, (string Word, Dictionary<int, HashSet<string>> PatientsByFile)> _words = [];

    public NoteFrequencies(IReadOnlyList<List<LabelledNote>> files, WordTable table)
    {
        Passage passage = new(table);
        Tokenizer tokenizer = new();
        foreach ((int file, LabelledNote note) in files.SelectMany((notes, file) => notes.Select(note => (file, note))))
        {
            tokenizer.Read(Encoding.UTF8.GetBytes(note.Text), passage);
            string?[] types = note.TypesByByte();
            for (int index = Passage.First; index < passage.End; index++)
            {
                if (!passage[index].IsWord || types[passage.Text.ToOriginal(passage[index].Start)] is not null)
                    continue;
                string word = Encoding.ASCII.GetString(passage.Bytes(index)).Replace("'", "", StringComparison.Ordinal).ToLowerInvariant();
                _words.TryAdd(passage[index].Key, (word, []));
                Dictionary<int, HashSet<string>> patients = _words[passage[index].Key].PatientsByFile;
                patients.TryAdd(file, []);
                patients[file].Add(note.Patient);
            }
        }
    }

    /// <summary>
    /// Sets the levels as if one file had never been counted. Its notes then meet as many unseen words as new notes
    /// will, so the model does not learn that every unseen word is a name.
    /// </summary>
    public void ApplyWithout(int file, WordTable table)
    {
        foreach ((ulong key, (_, Dictionary<int, HashSet<string>> patients)) in _words)
        {
            int word = table.GetOrAdd(key);
            table[word].InNotes = Level(patients.Where(pair => pair.Key != file).Sum(pair => pair.Value.Count));
            table.Derive(word);
        }
    }

    public IEnumerable<string> Lines() =>
        _words.Values.Select(entry => $"{entry.Word}\t{Level(entry.PatientsByFile.Values.Sum(patients => patients.Count))}").Order(StringComparer.Ordinal);

    private static byte Level(int patients) => patients switch { 0 => 0, 1 => 1, < 5 => 2, < 15 => 3, < 60 => 4, _ => 5 };
}
