using Deid.Bench.Corpus;
using Deid.Bench.Reporting;

namespace Deid.Bench.Figures;

/// <summary>One note of one line, and the same four times as long: linear time gives a ratio of at most 4, quadratic 16.</summary>
internal static class LongLines
{
    private const double MostForLinear = 5;

    private static readonly (string Name, string Unit)[] Lines =
        [("dots", "."), ("digits", "1234567890"), ("one name repeated", "Dr. Okoro "), ("one unbroken word", "abcdefghij")];

    public static async Task<Figure[]> MeasureAsync(Rig rig)
    {
        int length = (int)Math.Min(rig.Size, 10_000_000);
        List<Figure> figures = [];
        foreach ((string name, string unit) in Lines)
        {
            CorpusFile line = Write(unit, length, rig.At("line.text"));
            CorpusFile longer = Write(unit, 4 * length, rig.At("longer.text"));
            Usage[] usages = await rig.CompareAsync(Rig.Pinned(1, rig.Run(line, 1)), Rig.Pinned(1, rig.Run(longer, 1)));
            figures.Add(new($"{line.Megabytes:0.#} MB of {name}", line.Megabytes / usages[0].Seconds, Figure.Speed));
            figures.Add(new("  peak memory", usages[0].PeakMegabytes, "MB"));
            figures.Add(new("  time at four times the length", usages[1].Seconds / usages[0].Seconds, Figure.Ratio, AtMost: MostForLinear));
        }

        return [.. figures];
    }

    private static CorpusFile Write(string unit, int length, string path) =>
        CorpusFile.Write([new(1, 1, new(2019, 3, 4), "line", string.Concat(Enumerable.Repeat(unit, length / unit.Length)) + "\n", [])], path);
}
