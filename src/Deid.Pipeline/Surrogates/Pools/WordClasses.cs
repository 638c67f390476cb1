using System.Numerics;

namespace Deid.Pipeline.Surrogates.Pools;

/// <summary>A frozen table of normalised words, each with a tab and one letter for its class.</summary>
internal sealed class WordClasses
{
    // Open addressing, so that a word costs one cache miss; a slot is a hash with the class as its last byte, and 0 is empty.
    private readonly ulong[] _slots;

    public WordClasses(string file)
    {
        ReadOnlySpan<byte> lines = Pool.Read(file).AsSpan().TrimEnd((byte)'\n');
        _slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)(lines.Count((byte)'\n') + 2) * 4 / 3)];
        foreach (Range line in lines.Split((byte)'\n'))
        {
            ulong stem = StemOf(lines[line][..^2]);
            Slot(stem) = stem | lines[line][^1];
        }
    }

    /// <summary>The word's class; <c>'\0'</c> if the table lacks it.</summary>
    public char Of(ReadOnlySpan<byte> normalised) => (char)(byte)Slot(StemOf(normalised));

    private static ulong StemOf(ReadOnlySpan<byte> word) => (Fnv1a(word) * 0x9E3779B97F4A7C15) & ~0xFFUL;

    private ref ulong Slot(ulong stem)
    {
        int index = (int)(((stem >> 32) * (ulong)_slots.Length) >> 32);
        while (_slots[index] != 0 && (_slots[index] & ~0xFFUL) != stem)
            index = (index + 1) & (_slots.Length - 1);
        return ref _slots[index];
    }

    private static ulong Fnv1a(ReadOnlySpan<byte> word)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte letter in word)
            hash = (hash ^ letter) * 0x100000001B3;
        return hash;
    }
}
