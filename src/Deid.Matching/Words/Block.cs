using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Deid.Matching.Words;

/// <summary>
/// An array that starts on a cache line and is read without bounds checks. The tables are larger than the processor's
/// nearest caches, so an entry that straddled two lines would cost two misses.
/// </summary>
internal readonly unsafe struct Block<T>
    where T : unmanaged
{
    private const int Line = 64;
    private readonly byte[] _storage;
    private readonly nuint _offset;

    public Block(int length, bool cleared = true)
    {
        int size = checked((length * sizeof(T)) + Line);
        _storage = cleared ? GC.AllocateArray<byte>(size, pinned: true) : GC.AllocateUninitializedArray<byte>(size, pinned: true);
        _offset = (nuint)(-(nint)Unsafe.AsPointer(ref _storage[0]) & (Line - 1));
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span => MemoryMarshal.CreateSpan(ref this[0], Length);

    public ref T this[nuint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(
            ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_storage), _offset)), index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nuint index) => Cache.Prefetch(ref this[index]);
}
