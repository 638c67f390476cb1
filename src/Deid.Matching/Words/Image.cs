using System.Runtime.InteropServices;

namespace Deid.Matching.Words;

/// <summary>Writes flat arrays as they lie in memory, so that starting up is a copy and no parsing.</summary>
internal sealed class ImageWriter(Stream stream)
{
    public void Write<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        stream.Write(BitConverter.GetBytes(items.Length));
        stream.Write(MemoryMarshal.AsBytes(items));
    }
}

internal sealed class ImageReader(Stream stream)
{
    public T[] ReadArray<T>()
        where T : unmanaged
    {
        T[] items = GC.AllocateUninitializedArray<T>(ReadLength());
        stream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    public Block<T> ReadBlock<T>()
        where T : unmanaged
    {
        Block<T> items = new(ReadLength(), cleared: false);
        stream.ReadExactly(MemoryMarshal.AsBytes(items.Span));
        return items;
    }

    private int ReadLength()
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        stream.ReadExactly(length);
        return BitConverter.ToInt32(length);
    }
}
