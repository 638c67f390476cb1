using Deid.Pipeline.Text;

namespace Deid.Pipeline.Reading;

/// <summary>
/// A stream whose first bytes can be looked at before it is read, and whose failures name it without quoting it.
/// </summary>
internal sealed class InputStream : Stream
{
    private const int HeadLength = 4096;

    private readonly Stream _inner;
    private readonly string _name;
    private readonly InputStream? _packed;
    private readonly byte[] _head = new byte[HeadLength];
    private int _headStart;
    private readonly int _headEnd;
    private long _position;

    /// <param name="packed">The compressed stream that <paramref name="inner"/> unpacks.</param>
    public InputStream(Stream inner, string name, InputStream? packed = null)
    {
        (_inner, _name, _packed) = (inner, name, packed);
        Size = inner.CanSeek ? inner.Length - inner.Position : null;
        while (_headEnd < HeadLength && ReadInner(_head.AsSpan(_headEnd)) is > 0 and int count)
            _headEnd += count;
    }

    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _headEnd);

    /// <summary>Null for a pipe.</summary>
    public long? Size { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    public static FileStream OpenFile(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException(path, error is UnauthorizedAccessException
                ? "no permission to read it"
                : "no such file or folder");
        }
    }

    /// <summary>The content as UTF-8, unpacked and without a byte-order mark. Disposing of it disposes of this stream.</summary>
    public Stream Decode(string? encodingName, out Compression compression, out TextEncoding encoding)
    {
        compression = Compressions.Detect(Head, _name);
        InputStream plain = compression == Compression.None ? this : new(Compressions.Unpack(this, compression), _name, this);
        encoding = TextEncoding.Detect(plain.Head, encodingName);
        plain._headStart = encoding.Mark.Length;
        return encoding.Other is null
            ? plain
            : System.Text.Encoding.CreateTranscodingStream(plain, encoding.Other, System.Text.Encoding.UTF8);
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _headEnd - _headStart);
        _head.AsSpan(_headStart, count).CopyTo(buffer);
        _headStart += count;
        if (count == 0 && !buffer.IsEmpty)
            count = ReadInner(buffer);
        _position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    // The reader has nothing else to do meanwhile, and a hop to another thread for each read costs more than it saves.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _inner.Dispose();
            _packed?.Dispose();
        }

        base.Dispose(disposing);
    }

    private int ReadInner(Span<byte> buffer)
    {
        try
        {
            int count = _inner.Read(buffer);

            // gzip ends quietly at a member whose first bytes are damaged. Only padding may follow the last one.
            if (count == 0 && _packed is not null && buffer[.._packed.Read(buffer)].ContainsAnyExcept((byte)0))
                throw new InvalidDataException();
            return count;
        }
        catch (Exception error) when (_packed is not null && error is not (DeidException or OperationCanceledException))
        {
            throw new InputException(_name, "the compressed data is truncated or damaged");
        }
        catch (IOException error)
        {
            throw new DeidException($"{_name}: reading failed: {error.Message}", error);
        }
    }
}
