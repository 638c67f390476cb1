using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Deid.Matching.Words;

/// <summary>A hash table's storage: buckets of 32 bytes that never straddle a cache line. An entry of 0 is empty.</summary>
internal readonly struct Buckets<T>
    where T : unmanaged, IEquatable<T>
{
    private readonly T[] _entries;
    private readonly int _first;
    private readonly int _mask;

    /// <param name="count">A power of two.</param>
    public unsafe Buckets(int count)
    {
        _entries = GC.AllocateArray<T>((count + 1) * Size, pinned: true);
        _first = (int)(-(nint)Unsafe.AsPointer(ref _entries[0]) & 31) / sizeof(T);
        _mask = count - 1;
    }

    public Buckets(ImageReader image)
        : this(image.ReadArray<T>())
    {
    }

    private Buckets(T[] entries)
        : this(entries.Length / Size) => entries.CopyTo(_entries, _first);

    private static int Size => 32 / Unsafe.SizeOf<T>();

    public Span<T> this[ulong key] => _entries.AsSpan(Offset(key), Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<T> Load(ulong key) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(_entries), (uint)Offset(key));

    public bool TryAdd(ulong key, T entry)
    {
        int free = this[key].IndexOf(default(T));
        if (free >= 0)
            this[key][free] = entry;
        return free >= 0;
    }

    public void Write(ImageWriter image) => image.Write<T>(_entries.AsSpan(_first, (_mask + 1) * Size));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Offset(ulong key) => _first + (((int)((uint)key >> 10) & _mask) * Size);
}
