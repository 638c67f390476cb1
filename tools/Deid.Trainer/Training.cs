using Deid.Matching;
using Deid.Matching.Model;
using Deid.Matching.Words;

namespace Deid.Trainer;

/// <summary>
/// Writes <c>dict/note_frequency.tsv</c> and <c>dict/weights.tsv</c> from <c>corpus/training</c>: first the gate, then the
/// rest.
/// </summary>
internal sealed class Training
{
    // Small tables stay in the processor's cache.
    private const int IdentifierWeights = 30_000;
    private const int ClassWeights = 3_500;
    private const int GateWeights = 12_000;
    private readonly Random _random = new(1);
    private readonly string _root;
    private readonly string[] _paths;
    private readonly List<LabelledNote>[] _files;
    private readonly Detector _detector = new(new());
    private readonly NoteFrequencies _frequencies;

    public Training(string root)
    {
        _root = root;
        _paths = [.. Directory.GetFiles(Path.Combine(root, "corpus/training"), "*.notes").Order(StringComparer.Ordinal)];
        _files = [.. _paths.Select(LabelledNote.Read)];
        WordTable words = _detector.Lexicon.Words;
        for (int word = 0; word < words.Count; word++)
        {
            words[word].InNotes = words[word].InIdentifiers = 0;
            words.Derive(word);
        }

        _frequencies = new(_files, _detector.Lexicon);
    }

    public void Run()
    {
        ExampleCollector collector = new(_detector, _random);
        List<(uint Key, string Text, int[] Weights)> ofGate = Fit(GateWeights, collector.AddForGate);
        WeightTable gateWeights = new([.. ofGate.Select(feature => (feature.Key, feature.Weights[0]))]);
        Gate gate = GateEvidence.CompileForms(gateWeights);
        List<(uint Key, string Text, int[] Weights)> rest =
            Fit(IdentifierWeights, (note, weight, examples) => collector.Add(note, weight, gate, gateWeights, examples));

        IEnumerable<string> lines = rest.Concat(ofGate)
            .Select(feature => $"{feature.Text}\t{string.Join('\t', feature.Weights)}");
        Write("weights.tsv", "feature, its values, then hundredths of log odds for: identifier, place, organisation", lines);
        Write(
            "note_frequency.tsv",
            "word, and its level in the training notes as a plain word (0 to 5) and inside identifiers (0 to 3)",
            _frequencies.Lines());
        double passed = 100.0 * collector.Candidates / collector.Tokens;
        Console.WriteLine($"Trained on {_files.Sum(notes => notes.Count)} notes. The gate passes {passed:F1}% of their tokens.");
    }

    // The second fit lets the weights that remain take up what the dropped ones held.
    private List<(uint Key, string Text, int[] Weights)> Fit(int most, Action<LabelledNote, float, ExampleSet> collect)
    {
        ExampleSet set = new();
        Variations variations = new(_root, _random);
        foreach ((int file, List<LabelledNote> notes) in _files.Index())
        {
            string kind = Path.GetFileName(_paths[file]).Split('-')[0];
            set.DenseKind = kind is "excerpts" or "names" or "places" ? kind : null;
            _frequencies.ApplyWithout(file, _detector.Lexicon.Words);
            foreach ((LabelledNote note, float weight) in notes.SelectMany(variations.Of))
                collect(note, weight, set);
        }

        bool[] kept =
            [.. set.Features.SelectMany(feature => new[] { true, feature.Kind.TellsClass(), feature.Kind.TellsClass() })];
        double[] weights = new Regression(kept, _random).Fit(set.Examples);
        double[] uses = Regression.Uses(set.Examples, set.Features.Count);
        for (int output = 0; output < Regression.Outputs; output++)
        {
            IEnumerable<int> byWeight = Enumerable.Range(0, set.Features.Count)
                .Where(feature => set.Features[feature].Text is not null)
                .OrderByDescending(feature =>
                    Math.Abs(weights[(feature * Regression.Outputs) + output]) * Math.Log(1 + uses[feature]))
                .Select(feature => (feature * Regression.Outputs) + output);
            foreach (int at in byWeight.Skip(output == 0 ? most : ClassWeights))
                kept[at] = false;
        }

        IEnumerable<int[]> rounded = new Regression(kept, _random).Fit(set.Examples)
            .Select(weight => (int)Math.Round(weight * 100)).Chunk(Regression.Outputs);
        return [.. set.Features.Zip(rounded, (feature, three) => (feature.Key, Text: feature.Text!, three))
            .Where(feature => feature.Text is not null && feature.three.Any(weight => weight != 0))];
    }

    private void Write(string name, string columns, IEnumerable<string> lines) => File.WriteAllText(
        Path.Combine(_root, "dict", name),
        $"# Written by tools/Deid.Trainer: {columns}.\n{string.Join('\n', lines.Order(StringComparer.Ordinal))}\n");
}
