using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// A weight for each observation, in hundredths of log odds: whole numbers, so that every machine adds them up alike.
/// An entry is 20 bits of the key and 12 of weight, and a key has one bucket, so a look-up is one load and no branch.
/// </summary>
internal sealed class WeightTable
{
    private const int WeightBits = 12;
    private const int Offset = 1 << (WeightBits - 1);
    private const uint Check = uint.MaxValue << WeightBits;
    private readonly Buckets<uint> _buckets;

    public WeightTable(ImageReader image) => _buckets = new(image.ReadBlock<uint>());

    /// <summary>The few weights that find their bucket full are left out, the smallest first.</summary>
    public WeightTable(IReadOnlyList<(ulong Key, int Weight)> weights)
    {
        _buckets = new((int)BitOperations.RoundUpToPowerOf2((uint)(weights.Count / 4) + 1));
        foreach ((ulong key, int weight) in weights.OrderByDescending(entry => Math.Abs(entry.Weight)))
            _buckets.TryAdd(key, CheckOf(key) | (uint)(Math.Clamp(weight, 1 - Offset, Offset - 1) + Offset));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(Feature feature, ulong a, ulong b, ulong c, ulong d) =>
        (((ulong)feature + 1) * 0xD6E8FEB86659FD93) + (a * 0x9E3779B97F4A7C15) + (b * 0xC2B2AE3D27D4EB4F) + (c * 0x165667B19E3779F9)
        + (d * 0x27D4EB2F165667C5);

    public int Sum(ReadOnlySpan<ulong> keys) => Vector128.IsHardwareAccelerated ? SumWithVectors(keys) : SumOneByOne(keys);

    public int SumWithVectors(ReadOnlySpan<ulong> keys)
    {
        Buckets<uint> buckets = _buckets;
        Vector256<int> sum = Vector256<int>.Zero;
        foreach (ulong key in keys)
        {
            // What is left of a matching entry is its weight's bits; they are stored with an offset, so none is negative.
            Vector256<uint> rest = buckets.Load(key) ^ Vector256.Create(CheckOf(key));
            Vector256<int> found = Vector256.Equals(rest >> WeightBits, Vector256<uint>.Zero).AsInt32();
            sum += (rest.AsInt32() - Vector256.Create(Offset)) & found;
        }

        return Vector256.Sum(sum);
    }

    public int SumOneByOne(ReadOnlySpan<ulong> keys)
    {
        int sum = 0;
        foreach (ulong key in keys)
        {
            foreach (uint entry in _buckets[key])
                sum += (entry & Check) == CheckOf(key) ? (int)(entry & ~Check) - Offset : 0;
        }

        return sum;
    }

    public void Write(ImageWriter image) => _buckets.Write(image);

    // Never 0, which an empty entry would match.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint CheckOf(ulong key) => ((uint)(key >> 32) & Check) | (1 << WeightBits);
}
