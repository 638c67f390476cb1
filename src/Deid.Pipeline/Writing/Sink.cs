using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Writing;

/// <summary>Where one kind of output goes.</summary>
internal abstract class Sink(OutputKind kind) : IDisposable
{
    public OutputKind Kind => kind;

    /// <summary>Writes what comes before the first batch.</summary>
    public virtual void Begin()
    {
    }

    /// <summary>Whatever can be done for a rendered batch on any worker, in any order.</summary>
    public virtual void Pack(ScrubBatch batch, ByteBuffer room)
    {
    }

    /// <summary>Takes the packed batches in input order.</summary>
    public virtual void Write(ScrubBatch batch)
    {
    }

    /// <summary>Completes the content. Every sink is finished before any is published.</summary>
    public virtual void Finish()
    {
    }

    /// <summary>Gives the output its name.</summary>
    public abstract void Publish();

    /// <summary>Removes what was written.</summary>
    public abstract void Discard();

    /// <summary>Closes it, and leaves what was written for a resumed run.</summary>
    public abstract void Dispose();
}

/// <summary>An output that is one stream of text.</summary>
internal sealed class StreamSink(OutputKind kind, OutputFile file) : Sink(kind)
{
    public OutputFile File => file;

    public TextEncoding Encoding { get; init; } = TextEncoding.Utf8;

    public Compression Compression { get; init; }

    /// <summary>In UTF-8.</summary>
    public byte[] Preamble { get; init; } = [];

    // Packed even when it is empty, so that an output without records is still a valid gzip or zstd file.
    public override void Begin() =>
        file.Write(Compressions.Pack([.. Encoding.Mark, .. Encoding.Encode(Preamble, new())], Compression, new()));

    public override void Pack(ScrubBatch batch, ByteBuffer room)
    {
        ByteBuffer output = batch.Output(Kind);
        if (output.Length > 0 && Encoding.Other is not null)
            Refill(output, Encoding.Encode(output.Span, room));
        if (output.Length > 0 && Compression != Compression.None)
            Refill(output, Compressions.Pack(output.Span, Compression, room));
    }

    public override void Write(ScrubBatch batch) => file.Write(batch.Output(Kind).Span);

    public override void Finish() => file.Finish();

    public override void Publish() => file.Publish();

    public override void Discard() => file.Discard();

    public override void Dispose() => file.Dispose();

    private static void Refill(ByteBuffer output, ReadOnlySpan<byte> bytes)
    {
        output.Clear();
        output.Append(bytes);
    }
}
