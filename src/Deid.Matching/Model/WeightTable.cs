using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// A weight for each observation, in hundredths of log odds: whole numbers, so that every machine adds them up alike.
/// A key's low bits choose one bucket of eight entries, and an entry is a weight above the key's high 16 bits, so a
/// look-up is one load and no branch. About one key in 20,000 that has no weight gets another's.
/// </summary>
internal sealed class WeightTable
{
    private const int BucketSize = 8;
    private const int MostBuckets = 1 << 13;
    private readonly Block<uint> _entries;

    public WeightTable(ImageReader image) => _entries = image.ReadBlock<uint>();

    /// <summary>The few weights that find their bucket full are left out, the smallest first.</summary>
    public WeightTable(IReadOnlyList<(uint Key, int Weight)> weights)
    {
        _entries = new(BucketSize * (int)Math.Min(BitOperations.RoundUpToPowerOf2((uint)(weights.Count / 4) + 1), MostBuckets));
        foreach ((uint key, int weight) in weights.OrderByDescending(entry => Math.Abs(entry.Weight)))
        {
            if (Bucket(key).IndexOf(0u) is int free and >= 0)
                Bucket(key)[free] = (uint)(Math.Clamp(weight, -2047, 2047) << 16) | (key >> 16);
        }
    }

    private uint Mask => (uint)(_entries.Length - BucketSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Key(Feature feature, ulong a, ulong b, ulong c, ulong d) =>
        (((uint)feature + 1) * 0xD6E8FEB9)
        + ((uint)a * 0x9E3779B1) + ((uint)b * 0xC2B2AE3D) + ((uint)c * 0x165667B1) + ((uint)d * 0x27D4EB2F);

    public int Sum(ReadOnlySpan<uint> keys) =>
        Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian ? SumWithVectors(keys) : SumOneByOne(keys);

    public int SumWithVectors(ReadOnlySpan<uint> keys)
    {
        ref uint entries = ref _entries[0];
        uint mask = Mask;
        Vector256<int> sum = Vector256<int>.Zero;
        foreach (ref readonly uint key in keys)
        {
            Vector256<uint> bucket = Vector256.LoadUnsafe(ref entries, key & mask);
            ushort check = Unsafe.Add(ref Unsafe.As<uint, ushort>(ref Unsafe.AsRef(in key)), 1);
            Vector256<uint> found = Vector256.Equals(bucket.AsUInt16(), Vector256.Create(check)).AsUInt32() << 16;
            sum += (bucket & found).AsInt32() >> 16;
        }

        return Vector256.Sum(sum);
    }

    public int SumOneByOne(ReadOnlySpan<uint> keys)
    {
        int sum = 0;
        foreach (uint key in keys)
        {
            foreach (uint entry in Bucket(key))
                sum += (ushort)entry == key >> 16 ? (int)entry >> 16 : 0;
        }

        return sum;
    }

    public void Write(ImageWriter image) => image.Write<uint>(_entries.Span);

    private Span<uint> Bucket(uint key) => MemoryMarshal.CreateSpan(ref _entries[key & Mask], BucketSize);
}
