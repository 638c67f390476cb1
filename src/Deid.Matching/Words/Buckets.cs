using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Deid.Matching.Words;

/// <summary>A hash table's storage: buckets of 32 bytes, one for each key. An entry of 0 is empty.</summary>
internal readonly struct Buckets<T>(Block<T> entries)
    where T : unmanaged, IEquatable<T>
{
    private readonly uint _mask = (uint)(entries.Length - Size);

    /// <param name="count">A power of two.</param>
    public Buckets(int count)
        : this(new Block<T>(count * Size))
    {
    }

    private static int Size => 32 / Unsafe.SizeOf<T>();

    public Span<T> this[ulong key] => MemoryMarshal.CreateSpan(ref entries[Offset(key)], Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<T> Load(ulong key) => Vector256.LoadUnsafe(ref entries[Offset(key)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong key) => entries.Prefetch(Offset(key));

    public bool TryAdd(ulong key, T entry)
    {
        int free = this[key].IndexOf(default(T));
        if (free >= 0)
            this[key][free] = entry;
        return free >= 0;
    }

    public void Write(ImageWriter image) => image.Write<T>(entries.Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Offset(ulong key) => ((uint)key >> 8) & _mask;
}
