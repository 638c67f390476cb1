using System.Diagnostics;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Settling;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>
/// The graph of a run: read, find (parallel), settle (partitioned by patient), render (parallel), write.
/// It finishes its sinks, and leaves publishing them to its caller.
/// </summary>
internal sealed class ScrubRun(NoteSource source, ScrubSettings settings, IReadOnlyList<Sink> sinks)
{
    private const int MostLanes = 16;

    public int Workers { get; init; } = Environment.ProcessorCount;

    public RunListener Listener { get; init; } = new();

    /// <summary>Records each finished batch. Those that it holds already are not done again.</summary>
    public Checkpoint? Checkpoint { get; init; }

    /// <inheritdoc cref="BatchGraph{TBatch}.Clock"/>
    public Func<long> Clock { get; init; } = Stopwatch.GetTimestamp;

    public async Task<RunResult> RunAsync(CancellationToken cancel)
    {
        Check(source.Format.Options, settings);
        int laneCount = Math.Clamp(Workers, 1, MostLanes);
        PatientLane[] lanes = [.. Enumerable.Range(0, laneCount)
            .Select(lane => new PatientLane(lane, laneCount, settings.Replace != ReplaceMode.Mask, Checkpoint is not null))];
        Tally tally = new(source, Listener);
        foreach (Sink sink in sinks)
            sink.Begin();
        if (Checkpoint is not null)
            await Checkpoint.ReplayAsync(source, tally, lanes, cancel);

        long resumedAt = tally.Counts[Counter.Read];
        Pool<ScrubWorker> workers = new(() => new(source, settings, sinks, hashes: Checkpoint is not null));
        BatchGraph<ScrubBatch> graph = Build(workers, lanes, tally);
        try
        {
            await graph.RunAsync(source, cancel);
        }
        finally
        {
            foreach (ScrubWorker worker in workers.All)
                worker.Dispose();
        }

        Counts counts = tally.Counts;
        if (counts[Counter.Read] != counts[Counter.Written] + counts[Counter.Skipped] + counts[Counter.OtherShards])
            throw new InvalidOperationException("The counts of records do not add up.");
        if (counts[Counter.Written] > 0 && source.Format.UnseenColumns.FirstOrDefault() is string unseen)
            throw new UsageException($"{source.Name} has no field named {unseen}");
        foreach (Sink sink in sinks)
            sink.Finish();
        string[] unscanned =
            [.. source.Format.Header.Where(column => column.PassesThrough).Select(column => column.Name), .. tally.NewColumns];
        return new(counts, unscanned, resumedAt, graph.Times);
    }

    public static void Check(InputOptions input, ScrubSettings settings)
    {
        bool needsKey = settings.Replace == ReplaceMode.Surrogate || input.PseudonymizeIds || input.PseudonymColumns.Count > 0;
        if (needsKey && settings.Key is null)
            throw new UsageException("surrogates and pseudonymous ids need --key-file; make a key with: deid keygen FILE");
    }

    private BatchGraph<ScrubBatch> Build(Pool<ScrubWorker> workers, PatientLane[] lanes, Tally tally)
    {
        Detail detail = sinks.Any(sink => sink.Kind == OutputKind.Info) ? Detail.Kept : Detail.None;
        long records = tally.Counts[Counter.Read];
        BatchGraph<ScrubBatch> graph = new(Workers, () => new(detail)) { Clock = Clock };
        graph.Parallel("find", workers, (worker, batch) => worker.Find(batch));
        void CountAndSettle(ScrubBatch batch)
        {
            batch.RecordsBefore = records;
            records += batch.Counts[Counter.Read];
            lanes[0].Settle(batch);
        }

        graph.Partitioned("settle", [CountAndSettle, .. lanes[1..].Select(lane => (Action<ScrubBatch>)lane.Settle)]);
        graph.Parallel("render", workers, (worker, batch) => worker.Render(batch));
        return graph.Ordered("write", batch =>
        {
            tally.Take(batch);
            for (int i = 0; i < sinks.Count; i++)
                sinks[i].Write(batch);
            Checkpoint?.Append(batch);
        });
    }
}

/// <param name="Unscanned">The columns that reached the output as they were.</param>
/// <param name="ResumedAt">The count of records that an earlier run had finished.</param>
internal sealed record RunResult(Counts Counts, IReadOnlyList<string> Unscanned, long ResumedAt, IReadOnlyList<StageTime> Stages);
