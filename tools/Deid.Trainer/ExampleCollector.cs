using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Scanning;
using Deid.Matching.Text;

namespace Deid.Trainer;

/// <summary>One candidate: its features by number, whether it is an identifier and, for such a word, its class.</summary>
internal sealed record Example(int[] Features, bool IsIdentifier, WordClass? Class, float Weight);

/// <summary>Runs the product's own filters over labelled notes, and records the evidence that they would weigh.</summary>
internal sealed class ExampleCollector(Detector detector)
{
    private readonly Finder _finder = detector.CreateFinder();
    private readonly Dictionary<ulong, int> _numbers = [];

    public List<Example> Examples { get; } = [];

    /// <summary>Each feature's name and values, as the file of weights has them.</summary>
    public List<string> FeatureTexts { get; } = [];

    public int Tokens { get; private set; }

    public int Candidates { get; private set; }

    private Passage Passage => _finder.Scan.Passage;

    public void Add(LabelledNote note, float weight)
    {
        string?[] types = note.TypesByByte();
        string? TypeOf(int index) => types[Passage.Text.ToOriginal(Passage[index].Start)];
        _finder.Chain.OfType<DoubtFilter>().Single().Teacher = (doubt, seen) =>
        {
            bool isIdentifier = Enumerable.Range(doubt.First, doubt.Last - doubt.First + 1).Any(index => TypeOf(index) is "date" or "year" or "phone" or "id");
            Examples.Add(new(Number(seen, doubt.First), isIdentifier, null, weight));
            return isIdentifier;
        };
        _finder.Scan.StartNote([], null, Detail.None);
        _finder.Read(Encoding.UTF8.GetBytes(note.Text));
        foreach (IFilter filter in _finder.Chain.Where(filter => filter is not WordFilter))
            filter.Find(_finder.Scan);
        AddWords(index => TypeOf(index) switch { "name" => WordClass.Name, "place" => WordClass.Place, "org" => WordClass.Org, _ => null }, weight);
    }

    private void AddWords(Func<int, WordClass?> classOf, float weight)
    {
        int[] candidates = new int[Passage.Tokens.Length];
        int count = Gate.Select(Passage, detector.Lexicon.Spelling, candidates);
        (Tokens, Candidates) = (Tokens + Passage.End - Passage.First, Candidates + count);
        foreach (int index in candidates[..count])
            Examples.Add(new(Number(Observe(index), index), classOf(index) is not null, classOf(index), weight));
        for (int from = Passage.First; from < Passage.End; from++)
        {
            for (int step = -1; step <= 1 && classOf(from) is { } removed && !Passage[from].IsClaimed; step += 2)
            {
                if (!JoinEvidence.TryReach(Passage, from, step, out int index, out Link link))
                    continue;
                List<Observation> seen = Observe(index);
                Recorder recorder = new(seen);
                JoinEvidence.Observe(Passage, index, from, link, removed, ref recorder);
                Examples.Add(new(Number(seen, index), classOf(index) is not null, classOf(index), weight * 0.5f));
            }
        }
    }

    private List<Observation> Observe(int index)
    {
        List<Observation> seen = [];
        Recorder recorder = new(seen);
        WordEvidence.Observe(Passage, index, detector.Lexicon.Spelling, ref recorder);
        return seen;
    }

    private int[] Number(List<Observation> seen, int index) => [.. seen.Select(observation =>
    {
        if (_numbers.TryAdd(observation.Key, _numbers.Count))
            FeatureTexts.Add($"{observation.Feature}\t{string.Join(' ', FeatureText.Values(observation, Explainer.Speller(Passage, index)))}");
        return _numbers[observation.Key];
    })];
}
