using System.Globalization;
using System.Text;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.ListCompiler;

/// <summary>Reads <c>lists/</c> and <c>dict/</c> into one lexicon.</summary>
internal sealed class LexiconCompiler(string root)
{
    private const int WordNetMedical = 2;
    private readonly WordTable _words = new();
    private readonly Dictionary<int, string> _spellings = [];

    public Lexicon Compile()
    {
        // The commonest words go in first, to get the best slots.
        foreach ((string word, int[] level) in Table("dict/note_frequency.tsv")
            .OrderByDescending(row => row.Numbers[0] + row.Numbers[1]))
            (Entry(word).InNotes, Entry(word).InIdentifiers) = ((byte)level[0], (byte)level[1]);
        foreach ((string word, int[] columns) in Table("dict/word_frequency.tsv").OrderByDescending(row => row.Numbers[0]))
            SetWord(ref Entry(word), columns);
        foreach ((string word, int[] levels) in Table("lists/name_frequency.tsv"))
        {
            ref WordInfo entry = ref Entry(word);
            (entry.Surname, entry.Female, entry.Male) = ((byte)levels[0], (byte)levels[1], (byte)levels[2]);
        }

        foreach ((string place, int[] level) in Table("lists/place_frequency.tsv").Where(row => row.Word.All(char.IsAsciiLetter)))
            Entry(place).Place = (byte)level[0];
        ReadCues();
        PhraseAutomaton phrases = ReadLists();
        for (char letter = 'a'; letter <= 'z'; letter++)
            Entry(letter.ToString()).Kind = WordKind.Letter;
        for (int word = 1; word < _words.Count; word++)
            _words.Derive(word);
        Spelling spelling = SpellingCompiler.Compile([.. _spellings.Select(pair => (pair.Value, _words[pair.Key]))]);
        foreach ((int word, string text) in _spellings)
            _words[word].IsNearWord = spelling.IsNearWord(Encoding.ASCII.GetBytes(text));
        return new(_words, phrases, spelling);
    }

    private static void SetWord(ref WordInfo entry, int[] columns)
    {
        (entry.Spoken, entry.UsualCase, entry.Speech) = ((byte)columns[0], (byte)columns[1], (Speech)columns[5]);
        entry.Speech |= columns[4] == WordNetMedical ? Speech.Medical : 0;
        int size = columns[2];
        entry.Dictionary = (byte)(size == 0 ? (columns[4] > 0 ? 1 : 0) : size <= 20 ? 4 : size <= 40 ? 3 : size <= 60 ? 2 : 1);
        if (columns[4] == WordNetMedical && columns[3] == 0 && entry.Dictionary < 3)
            entry.Clinical |= Clinical.Term;
    }

    private IEnumerable<(string Word, int[] Numbers)> Table(string name) =>
        File.ReadLines(Path.Combine(root, name)).Where(line => !line.StartsWith('#')).Select(line => line.Split('\t'))
            .Select(cells => (cells[0], cells[1..].Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)).ToArray()));

    private ref WordInfo Entry(string word)
    {
        int index = _words.GetOrAdd(WordKey.Of(Encoding.ASCII.GetBytes(word)));
        _spellings[index] = word;
        return ref _words[index];
    }

    private void ReadCues()
    {
        Cue cue = Cue.None;
        foreach (string line in File.ReadLines(Path.Combine(root, "dict/cues.txt")).Where(line => !line.StartsWith('#')))
        {
            if (line.StartsWith('['))
                cue = Enum.Parse<Cue>(line.Trim('[', ']'));
            else
                Array.ForEach(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => Entry(word).Cues |= cue);
        }
    }

    private PhraseAutomaton ReadLists()
    {
        PhraseAutomaton phrases = new(_words);
        ListLoader loader = new(_words, phrases);
        IEnumerable<string> names = Directory.EnumerateFiles(Path.Combine(root, "lists"))
            .Concat(Directory.EnumerateFiles(Path.Combine(root, "dict"), "*", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
        foreach (string name in names)
        {
            if (ListFile.OfBuiltIn(name) is not { } list)
                continue;
            loader.Load(list, File.ReadAllBytes(Path.Combine(root, name)));
            foreach (string word in File.ReadLines(Path.Combine(root, name))
                .Where(line => line.Length > 0 && line.All(char.IsAsciiLetter)))
                Entry(word);
        }

        phrases.Link();
        return phrases;
    }
}
