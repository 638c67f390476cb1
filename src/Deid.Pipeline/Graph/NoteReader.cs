using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Graph;

/// <summary>
/// Reads the notes of any input in parallel, and writes nothing. In a batch, each of <see cref="NoteBatch.Rows"/> has
/// <c>batch.Text(row)</c>, <c>batch.Bytes[row.Patient]</c>, <c>row.Date</c> and, in order, <c>batch.IdOf(row)</c>.
/// </summary>
internal sealed class NoteReader(NoteSource source)
{
    public int Workers { get; init; } = Environment.ProcessorCount;

    public RunListener Listener { get; init; } = new();

    /// <summary>
    /// Calls <paramref name="work"/> for each batch, with a worker of the pool that no other thread has meanwhile.
    /// </summary>
    public Task<Counts> ReadAsync<TWorker>(Pool<TWorker> pool, Action<TWorker, NoteBatch> work, CancellationToken cancel)
        where TWorker : class => ReadAsync(() => new NoteBatch(), pool, work, _ => { }, cancel);

    /// <summary>
    /// Then also calls <paramref name="inOrder"/> for each batch in turn. A subclass of the batch carries results to it.
    /// </summary>
    public async Task<Counts> ReadAsync<TBatch, TWorker>(
        Func<TBatch> createBatch, Pool<TWorker> pool, Action<TWorker, TBatch> work,
        Action<TBatch> inOrder, CancellationToken cancel)
        where TBatch : NoteBatch
        where TWorker : class
    {
        Tally tally = new(source, Listener);
        await new BatchGraph<TBatch>(Workers, createBatch)
            .Parallel("work", pool, (worker, batch) =>
            {
                source.Parse(batch);
                work(worker, batch);
            })
            .Ordered("order", batch =>
            {
                batch.RecordsBefore = tally.Counts[Counter.Read];
                tally.Take(batch);
                inOrder(batch);
            })
            .RunAsync(source, cancel);
        return tally.Counts;
    }
}
