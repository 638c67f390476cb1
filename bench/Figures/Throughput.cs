using Deid.Bench.Corpus;
using Deid.Bench.Reporting;

namespace Deid.Bench.Figures;

/// <summary>Whole processes against each other, start-up and writing included.</summary>
internal static class Throughput
{
    private sealed record Entrant(string Name, CorpusFile Corpus, string[] Command, double? Target = null);

    public static Task<Figure[]> AgainstGzipAsync(Rig rig) => RaceAsync(
        rig,
        new("gzip -1", rig.Corpus(), Rig.Pinned(1, ["sh", "-c", "exec gzip -1 <\"$0\" >\"$1\"", rig.Corpus().Path, rig.Output("gz")])),
        OneWorker(rig, "deid, one core", rig.Corpus(), 1.25));

    public static Task<Figure[]> TwoWorkersAsync(Rig rig) => RaceAsync(
        rig, OneWorker(rig, "one worker", rig.Corpus()), new("two workers", rig.Corpus(), Rig.Pinned(2, rig.Run(rig.Corpus(), 2)), 1.7));

    public static Task<Figure[]> FormatsAsync(Rig rig) => RaceAsync(
        rig,
        OneWorker(rig, "records", rig.Corpus()),
        OneWorker(rig, "CSV", rig.Corpus(CorpusFile.Csv), 0.8),
        OneWorker(rig, "JSON Lines", rig.Corpus(CorpusFile.JsonLines), 0.8));

    public static async Task<Figure[]> SurrogateAsync(Rig rig)
    {
        string key = rig.At("key");
        File.Delete(key);
        await rig.TimeAsync(rig.Deid("keygen", key));
        return await RaceAsync(
            rig,
            OneWorker(rig, "tags", rig.Corpus()),
            OneWorker(rig, "tags and keyed dates", rig.Corpus(), null, "--key-file", key),
            OneWorker(rig, "surrogates", rig.Corpus(), 0.8, "--key-file", key, "--replace", "surrogate"));
    }

    public static Task<Figure[]> LearnAsync(Rig rig) => RaceAsync(
        rig,
        OneWorker(rig, "deid run", rig.Corpus()),
        new("deid learn", rig.Corpus(), Rig.Pinned(1, rig.Deid("learn", rig.Corpus().Path, "-o", rig.Output("site"), "--workers", "1")), 1));

    private static Entrant OneWorker(Rig rig, string name, CorpusFile corpus, double? target = null, params string[] options) =>
        new(name, corpus, Rig.Pinned(1, rig.Run(corpus, 1, options)), target);

    // All entrants have the same notes, so a ratio of times gives no credit for a format's longer spelling of them.
    private static async Task<Figure[]> RaceAsync(Rig rig, params Entrant[] entrants)
    {
        Usage[] usages = await rig.CompareAsync([.. entrants.Select(entrant => entrant.Command)]);
        return
        [
            .. entrants.Zip(usages, (entrant, usage) => new Figure(entrant.Name, entrant.Corpus.Megabytes / usage.Seconds, Figure.Speed)),
            .. entrants.Zip(usages, (entrant, usage) =>
                new Figure($"{entrant.Name} against {entrants[0].Name}", usages[0].Seconds / usage.Seconds, Figure.Ratio, AtLeast: entrant.Target)).Skip(1),
        ];
    }
}
