using System.Globalization;
using Deid.Matching.Model;
using Deid.Matching.Words;

namespace Deid.ListCompiler;

/// <summary>Reads the trainer's file: a feature, its values, and its three weights on each line.</summary>
internal static class WeightCompiler
{
    /// <summary>Also gives each word its sums for the gate.</summary>
    public static Weights Compile(string path, WordTable words)
    {
        (Observation Seen, string[] Cells)[] rows = [.. File.ReadLines(path)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split('\t'))
            .Select(cells => (FeatureText.Parse(Enum.Parse<Feature>(cells[0]), cells[1].Split(' ')), cells))];
        WeightTable Column(int column, bool ofGate = false) => new([.. rows
            .Where(row => (row.Seen.Feature >= Feature.GateSelf) == ofGate)
            .Select(row => (row.Seen.Key, Weight: int.Parse(row.Cells[column], CultureInfo.InvariantCulture)))
            .Where(entry => entry.Weight != 0)]);

        WeightTable gate = Column(2, ofGate: true);
        for (int word = 0; word < words.Count; word++)
            GateEvidence.Compile(words, word, gate);
        return new(GateEvidence.CompileForms(gate), Column(2), Column(3), Column(4));
    }
}
