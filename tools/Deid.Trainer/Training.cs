using Deid.Matching;
using Deid.Matching.Model;

namespace Deid.Trainer;

/// <summary>Writes <c>dict/note_frequency.tsv</c> and <c>dict/weights.tsv</c> from <c>corpus/training</c>.</summary>
internal static class Training
{
    private const int Seed = 1;
    private const double SmallestWeight = 0.04;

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

        // The second fit lets the features that matter take up what the dropped ones held.
        int count = collector.FeatureTexts.Count;
        double[] weights = new Regression(count, random).Fit(collector.Examples, [.. Enumerable.Repeat(true, count)]);
        bool[] kept = [.. weights.Chunk(3).Select(three => Math.Abs(three[0]) >= SmallestWeight || three.Max(Math.Abs) >= 4 * SmallestWeight)];
        weights = new Regression(count, random).Fit(collector.Examples, kept);

        string[] lines = [.. collector.FeatureTexts.Index().Where(feature => kept[feature.Index])
            .Select(feature => $"{feature.Item}\t{Cells(weights.AsSpan(feature.Index * 3, 3))}").Order(StringComparer.Ordinal)];
        Write(root, "weights.tsv", "feature, its values, then hundredths of log odds for: identifier, place, organisation", lines);
        Write(root, "note_frequency.tsv", "word, and its level (1 to 5) as a plain word in the training notes", frequencies.Lines());
        Console.WriteLine($"{files.Sum(notes => notes.Count)} notes gave {collector.Examples.Count} examples and {lines.Length} weights.");
        Console.WriteLine($"The gate passes {100.0 * collector.Candidates / collector.Tokens:F1}% of tokens.");
    }

    private static string Cells(ReadOnlySpan<double> weights) =>
        $"{(int)Math.Round(weights[0] * 100)}\t{Coarse(weights[1])}\t{Coarse(weights[2])}";

    private static int Coarse(double weight) => (int)Math.Round(weight * 100 / WeightTable.ClassStep) * WeightTable.ClassStep;

    private static void Write(string root, string name, string columns, IEnumerable<string> lines) =>
        File.WriteAllText(Path.Combine(root, "dict", name), $"# Written by tools/Deid.Trainer: {columns}.\n{string.Join('\n', lines)}\n");
}
