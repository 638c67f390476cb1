using System.Diagnostics.CodeAnalysis;
using Deid.Pipeline.Batches;

namespace Deid.Pipeline.Graph;

/// <summary>Bounds the batches in flight. A batch that holds a huge note counts as several.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore has no wait handle to release.")]
internal sealed class BatchBudget<TBatch>(int capacity, Func<TBatch> create)
    where TBatch : NoteBatch
{
    private readonly SemaphoreSlim _room = new(capacity);
    private readonly Pool<TBatch> _batches = new(create);

    public int Capacity => capacity;

    public async ValueTask<TBatch> TakeAsync(CancellationToken cancel)
    {
        await _room.WaitAsync(cancel);
        return _batches.Take();
    }

    public async ValueTask ChargeAsync(TBatch batch, CancellationToken cancel)
    {
        for (int extra = Weight(batch) - 1; extra > 0; extra--)
            await _room.WaitAsync(cancel);
    }

    public void Return(TBatch batch)
    {
        int weight = Weight(batch);
        batch.Clear();
        _batches.Return(batch);
        _room.Release(weight);
    }

    private int Weight(TBatch batch) => Math.Min(capacity, 1 + (batch.RawLength >> 22));
}
