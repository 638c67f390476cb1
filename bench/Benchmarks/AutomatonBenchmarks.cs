using System.Buffers;
using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Attributes;
using Deid.Matching;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Bench.Benchmarks;

/// <summary>
/// One job by several means: count the words that stand in a medical phrase. The framework's types neither fold case nor
/// know word ends, so all get lower-case words between single spaces. The automaton also matches every other list meanwhile.
/// </summary>
public partial class AutomatonBenchmarks
{
    private readonly Tokenizer _tokenizer = new();
    private string[] _texts = [];
    private byte[][] _utf8 = [];
    private Passage[] _tokenized = [];
    private Finder _finder = null!;
    private SearchValues<string> _search = null!;

    // Every phrase, and every run of words that one starts with: true for a whole phrase.
    private FrozenDictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> _starts;
    private Work _work = null!;

    [GlobalSetup]
    public void Prepare()
    {
        HashSet<string> phrases = [.. Repository.Entries("dict/medical_phrases.txt").Where(entry => entry.Contains(' '))];
        _texts = [.. Workload.Generated.Take(1000).Select(note => $" {Gap().Replace(note.Text.ToLowerInvariant(), " ; ")} ")];
        _utf8 = [.. _texts.Select(Encoding.UTF8.GetBytes)];
        _search = SearchValues.Create([.. phrases.Select(phrase => $" {phrase} ")], StringComparison.Ordinal);
        _starts = phrases.SelectMany(Starts).Distinct().ToFrozenDictionary(start => start, phrases.Contains).GetAlternateLookup<ReadOnlySpan<char>>();

        // No built-in word is on the keep list, so its mark shows exactly these phrases.
        Detector detector = new(new() { SiteFiles = [new("lists/keep.txt", "phrases", Encoding.UTF8.GetBytes(string.Join('\n', phrases)))] });
        _finder = detector.CreateFinder();
        _tokenized = [.. _utf8.Select(_ => detector.CreateFinder().Scan.Passage)];
        foreach ((byte[] text, Passage passage) in _utf8.Zip(_tokenized))
            _tokenizer.Read(text, passage);
        _work = Work.Declare<AutomatonBenchmarks>(null, _utf8.Sum(text => text.Length), _texts.Sum(text => CountPlainly(text, phrases)));
    }

    [Benchmark(Baseline = true)]
    public long TokenizerAndAutomaton()
    {
        long words = 0;
        foreach (byte[] text in _utf8)
        {
            _tokenizer.Read(text, _finder.Scan.Passage);
            words += Match(_finder.Scan.Passage);
        }

        return _work.Check(words);
    }

    [Benchmark]
    public long AutomatonAlone()
    {
        long words = 0;
        foreach (Passage passage in _tokenized)
            words += Match(passage);
        return _work.Check(words);
    }

    [Benchmark]
    public long FrozenDictionary() => Count(static (rest, _) => rest.Length > 1 ? 0 : -1);

    [Benchmark]
    public long SearchValuesOfStrings() => Count(static (rest, search) => rest.IndexOfAny(search));

    private static IEnumerable<string> Starts(string phrase) =>
        Enumerable.Range(1, phrase.Length).Where(end => end == phrase.Length || phrase[end] == ' ').Select(end => phrase[..end]);

    private static int CountPlainly(string text, HashSet<string> phrases)
    {
        string[] words = text.Split(' ');
        int longest = phrases.Max(phrase => phrase.Count(' ')) + 1;
        return Enumerable.Range(0, words.Length)
            .SelectMany(first => Enumerable.Range(1, Math.Min(longest, words.Length - first))
                .Where(count => phrases.Contains(string.Join(' ', words, first, count)))
                .SelectMany(count => Enumerable.Range(first, count)))
            .Distinct().Count();
    }

    [GeneratedRegex("[^a-z]{2,}|[^a-z ]")]
    private static partial Regex Gap();

    private int Match(Passage passage)
    {
        _finder.Detector.Lexicon.Phrases.Match(passage);
        int words = 0;
        for (int index = Passage.First; index < passage.End; index++)
            words += passage[index].On(Listed.Keep) ? 1 : 0;
        return words;
    }

    /// <param name="skip">Given text from a space on: how far it is to the next space where a phrase may follow, or -1.</param>
    private long Count(Func<ReadOnlySpan<char>, SearchValues<string>, int> skip)
    {
        long words = 0;
        foreach (string text in _texts)
        {
            for (int space = 0, counted = 0; skip(text.AsSpan(space), _search) is >= 0 and int skipped; space = text.IndexOf(' ', space + 1))
            {
                space += skipped;
                for (int end = space; (end = text.IndexOf(' ', end + 1)) > 0 && _starts.TryGetValue(text.AsSpan((space + 1)..end), out bool whole);)
                {
                    if (whole && end > counted)
                        (words, counted) = (words + text.AsSpan(Math.Max(space, counted)..end).Count(' '), end);
                }
            }
        }

        return _work.Check(words);
    }
}
