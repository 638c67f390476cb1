using System.Globalization;
using Deid.Matching.Model;

namespace Deid.ListCompiler;

/// <summary>Reads the trainer's file: a feature, its values, and its three weights on each line.</summary>
internal static class WeightCompiler
{
    public static WeightTable Compile(string path) => new([.. File.ReadLines(path).Where(line => !line.StartsWith('#')).Select(Parse)]);

    private static (ulong Key, Score Weight) Parse(string line)
    {
        string[] cells = line.Split('\t');
        int[] weights = [.. cells[2..].Select(cell => int.Parse(cell, CultureInfo.InvariantCulture))];
        return (FeatureText.Parse(Enum.Parse<Feature>(cells[0]), cells[1].Split(' ')).Key, new(weights[0], weights[1], weights[2]));
    }
}
