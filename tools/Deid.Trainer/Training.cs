using Deid.Matching;

namespace Deid.Trainer;

/// <summary>Writes <c>dict/note_frequency.tsv</c> and <c>dict/weights.tsv</c> from <c>corpus/training</c>.</summary>
internal static class Training
{
    private const int Seed = 1;
    private static readonly int IdentifierWeights = (int)Regression.Env("KEEP", 30_000);
    private const int ClassWeights = 3_500;

    public static void Run(string root)
    {
        List<LabelledNote>[] files =
            [.. Directory.GetFiles(Path.Combine(root, "corpus/training"), "*.notes").Order(StringComparer.Ordinal).Select(LabelledNote.Read)];
        Random random = new(Seed);
        Detector detector = new(new());
        for (int word = 1; word < detector.Lexicon.Words.Count; word++)
        {
            detector.Lexicon.Words[word].InNotes = 0;
            detector.Lexicon.Words.Derive(word);
        }

        NoteFrequencies frequencies = new(files, detector.Lexicon.Words);
        ExampleCollector collector = new(detector);
        Variations variations = new(root, random);
        foreach ((int file, List<LabelledNote> notes) in files.Index())
        {
            frequencies.ApplyWithout(file, detector.Lexicon.Words);
            foreach ((LabelledNote note, float weight) in notes.SelectMany(variations.Of))
                collector.Add(note, weight);
        }

        string[] lines = [.. collector.FeatureTexts.Zip(Fit(collector, random).Chunk(Regression.Outputs))
            .Where(feature => feature.Second.Any(weight => weight != 0))
            .Select(feature => $"{feature.First}\t{string.Join('\t', feature.Second)}").Order(StringComparer.Ordinal)];
        Write(root, "weights.tsv", "feature, its values, then hundredths of log odds for: identifier, place, organisation", lines);
        Write(root, "note_frequency.tsv", "word, and its level (1 to 5) as a plain word in the training notes", frequencies.Lines());
        Console.WriteLine($"{files.Sum(notes => notes.Count)} notes gave {collector.Examples.Count} examples and {lines.Length} weights.");
        Console.WriteLine($"The gate passes {100.0 * collector.Candidates / collector.Tokens:F1}% of tokens.");
    }

    // Small tables stay in the processor's cache. The second fit lets the weights that remain take up what the rest held.
    private static int[] Fit(ExampleCollector collector, Random random)
    {
        int count = collector.FeatureTexts.Count;
        bool[] kept = [.. Enumerable.Repeat(true, count * Regression.Outputs)];
        double[] weights = new Regression(kept, random).Fit(collector.Examples);
        for (int output = 0; output < Regression.Outputs; output++)
        {
            IEnumerable<int> byWeight = Enumerable.Range(0, count).Select(feature => (feature * Regression.Outputs) + output)
                .OrderByDescending(at => Math.Abs(weights[at]));
            foreach (int at in byWeight.Skip(output == 0 ? IdentifierWeights : ClassWeights))
                kept[at] = false;
        }

        return [.. new Regression(kept, random).Fit(collector.Examples).Select(weight => (int)Math.Round(weight * 100))];
    }

    private static void Write(string root, string name, string columns, IEnumerable<string> lines) =>
        File.WriteAllText(Path.Combine(root, "dict", name), $"# Written by tools/Deid.Trainer: {columns}.\n{string.Join('\n', lines)}\n");
}
