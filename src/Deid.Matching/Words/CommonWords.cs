using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Deid.Matching.Words;

/// <summary>
/// The <see cref="WordTable"/>'s slots for its commonest words, small enough for the processor's cache. A key has one
/// bucket of four, so a look-up has no branch; a word that finds its bucket full is in the large table only.
/// </summary>
internal readonly struct CommonWords(Block<ulong> slots)
{
    public const int Slots = 1 << 14;
    private const int BucketSize = 4;

    /// <summary>What <see cref="Find"/> takes, so that a loop can keep it in a register.</summary>
    public ref ulong First => ref slots[0];

    /// <summary>A common word's number; 0 says nothing, so ask <see cref="WordTable.Find"/> then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Find(ref ulong first, in ulong key)
    {
        Vector256<ulong> bucket = Vector256.LoadUnsafe(ref first, Bucket(key));
        bucket &= Vector256.Equals((bucket ^ Vector256.Create(key)) >> WordTable.NumberBits, Vector256<ulong>.Zero);
        Vector128<ulong> halves = bucket.GetLower() | bucket.GetUpper();
        return (halves | Vector128.Shuffle(halves, Vector128.Create(1UL, 0))).AsUInt32().ToScalar() & (uint)WordTable.NumberMask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ref ulong first, ulong key) => Cache.Prefetch(ref Unsafe.Add(ref first, Bucket(key)));

    public void TryAdd(ulong key, ulong slot)
    {
        Span<ulong> bucket = MemoryMarshal.CreateSpan(ref slots[Bucket(key)], BucketSize);
        if (bucket.IndexOf(0UL) is int free and >= 0)
            bucket[free] = slot;
    }

    public void Write(ImageWriter image) => image.Write<ulong>(slots.Span);

    private static nuint Bucket(ulong key) => (uint)key & (Slots - BucketSize);
}
