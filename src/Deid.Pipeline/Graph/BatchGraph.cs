using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Threading.Tasks.Dataflow;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Graph;

/// <summary>The time that a stage spent on its batches, summed over its threads.</summary>
internal sealed record StageTime(string Name, bool Serial, TimeSpan Time);

/// <summary>
/// A chain of Dataflow blocks behind one reader. Every stage gets the batches in input order; a parallel stage works on
/// several at once. All parallel stages share one set of workers, and a fixed set of batches bounds the memory.
/// </summary>
internal sealed class BatchGraph<TBatch>(int workers, Func<TBatch> createBatch)
    where TBatch : NoteBatch
{
    private sealed class Stage(string name, bool serial, Action<TBatch>? work)
    {
        public long Ticks;

        public bool Serial => serial;

        public StageTime Time => new(name, serial, Stopwatch.GetElapsedTime(0, Ticks));

        public void Run(TBatch batch, Func<long> clock)
        {
            long start = clock();
            work!(batch);
            Interlocked.Add(ref Ticks, clock() - start);
        }
    }

    private readonly Stage _read = new("read", serial: true, null);
    private readonly List<Stage> _stages = [];
    private Exception? _failure;

    /// <summary>What times the stages, in the ticks of <see cref="Stopwatch"/>.</summary>
    public Func<long> Clock { get; init; } = Stopwatch.GetTimestamp;

    public IReadOnlyList<StageTime> Times => [_read.Time, .. _stages.Select(stage => stage.Time)];

    public BatchGraph<TBatch> Parallel<TWorker>(string name, Pool<TWorker> pool, Action<TWorker, TBatch> work)
        where TWorker : class
    {
        _stages.Add(new(name, serial: false, batch =>
        {
            TWorker worker = pool.Take();
            work(worker, batch);
            pool.Return(worker);
        }));
        return this;
    }

    public BatchGraph<TBatch> Ordered(string name, Action<TBatch> work)
    {
        _stages.Add(new(name, serial: true, work));
        return this;
    }

    /// <summary>Throws the first failure, once no stage is running any more.</summary>
    public async Task RunAsync(NoteSource source, CancellationToken cancel)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        BatchBudget<TBatch> budget = new((2 * workers) + _stages.Count, createBatch);
        TaskScheduler shared = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler;
        List<IPropagatorBlock<TBatch, TBatch>> blocks = [];
        foreach (Stage stage in _stages)
        {
            TransformBlock<TBatch, TBatch> block = new(batch => Run(stage, batch, stop, budget), new()
            {
                BoundedCapacity = budget.Capacity,
                CancellationToken = stop.Token,
                MaxDegreeOfParallelism = stage.Serial ? 1 : workers,
                TaskScheduler = stage.Serial ? TaskScheduler.Default : shared,
                MaxMessagesPerTask = stage.Serial ? DataflowBlockOptions.Unbounded : 1,
            });
            blocks.LastOrDefault()?.LinkTo(block, new() { PropagateCompletion = true });
            blocks.Add(block);
        }

        blocks[^1].LinkTo(DataflowBlock.NullTarget<TBatch>());
        CancellationToken stopping = stop.Token;
        Task reading = Task.Run(() => ReadAsync(source, blocks[0], budget, stopping), CancellationToken.None);
        await Task.WhenAll(blocks.Select(block => block.Completion)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A reader that waits on a silent pipe cannot be stopped, only left behind.
        await reading.WaitAsync(TimeSpan.FromSeconds(1), CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        if (_failure is not null)
            ExceptionDispatchInfo.Throw(_failure);
        await reading;
    }

    private TBatch Run(Stage stage, TBatch batch, CancellationTokenSource stop, BatchBudget<TBatch> budget)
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
                long start = Clock();
                bool filled = await source.FillAsync(batch, cancel);
                _read.Ticks += Clock() - start;
                if (!filled)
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
