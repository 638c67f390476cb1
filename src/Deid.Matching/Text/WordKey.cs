using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Deid.Matching.Text;

/// <summary>A 64-bit hash of ASCII text with letter case folded. Checkpoints store these, so it never changes.</summary>
internal static class WordKey
{
    public const int Block = 16;
    private const ulong LowerCase = 0x2020202020202020;

    public static ulong Of(ReadOnlySpan<byte> text)
    {
        ulong key = 0;
        do
        {
            int length = Math.Min(text.Length, Block);
            key = OfBlock(Read(text[..Math.Min(length, 8)]) ^ key, length > 8 ? Read(text[8..length]) : 0);
            text = text[length..];
        }
        while (!text.IsEmpty);
        return key;
    }

    /// <summary>The key of up to 16 bytes, already in lower case and filled up with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfBlock(ulong low, ulong high)
    {
        ulong upper = Math.BigMul(low ^ 0xA0761D6478BD642F, high ^ 0xE7037ED1A0B428DB, out ulong lower);
        ulong mixed = (upper ^ lower) * 0x9E3779B97F4A7C15;
        return mixed ^ (mixed >> 32);
    }

    private static ulong Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length == 8)
            return BinaryPrimitives.ReadUInt64LittleEndian(bytes) | LowerCase;
        ulong value = 0;
        for (int i = 0; i < bytes.Length; i++)
            value |= (ulong)(bytes[i] | 0x20u) << (8 * i);
        return value;
    }
}
