using System.Text.Json;
using Deid.Bench.Corpus;
using Deid.Bench.Reporting;
using Deid.Pipeline;

namespace Deid.Bench.Figures;

/// <summary>Time and peak resident memory, from one note to millions.</summary>
internal static class Footprint
{
    public static async Task<Figure[]> StartAsync(Rig rig)
    {
        CorpusFile note = rig.Corpus(CorpusPlan.OfNotes(1));
        string[] run = rig.Run(note, Environment.ProcessorCount);
        Usage[] usages = await rig.CompareAsync([rig.Deid("--version"), run, .. rig.Site is null ? [] : new string[][] { [.. run, "--site", rig.Site] }]);
        return
        [
            new("deid --version", usages[0].Seconds, "s"),
            new("one note", usages[1].Seconds, "s", AtMost: 0.3),
            new("one note against deid --version", usages[1].Seconds / usages[0].Seconds, Figure.Ratio),
            .. usages[2..].Select(usage => new Figure("one note with the site folder", usage.Seconds, "s", AtMost: 1.5)),
        ];
    }

    /// <summary>Both inputs have the same patients, so what grows is what they taught, or a leak.</summary>
    public static async Task<Figure[]> MemoryAsync(Rig rig)
    {
        CorpusPlan plan = CorpusPlan.OfSize(Math.Min(rig.Size, 200 << 20));
        (CorpusFile small, CorpusFile large) = (rig.Corpus(plan), rig.Corpus(plan with { TextBytes = plan.TextBytes * 10 }));
        Usage[] usages = await rig.CompareAsync(Rig.Pinned(1, rig.Run(small, 1)), Rig.Pinned(1, rig.Run(large, 1)));
        return
        [
            new($"peak on {small.Megabytes:0} MB", usages[0].PeakMegabytes, "MB", AtMost: 400),
            new($"peak on {large.Megabytes:0} MB", usages[1].PeakMegabytes, "MB", AtMost: 400),
            new("peak on ten times the input", usages[1].PeakMegabytes / usages[0].PeakMegabytes, Figure.Ratio),
        ];
    }

    public static async Task<Figure[]> ArchiveAsync(Rig rig)
    {
        CorpusFile corpus = rig.Corpus(CorpusPlan.OfNotes(rig.ArchiveNotes ?? 2_000_000));
        string path = rig.At("summary.json");
        Usage usage = await rig.TimeAsync(rig.Run(corpus, Environment.ProcessorCount, "--summary", path, "--force"));
        JsonElement summary = JsonElement.Parse(File.ReadAllBytes(path));
        if (summary.GetProperty("records_out").GetInt64() != corpus.Notes)
            throw new DeidException("the run did not write every note");
        return
        [
            new("patients", summary.GetProperty("patients").GetDouble(), ""),
            new("findings", summary.GetProperty("findings").GetDouble(), ""),
            .. Describe(corpus, usage, mostMegabytes: 1000),
        ];
    }

    public static async Task<Figure[]> LearnArchiveAsync(Rig rig)
    {
        CorpusFile corpus = rig.Corpus(CorpusPlan.OfNotes(rig.ArchiveNotes ?? 10_000_000));
        return Describe(corpus, await rig.TimeAsync(rig.Deid("learn", corpus.Path, "-o", rig.Output("site"))), mostMegabytes: 2000);
    }

    private static Figure[] Describe(CorpusFile corpus, Usage usage, double mostMegabytes) =>
    [
        new("notes", corpus.Notes, ""),
        new("input", corpus.Megabytes, "MB"),
        new("workers", Environment.ProcessorCount, ""),
        new("time", usage.Seconds, "s"),
        new("throughput", corpus.Megabytes / usage.Seconds, Figure.Speed),
        new("peak memory", usage.PeakMegabytes, "MB", AtMost: mostMegabytes),
    ];
}
