using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace Deid.Pipeline.Text;

/// <summary>A range of a <see cref="ByteBuffer"/>.</summary>
internal readonly record struct Slice(int Start, int Length)
{
    public int End => Start + Length;

    public bool IsEmpty => Length == 0;

    public static Slice Between(int start, int end) => new(start, end - start);
}

/// <summary>
/// A growing buffer that its owner reuses. Unlike a writer over a shared pool, it leaves an outgrown array intact,
/// so a span of it stays readable while more is appended.
/// </summary>
internal sealed class ByteBuffer : IBufferWriter<byte>
{
    private const int MostToKeep = 4 << 20;

    private byte[] _bytes = [];

    public int Length { get; private set; }

    public Span<byte> Span => _bytes.AsSpan(0, Length);

    public ReadOnlyMemory<byte> Memory => _bytes.AsMemory(0, Length);

    public ReadOnlySpan<byte> this[Slice slice] => _bytes.AsSpan(slice.Start, slice.Length);

    public void Clear()
    {
        Length = 0;
        if (_bytes.Length > MostToKeep)
            _bytes = [];
    }

    public void Truncate(int length) => Length = length;

    public Slice Since(int start) => Slice.Between(start, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
        return new(Length - bytes.Length, bytes.Length);
    }

    public Slice Append(ReadOnlySpan<char> text)
    {
        int start = Length;
        Advance(Encoding.UTF8.GetBytes(text, GetSpan(Encoding.UTF8.GetByteCount(text))));
        return Since(start);
    }

    public void Append(byte value)
    {
        GetSpan(1)[0] = value;
        Length++;
    }

    public void Append(Rune rune) => Advance(rune.EncodeToUtf8(GetSpan(4)));

    public void AppendNumber(long number)
    {
        Utf8Formatter.TryFormat(number, GetSpan(20), out int written);
        Length += written;
    }

    public void Advance(int count) => Length += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int sizeHint = 0)
    {
        if (_bytes.Length - Length <= sizeHint)
            Grow(sizeHint);
        return _bytes.AsSpan(Length);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        GetSpan(sizeHint);
        return _bytes.AsMemory(Length);
    }

    private void Grow(int room)
    {
        long size = Math.Max((long)Length + room + (room / 8) + 256, _bytes.Length * 2L);
        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(size, Array.MaxLength));
        Span.CopyTo(larger);
        _bytes = larger;
    }
}
