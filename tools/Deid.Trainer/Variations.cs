using System.Text.RegularExpressions;

namespace Deid.Trainer;

/// <summary>
/// More notes from each one: in the other letter cases, with other people's names, and with typing errors. They make
/// the model learn contexts and not the corpus's own words.
/// </summary>
internal sealed partial class Variations(string root, Random random)
{
    private const double AlsoWordRate = 0.2;
    private const double BlendRate = 0.15;
    private const double FamousRate = 0.12;
    private const int Famous = 8;
    private const double TypoRate = 0.03;
    private readonly string[] _given = Names(root, cells => Math.Max(cells[1], cells[2]));
    private readonly string[] _surnames = Names(root, cells => cells[0]);
    private readonly string[] _famousSurnames = Names(root, cells => cells[0] >= Famous ? 1 : 0);
    private readonly string[] _famousGivenNames = Names(root, cells => Math.Max(cells[1], cells[2]) >= Famous ? 1 : 0);
    private readonly string[] _wordSurnames = AlsoWords(root, cells => cells[0]);
    private readonly string[] _wordGivenNames = AlsoWords(root, cells => Math.Max(cells[1], cells[2]));

    public IEnumerable<(LabelledNote Note, float Weight)> Of(LabelledNote note)
    {
        yield return (note, 1);
        yield return (WithTypos(Renamed(note)), 0.4f);
        yield return (Renamed(note), 0.4f);
        string text = note.Text;
        bool upper = !text.Any(char.IsLower), lower = !text.Any(char.IsUpper);
        if (!upper)
            yield return (Renamed(note).Rewrite(piece => piece.Text.ToUpperInvariant()), 0.4f);
        if (!lower)
            yield return (note.Rewrite(piece => piece.Text.ToLowerInvariant()), 0.4f);
    }

    // Commoner names are drawn more often, but far less so than in life: the rare ones are the hard ones.
    private static string[] Names(string root, Func<int[], int> level) =>
    [
        .. File.ReadLines(Path.Combine(root, "lists/name_frequency.tsv")).Select(line => line.Split('\t'))
            .SelectMany(cells => Enumerable.Repeat(cells[0], (int)Math.Pow(level([.. cells[1..].Select(int.Parse)]), 2))),
    ];

    private static string[] AlsoWords(string root, Func<int[], int> level) =>
        [.. Names(root, cells => level(cells) >= 4 ? 1 : 0)
            .Intersect(File.ReadLines(Path.Combine(root, "dict/commonest_words.txt")))];

    private static string InCaseOf(string model, string word) =>
        !model.Any(char.IsLower) ? word.ToUpperInvariant()
        : char.IsUpper(model[0]) ? char.ToUpperInvariant(word[0]) + word[1..]
        : word;

    private LabelledNote Renamed(LabelledNote note) =>
        note.Rewrite(piece => piece.Type != "name" ? piece.Text : LongWord().Replace(piece.Text, OtherName));

    private string OtherName(Match word)
    {
        string old = word.Value.ToLowerInvariant();
        bool given = Share(_given, old) > Share(_surnames, old) || word.NextMatch().Success;
        string[] pool = random.NextDouble() < FamousRate
            ? (given ? _famousGivenNames : _famousSurnames)
            : given ? _given : _surnames;
        string name = pool[random.Next(pool.Length)];
        string[] alsoWords = given ? _wordGivenNames : _wordSurnames;
        if (random.NextDouble() < AlsoWordRate)
            return InCaseOf(word.Value, alsoWords[random.Next(alsoWords.Length)]);

        // Two halves make a name that no list has.
        string other = pool[random.Next(pool.Length)];
        bool blend = random.NextDouble() < BlendRate;
        return InCaseOf(word.Value, blend ? name[..((name.Length + 1) / 2)] + other[(other.Length / 2)..] : name);
    }

    private static int Share(string[] pool, string name)
    {
        int at = Array.BinarySearch(pool, name, StringComparer.Ordinal);
        return at < 0 ? 0 : pool.AsSpan(Math.Max(0, at - 81), Math.Min(162, pool.Length - Math.Max(0, at - 81))).Count(name);
    }

    private LabelledNote WithTypos(LabelledNote note) =>
        note.Rewrite(piece => piece.Type is not null ? piece.Text : LongWord().Replace(piece.Text, MaybeMistyped));

    private string MaybeMistyped(Match word)
    {
        string text = word.Value;
        if (text.Length < 6 || random.NextDouble() > TypoRate)
            return text;
        int at = random.Next(1, text.Length - 1);
        return random.Next(3) switch
        {
            0 => text.Remove(at, 1),
            1 => text.Insert(at, text[at..(at + 1)]),
            _ => $"{text[..at]}{text[at + 1]}{text[at]}{text[(at + 2)..]}",
        };
    }

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex LongWord();
}
