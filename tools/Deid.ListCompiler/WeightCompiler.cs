using System.Globalization;
using Deid.Matching.Model;

namespace Deid.ListCompiler;

/// <summary>Reads the trainer's file: a feature, its values, and its three weights on each line.</summary>
internal static class WeightCompiler
{
    public static Weights Compile(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Where(line => !line.StartsWith('#')).Select(line => line.Split('\t'))];
        ulong[] keys = [.. rows.Select(row => FeatureText.Parse(Enum.Parse<Feature>(row[0]), row[1].Split(' ')).Key)];
        WeightTable Column(int column) =>
            new([.. keys.Zip(rows, (key, row) => (key, Weight: int.Parse(row[column], CultureInfo.InvariantCulture))).Where(entry => entry.Weight != 0)]);
        return new(Column(2), Column(3), Column(4));
    }
}
