using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Measuring;

/// <summary>The first batches of a source, up to the one that reaches a size. It owns the source.</summary>
internal sealed class LeadingPart(NoteSource source, long mostBytes) : NoteSource(source.Name)
{
    public override NoteFormat Format => source.Format;

    public override long? Length => null;

    /// <summary>How much has been read, unpacked and in UTF-8.</summary>
    public long Bytes { get; private set; }

    public override ValueTask<bool> FillAsync(NoteBatch batch, CancellationToken cancel)
    {
        if (Bytes >= mostBytes)
            return new(false);

        // It blocks, because a thread's clock can only time a read that ends on the thread where it began.
        bool filled = source.FillAsync(batch, cancel).AsTask().GetAwaiter().GetResult();
        Bytes += batch.RawLength;
        return new(filled);
    }

    public override ValueTask DisposeAsync() => source.DisposeAsync();
}
