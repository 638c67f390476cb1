using System.Diagnostics;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Measuring;

/// <summary>One pass of the real graph whose output is rendered and dropped.</summary>
/// <param name="Stages">By <see cref="ThreadClock"/>.</param>
internal sealed record TrialRun(int Workers, TimeSpan Elapsed, Counts Counts, IReadOnlyList<StageTime> Stages)
{
    // The runtime recompiles hot code in steps, after a delay each. This is CPU time, as a busy machine slows that too.
    private static readonly TimeSpan Recompiling = TimeSpan.FromSeconds(3);

    public TimeSpan StageTotal => TimeSpan.FromTicks(Stages.Sum(stage => stage.Time.Ticks));

    public double SerialShare => Stages.Where(stage => stage.Serial).Sum(stage => stage.Time / StageTotal);

    /// <summary>Serial stages run beside each other, so the slowest alone caps the speed-up.</summary>
    public StageTime SlowestSerial => Stages.Where(stage => stage.Serial).MaxBy(stage => stage.Time)!;

    /// <summary>Runs the source, and disposes of it.</summary>
    public static async Task<TrialRun> RunAsync(NoteSource source, ScrubSettings settings, int workers, CancellationToken cancel)
    {
        await using (source)
        {
            using NoOutput sink = new();
            long start = Stopwatch.GetTimestamp();
            RunResult result = await new ScrubRun(source, settings, [sink]) { Workers = workers, Clock = ThreadClock.Now }.RunAsync(cancel);
            return new(workers, Stopwatch.GetElapsedTime(start), result.Counts, result.Stages);
        }
    }

    /// <summary>The fastest run for each count of workers. The counts take turns, so that a change of load hits all alike.</summary>
    public static async Task<List<TrialRun>> BestAsync(
        Func<Task<NoteSource>> open, ScrubSettings settings, IReadOnlyList<int> workerCounts, int rounds, CancellationToken cancel)
    {
        TimeSpan warm = Environment.CpuUsage.TotalTime + Recompiling;
        for (int round = 0; round < 100 && Environment.CpuUsage.TotalTime < warm; round++)
            await RunAsync(await open(), settings, 1, cancel);

        List<TrialRun> runs = [];
        for (int round = 0; round < rounds; round++)
        {
            foreach (int workers in workerCounts)
                runs.Add(await RunAsync(await open(), settings, workers, cancel));
        }

        return [.. runs.GroupBy(run => run.Workers).Select(same => same.MinBy(run => run.Elapsed)!)];
    }

    /// <summary>1, 2, 4 and so on, and last <paramref name="most"/> itself.</summary>
    public static int[] WorkerCounts(int most) => [.. Enumerable.Range(0, 30).Select(power => 1 << power).Where(count => count < most), most];

    private sealed class NoOutput() : Sink(OutputKind.Main)
    {
        public override void Publish()
        {
        }

        public override void Discard()
        {
        }

        public override void Dispose()
        {
        }
    }
}
