using System.IO.Pipelines;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Reading;

/// <summary>
/// A pipe reader whose buffer is the caller's batch, so that the stream's read is the only copy of the input. What is
/// consumed stays in that batch, and the rest starts the next one. Reads block, as the reader has nothing else to do.
/// </summary>
internal sealed class BatchPipeReader(Stream stream) : PipeReader
{
    private readonly ByteBuffer _rest = new();
    private ByteBuffer _buffer = new();
    private int _restTaken;
    private bool _ended;
    private volatile bool _cancelsNext;

    /// <summary>Names the empty buffer that reads fill, up to the next call of <see cref="AdvanceTo(SequencePosition)"/>.</summary>
    public void ReadInto(ByteBuffer buffer) => _buffer = buffer;

    public override ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        ReadAtLeastAsyncCore(_buffer.Length + 1, cancellationToken);

    public override bool TryRead(out ReadResult result)
    {
        result = default;
        return false;
    }

    public override void AdvanceTo(SequencePosition consumed)
    {
        ReadOnlySpan<byte> left = _buffer.Span[consumed.GetInteger()..];

        // While some of the rest is waiting, everything in the buffer came from there.
        if (_restTaken < _rest.Length)
        {
            _restTaken -= left.Length;
        }
        else
        {
            _rest.Clear();
            _rest.Append(left);
            _restTaken = 0;
        }

        _buffer.Truncate(consumed.GetInteger());
    }

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) => AdvanceTo(consumed);

    public override void CancelPendingRead() => _cancelsNext = true;

    public override void Complete(Exception? exception = null) => stream.Dispose();

    /// <summary>Gives exactly that many bytes unless the stream ends, so chunks do not depend on how it delivers them.</summary>
    protected override ValueTask<ReadResult> ReadAtLeastAsyncCore(int minimumSize, CancellationToken cancellationToken)
    {
        int waiting = Math.Clamp(minimumSize - _buffer.Length, 0, _rest.Length - _restTaken);
        _buffer.Append(_rest[new(_restTaken, waiting)]);
        _restTaken += waiting;
        while (!_ended && !_cancelsNext && minimumSize - _buffer.Length is > 0 and int missing)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = stream.Read(_buffer.GetSpan(missing)[..missing]);
            _buffer.Advance(count);
            _ended = count == 0;
        }

        (bool cancelled, _cancelsNext) = (_cancelsNext, false);
        return new(new ReadResult(new(_buffer.Memory), cancelled, isCompleted: _ended && _restTaken == _rest.Length));
    }
}
