using System.Text;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Trainer;

/// <summary>In how many patients' training notes each word stands outside identifiers, and inside them.</summary>
internal sealed class NoteFrequencies
{
    private readonly record struct Use(int File, string Patient, bool InIdentifier);

    private readonly Dictionary<ulong, (string Word, HashSet<Use> Uses)> _words = [];

    public NoteFrequencies(IReadOnlyList<List<LabelledNote>> files, Lexicon lexicon)
    {
        Passage passage = new(lexicon.Words);
        Tokenizer tokenizer = new();
        foreach ((int file, LabelledNote note) in files.SelectMany((notes, file) => notes.Select(note => (file, note))))
        {
            tokenizer.Read(Encoding.UTF8.GetBytes(note.Text), passage);
            lexicon.Phrases.Match(passage);
            string?[] types = note.TypesByByte();
            for (int index = Passage.First; index < passage.End; index++)
            {
                // The phrase speaks for a name inside it, so "Smith fracture" does not make Smith a plain word.
                if (!passage[index].IsWord
                    || (passage[index].On(Listed.MedicalPhrase) && passage.Info(index).Usage == NameUsage.MostlyName))
                    continue;
                string word = Encoding.ASCII.GetString(passage.Bytes(index))
                    .Replace("'", "", StringComparison.Ordinal).ToLowerInvariant();
                _words.TryAdd(passage[index].Key, (word, []));
                bool inIdentifier = types[passage.Text.ToOriginal(passage[index].Start)] is not null;
                _words[passage[index].Key].Uses.Add(new(file, note.Patient, inIdentifier));
            }
        }
    }

    /// <summary>
    /// Sets the levels as if one file had never been counted. Its notes then meet as many unseen words as new notes
    /// will, so the model does not learn that every unseen word is a name.
    /// </summary>
    public void ApplyWithout(int file, WordTable table)
    {
        foreach ((ulong key, (_, HashSet<Use> uses)) in _words)
        {
            int word = table.GetOrAdd(key);
            (table[word].InNotes, table[word].InIdentifiers) = Levels(uses, file);
            table.Derive(word);
        }
    }

    public IEnumerable<string> Lines() => _words.Values.Select(entry => (entry.Word, Levels: Levels(entry.Uses, without: -1)))
        .Where(entry => entry.Levels != (0, 0))
        .Select(entry => $"{entry.Word}\t{entry.Levels.Plain}\t{entry.Levels.InIdentifiers}");

    private static (byte Plain, byte InIdentifiers) Levels(HashSet<Use> uses, int without)
    {
        int plain = 0, inside = 0;
        foreach (Use use in uses)
        {
            if (use.File != without)
                (plain, inside) = use.InIdentifier ? (plain, inside + 1) : (plain + 1, inside);
        }

        return (
            plain switch { 0 => 0, 1 => 1, < 5 => 2, < 15 => 3, < 60 => 4, _ => 5 },
            inside switch { 0 => 0, < 3 => 1, < 8 => 2, _ => 3 });
    }
}
