using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Scanning;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Trainer;

/// <summary>Runs the product's own filters over labelled notes, and records the evidence that they would weigh.</summary>
internal sealed class ExampleCollector(Detector detector, Random random)
{
    /// <summary>The gate sees every word, so it is shown one in this many of the plain ones.</summary>
    private const int PlainSample = 4;

    /// <summary>The model learns more from a wider gate than the product uses.</summary>
    private const int WideGate = -32;
    private const float JoinWeight = 0.5f;
    private readonly Finder _finder = detector.CreateFinder();
    private string?[] _types = [];
    private int[] _candidates = [];

    public int Tokens { get; private set; }

    public int Candidates { get; private set; }

    private Passage Passage => _finder.Scan.Passage;

    public void AddForGate(LabelledNote note, float weight, ExampleSet examples)
    {
        Read(note);
        for (int index = Passage.First; index < Passage.End; index++)
        {
            bool found = ClassOf(index) is not null;
            if (!Passage[index].IsWord || !Passage[index].Kind.IsOrdinary() || (!found && random.Next(PlainSample) != 0))
                continue;
            List<Observation> seen = [];
            Recorder recorder = new(seen);
            GateEvidence.OfSelf(Passage.Words, Passage[index].Word, ref recorder);
            GateEvidence.OfNeighbour(Passage.Words, Passage[index + 1].Word, 0, ref recorder);
            GateEvidence.OfNeighbour(Passage.Words, Passage[index - 1].Word, 1, ref recorder);
            GateEvidence.OfNeighbour(Passage.Words, Passage[index - 2].Word, 2, ref recorder);
            GateEvidence.OfForm(Gate.FormOf(Passage[index], Passage.Habit), ref recorder);
            examples.Add(Passage, index, seen, found, null, found ? weight : weight * PlainSample);
        }
    }

    public void Add(LabelledNote note, float weight, Gate gate, WeightTable gateWeights, ExampleSet examples)
    {
        Read(note);
        for (int index = Passage.First - 1; index < Passage.End; index++)
            GateEvidence.Compile(Passage.Words, Passage[index].Word, gateWeights);
        _finder.Chain.OfType<DoubtFilter>().Single().Teacher = (doubt, seen) =>
        {
            bool found = Enumerable.Range(doubt.First, doubt.Last - doubt.First + 1)
                .Any(index => TypeOf(index) is "date" or "year" or "phone" or "id");
            examples.Add(Passage, doubt.First, seen, found, null, weight);
            return found;
        };
        foreach (IFilter filter in _finder.Chain.Where(filter => filter is not WordFilter))
            filter.Find(_finder.Scan);

        if (_candidates.Length < Passage.Tokens.Length)
            _candidates = new int[Passage.Tokens.Length];
        int count = gate.Select(Passage, detector.Lexicon.Spelling, _candidates, WideGate);
        (Tokens, Candidates) = (Tokens + Passage.End - Passage.First, Candidates + count);
        foreach (int index in _candidates.AsSpan(0, count))
            examples.Add(Passage, index, Observe(index), ClassOf(index) is not null, ClassOf(index), weight);
        AddJoins(weight * JoinWeight, examples);
    }

    private void Read(LabelledNote note)
    {
        _types = note.TypesByByte();
        _finder.Scan.StartNote([], null, Detail.None);
        _finder.Read(Encoding.UTF8.GetBytes(note.Text));
    }

    private string? TypeOf(int index) => _types[Passage.Text.ToOriginal(Passage[index].Start)];

    private WordClass? ClassOf(int index) =>
        TypeOf(index) switch { "name" => WordClass.Name, "place" => WordClass.Place, "org" => WordClass.Org, _ => null };

    private void AddJoins(float weight, ExampleSet examples)
    {
        for (int from = Passage.First; from < Passage.End; from++)
        {
            for (int step = -1; step <= 1 && ClassOf(from) is { } removed && !Passage[from].IsClaimed; step += 2)
            {
                if (!JoinEvidence.TryReach(Passage, from, step, out int index, out Link link))
                    continue;
                List<Observation> seen = Observe(index);
                Recorder recorder = new(seen);
                JoinEvidence.Observe(Passage, index, from, link, removed, ref recorder);
                examples.Add(Passage, index, seen, ClassOf(index) is not null, ClassOf(index), weight);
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
}
