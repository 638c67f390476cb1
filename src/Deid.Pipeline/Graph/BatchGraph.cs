using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Threading.Tasks.Dataflow;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Graph;

/// <summary>
/// A chain of Dataflow blocks behind one reader. Every stage gets the batches in input order; a parallel stage works on
/// several at once. All but the serial stages share one set of workers, and a fixed set of batches bounds the memory.
/// </summary>
internal sealed class BatchGraph<TBatch>(int workers, Func<TBatch> createBatch)
    where TBatch : NoteBatch
{
    private readonly List<Stage<TBatch>> _stages = [];
    private readonly Lock _inTurn = new();
    private long _readTicks;
    private Exception? _failure;

    /// <summary>What times the stages, in the ticks of <see cref="Stopwatch"/>.</summary>
    public Func<long> Clock { get; init; } = Stopwatch.GetTimestamp;

    /// <summary>A partitioned stage's lanes are summed.</summary>
    public IReadOnlyList<StageTime> Times =>
    [
        new("read", StageKind.Serial, Stopwatch.GetElapsedTime(0, _readTicks)),
        .. _stages.Select(stage => stage.Time).GroupBy(time => time.Name)
            .Select(lanes => lanes.Aggregate((sum, lane) => sum with { Time = sum.Time + lane.Time })),
    ];

    public BatchGraph<TBatch> Parallel<TWorker>(string name, Pool<TWorker> pool, Action<TWorker, TBatch> work)
        where TWorker : class
    {
        _stages.Add(new(name, StageKind.Parallel, batch =>
        {
            TWorker worker = pool.Take();
            work(worker, batch);
            pool.Return(worker);
        }));
        return this;
    }

    public BatchGraph<TBatch> Ordered(string name, Action<TBatch> work)
    {
        _stages.Add(new(name, StageKind.Serial, work));
        return this;
    }

    /// <summary>Each batch passes every lane in turn, so as many batches as there are lanes are in this stage at once.</summary>
    public BatchGraph<TBatch> Partitioned(string name, IReadOnlyList<Action<TBatch>> lanes)
    {
        foreach (Action<TBatch> lane in lanes)
            _stages.Add(new(name, lanes.Count > 1 ? StageKind.Partitioned : StageKind.Serial, lane));
        return this;
    }

    /// <summary>Throws the first failure, once no stage is running any more.</summary>
    public Task RunAsync(NoteSource source, CancellationToken cancel) =>
        workers == 1 && Environment.ProcessorCount == 1 ? RunInTurnAsync(source, cancel) : RunBlocksAsync(source, cancel);

    // On one processor nothing can overlap. One batch goes through every stage while it is in the cache, on one thread.
    private async Task RunInTurnAsync(NoteSource source, CancellationToken cancel)
    {
        Task running = Task.Run(
            async () =>
            {
                for (TBatch batch = createBatch(); await FillAsync(source, batch, cancel); batch.Clear())
                    RunStages(batch, cancel);
            },
            CancellationToken.None);
        await running.WaitAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await LeaveAsync(running);
        lock (_inTurn)
            cancel.ThrowIfCancellationRequested();
        await running;
    }

    private void RunStages(TBatch batch, CancellationToken cancel)
    {
        lock (_inTurn)
        {
            foreach (Stage<TBatch> stage in _stages)
            {
                cancel.ThrowIfCancellationRequested();
                stage.Run(batch, Clock);
            }
        }
    }

    // A reader that waits on a silent pipe cannot be stopped, only left behind.
    private static async Task LeaveAsync(Task reading) =>
        await reading.WaitAsync(TimeSpan.FromSeconds(1), CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async ValueTask<bool> FillAsync(NoteSource source, TBatch batch, CancellationToken cancel)
    {
        long start = Clock();
        bool filled = await source.FillAsync(batch, cancel);
        _readTicks += Clock() - start;
        return filled;
    }

    private async Task RunBlocksAsync(NoteSource source, CancellationToken cancel)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        BatchBudget<TBatch> budget = new((2 * workers) + _stages.Count, createBatch);
        TaskScheduler shared = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler;
        List<IPropagatorBlock<TBatch, TBatch>> blocks = [];
        foreach (Stage<TBatch> stage in _stages)
        {
            TransformBlock<TBatch, TBatch> block = new(batch => Run(stage, batch, stop, budget), new()
            {
                BoundedCapacity = budget.Capacity,
                CancellationToken = stop.Token,
                MaxDegreeOfParallelism = stage.Kind == StageKind.Parallel ? workers : 1,
                TaskScheduler = stage.Kind == StageKind.Serial ? TaskScheduler.Default : shared,
                MaxMessagesPerTask = stage.Kind == StageKind.Parallel ? 1 : DataflowBlockOptions.Unbounded,
            });
            blocks.LastOrDefault()?.LinkTo(block, new() { PropagateCompletion = true });
            blocks.Add(block);
        }

        blocks[^1].LinkTo(DataflowBlock.NullTarget<TBatch>());
        CancellationToken stopping = stop.Token;
        Task reading = Task.Run(() => ReadAsync(source, blocks[0], budget, stopping), CancellationToken.None);
        await Task.WhenAll(blocks.Select(block => block.Completion)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await LeaveAsync(reading);
        cancel.ThrowIfCancellationRequested();
        if (_failure is not null)
            ExceptionDispatchInfo.Throw(_failure);
        await reading;
    }

    private TBatch Run(Stage<TBatch> stage, TBatch batch, CancellationTokenSource stop, BatchBudget<TBatch> budget)
    {
        try
        {
            if (_failure is null)
                stage.Run(batch, Clock);
            if (stage == _stages[^1])
                budget.Return(batch);
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _failure, error, null);
            stop.Cancel();
        }

        return batch;
    }

    // A failure here lets the earlier batches finish first, so that the first fault of the input is the one reported.
    private async Task ReadAsync(
        NoteSource source, ITargetBlock<TBatch> first, BatchBudget<TBatch> budget, CancellationToken cancel)
    {
        try
        {
            while (true)
            {
                TBatch batch = await budget.TakeAsync(cancel);
                if (!await FillAsync(source, batch, cancel))
                    return;
                await budget.ChargeAsync(batch, cancel);
                if (!await first.SendAsync(batch, cancel))
                    return;
            }
        }
        finally
        {
            first.Complete();
        }
    }
}
