using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Deid.Matching.Words;

/// <summary>Hints to the processor's cache. They change no result, and do nothing where .NET has no such instruction.</summary>
internal static unsafe class Cache
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T item)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref item));
    }

    /// <summary>
    /// Starts loading an element without reading the array's length, which would be a miss of its own.
    /// A prefetch never faults, so it does not matter if the collector moves the array meanwhile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(T[] array, int index, int byteOffset = 0)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(
                (void*)(Unsafe.As<T[], nint>(ref array) + (2 * nint.Size) + ((nint)index * Unsafe.SizeOf<T>()) + byteOffset));
        }
    }
}
