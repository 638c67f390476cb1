using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// Log odds in hundredths: that a candidate is an identifier and, if it is a word, that it is a place or an
/// organisation rather than a name. Whole numbers, so that every machine adds them up alike.
/// </summary>
internal record struct Score(int Identifier, int Place, int Org)
{
    public readonly WordClass Class => Place <= 0 && Org <= 0 ? WordClass.Name : Place > Org ? WordClass.Place : WordClass.Org;

    public static Score operator +(Score left, Score right) =>
        new(left.Identifier + right.Identifier, left.Place + right.Place, left.Org + right.Org);
}

/// <summary>The weight of every observation: a cuckoo table, so that a look-up is two loads and no branch.</summary>
internal sealed class WeightTable
{
    /// <summary>Place and organisation weights are stored this coarsely, to fit an entry in eight bytes.</summary>
    public const int ClassStep = 5;

    // An entry is 22 bits of the key, then three signed fields of 14 bits that can be added up in one go.
    private const int FieldBits = 14;
    private const int CheckShift = 3 * FieldBits;
    private const ulong Fields = (1UL << CheckShift) - 1;
    private readonly ulong[] _entries;

    public WeightTable(ImageReader image) => _entries = image.ReadArray<ulong>();

    public WeightTable(IReadOnlyList<(ulong Key, Score Weight)> weights)
    {
        _entries = new ulong[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(weights.Count * 2.2) + 16)];
        while (!TryFill(weights))
            _entries = new ulong[_entries.Length * 2];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(Feature feature, ulong a, ulong b, ulong c, ulong d)
    {
        ulong sum = (((ulong)feature + 1) * 0xD6E8FEB86659FD93) + a + (b * 0xC2B2AE3D27D4EB4F) + (c * 0x165667B19E3779F9) + (d * 0x27D4EB2F165667C5);
        return Math.BigMul(sum, 0x9E3779B97F4A7C15, out ulong low) ^ low;
    }

    /// <summary>Takes apart a sum of look-ups.</summary>
    public static Score Unpack(ulong sum)
    {
        int identifier = Field(sum);
        sum = (sum - (ulong)identifier) >> FieldBits;
        int place = Field(sum);
        return new(identifier, place * ClassStep, Field((sum - (ulong)place) >> FieldBits) * ClassStep);
    }

    /// <summary>An observation's weights, packed; 0 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Find(ulong key)
    {
        ref ulong entries = ref MemoryMarshal.GetArrayDataReference(_entries);
        nuint mask = (nuint)_entries.Length - 1;
        ulong first = Unsafe.Add(ref entries, (nuint)key & mask), second = Unsafe.Add(ref entries, (nuint)(key ^ Stride(key)) & mask);
        return (first & Matches(first, key)) + (second & Matches(second, key));
    }

    public void Write(ImageWriter image) => image.Write<ulong>(_entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(ulong entry, ulong key) => (ulong)((long)(((entry ^ key) >> CheckShift) - 1) >> 63);

    // Odd, so that a key's two slots are never the same one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Stride(ulong key) => (key >> 21) | 1;

    private static int Field(ulong sum) => (int)((long)(sum << (64 - FieldBits)) >> (64 - FieldBits));

    private bool TryFill(IReadOnlyList<(ulong Key, Score Weight)> weights)
    {
        int mask = _entries.Length - 1;
        (ulong Key, Score Weight)[] slots = new (ulong, Score)[_entries.Length];
        foreach ((ulong Key, Score Weight) weight in weights)
        {
            (ulong Key, Score Weight) homeless = weight;
            for (int moves = 0, slot = (int)homeless.Key & mask; homeless.Key != 0; moves++)
            {
                if (moves > 1000)
                    return false;
                (slots[slot], homeless) = (homeless, slots[slot]);
                slot ^= (int)Stride(homeless.Key) & mask;
            }
        }

        foreach ((int slot, (ulong key, Score weight)) in slots.Index())
        {
            long packed = weight.Identifier + ((long)(weight.Place / ClassStep) << FieldBits) + ((long)(weight.Org / ClassStep) << (2 * FieldBits));
            _entries[slot] = (key & ~Fields) | ((ulong)packed & Fields);
        }

        return true;
    }
}
