using Deid.Bench.Corpus;
using Deid.Bench.Reporting;
using Deid.Pipeline;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Measuring;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;

namespace Deid.Bench.Figures;

/// <summary>What only shows from inside. These run the libraries of this build, not the published program.</summary>
internal static class Internals
{
    /// <summary>The input is in memory and the output is dropped, so the stages make no system calls for them.</summary>
    public static async Task<Figure[]> StagesAsync(Rig rig)
    {
        CorpusFile corpus = Sample(rig);
        byte[] records = File.ReadAllBytes(corpus.Path);
        List<TrialRun> runs = await TrialRun.BestAsync(
            () => NoteSource.OpenAsync(new MemoryStream(records), "corpus", new()), Defaults(), [2], rig.Rounds, rig.Cancel);
        TrialRun run = runs[0];
        double cap = run.StageTotal / run.SlowestSerial.Time;
        return
        [
            .. run.Stages.Select(stage => Cost(stage.Label, stage.Time, corpus)),
            new("serial stages' share of CPU time", 100 * run.SerialShare, "%", AtMost: 3),
            new("settling's share, in lanes", 100 * run.Stages.Where(stage => stage.Kind == StageKind.Partitioned).Sum(stage => stage.Time / run.StageTotal), "%"),
            new($"workers that {run.SlowestSerial.Name} keeps up with (projection)", cap, ""),
        ];
    }

    public static async Task<Figure[]> FiltersAsync(Rig rig)
    {
        CorpusFile corpus = Sample(rig);
        await using NoteSource source = await NoteSource.OpenAsync(corpus.Path, new());
        List<SampleNote> notes = await SampleNote.ReadAllAsync(source, new(), rig.Cancel);

        // One more round, because the first includes compiling.
        return [.. new FilterTimer(Defaults().Detector).Measure(notes, rig.Rounds + 1, rig.Cancel).Select(cost => Cost(cost.Name, cost.Time, corpus))];
    }

    /// <summary>One run, file to file, over the corpus twice. The second copy brings no new patient and no new name.</summary>
    public static async Task<Figure[]> AllocationAsync(Rig rig)
    {
        CorpusFile corpus = Sample(rig);
        byte[] records = File.ReadAllBytes(corpus.Path);
        string twice = rig.At("twice.text");
        File.WriteAllBytes(twice, records);
        File.AppendAllBytes(twice, records);

        List<(long Notes, long Bytes)> marks = new(1 << 16);
        RunListener listener = new(Progress: progress => marks.Add((progress.Records, GC.GetTotalAllocatedBytes(precise: true))));
        await new ArchiveJob(twice, new(), Defaults(), new(rig.At("scrubbed.text")) { Force = true }) { Listener = listener }.RunAsync(rig.Cancel);
        return
        [
            new("a note, with patient memory", Between(marks, corpus.Notes / 2, corpus.Notes), "bytes"),
            new("a note, beyond patient memory", Between(marks, corpus.Notes, 2 * corpus.Notes), "bytes", AtMost: 100),
        ];
    }

    private static double Between(List<(long Notes, long Bytes)> marks, int from, int to) =>
        marks.FindAll(mark => mark.Notes >= from && mark.Notes <= to) is [var first, .., var last]
            ? (double)(last.Bytes - first.Bytes) / (last.Notes - first.Notes)
            : throw new DeidException("the corpus is too small to have a steady state");

    private static CorpusFile Sample(Rig rig) => rig.Corpus(CorpusPlan.OfSize(Math.Min(rig.Size, 200 << 20)));

    private static ScrubSettings Defaults() => new(Site.Load(new(), []));

    private static Figure Cost(string name, TimeSpan time, CorpusFile corpus) => new(name, time.TotalMilliseconds / corpus.Megabytes, Figure.Cost);
}
