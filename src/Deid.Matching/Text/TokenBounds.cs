using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Deid.Matching.Text;

/// <summary>
/// Finds where tokens start and end. A token is a run of digits, or a run of letters with any apostrophes inside it.
/// </summary>
internal static class TokenBounds
{
    /// <summary>Room that the arrays need beyond one slot for each byte of text.</summary>
    public const int Slack = 80;

    public static int Find(FoldedText text, int[] starts, int[] ends) =>
        Vector128.IsHardwareAccelerated ? FindWithVectors(text, starts, ends) : FindOneByOne(text, starts, ends);

    public static int FindOneByOne(FoldedText text, int[] starts, int[] ends)
    {
        byte[] bytes = text.Bytes;
        int count = 0;
        for (int at = 0; at < text.Length;)
        {
            int start = at;
            if (char.IsAsciiDigit((char)bytes[at]))
            {
                while (char.IsAsciiDigit((char)bytes[at]))
                    at++;
            }
            else
            {
                while (IsLetter(bytes[at]) || (at > start && bytes[at] == '\'' && IsLetter(bytes[at + 1])))
                    at++;
            }

            if (at == start)
                at++;
            else
                (starts[count], ends[count++]) = (start, at);
        }

        return count;
    }

    public static int FindWithVectors(FoldedText text, int[] starts, int[] ends)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(starts.Length, ends.Length), text.Length + Slack);
        ref byte bytes = ref MemoryMarshal.GetArrayDataReference(text.Bytes);
        int startCount = 0, endCount = 0;
        ulong letterCarry = 0, wordCarry = 0, digitCarry = 0;
        for (int at = 0; at <= text.Length; at += 64)
        {
            ulong letters = 0, digits = 0, apostrophes = 0;
            for (int lane = 0; lane < 64; lane += 32)
            {
                Vector256<byte> block = Vector256.LoadUnsafe(ref bytes, (nuint)(at + lane));
                letters |= InRange(block | Vector256.Create((byte)0x20), (byte)'a', 26) << lane;
                digits |= InRange(block, (byte)'0', 10) << lane;
                apostrophes |= (ulong)Vector256.Equals(block, Vector256.Create((byte)'\'')).ExtractMostSignificantBits() << lane;
            }

            ulong letterAfter = (letters >> 1) | (IsLetter(Unsafe.Add(ref bytes, at + 64)) ? 1UL << 63 : 0);
            ulong words = letters | (apostrophes & ((letters << 1) | letterCarry) & letterAfter);
            ulong wordBefore = (words << 1) | wordCarry, digitBefore = (digits << 1) | digitCarry;
            startCount = Append(starts, startCount, at, (words & ~wordBefore) | (digits & ~digitBefore));
            endCount = Append(ends, endCount, at, (~words & wordBefore) | (~digits & digitBefore));
            (letterCarry, wordCarry, digitCarry) = (letters >> 63, words >> 63, digits >> 63);
        }

        return startCount;
    }

    private static bool IsLetter(byte value) => char.IsAsciiLetter((char)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InRange(Vector256<byte> block, byte first, byte count) =>
        Vector256.LessThan(block - Vector256.Create(first), Vector256.Create(count)).ExtractMostSignificantBits();

    // Writes eight at a time, past the true count, because a loop that ends at the count is mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Append(int[] positions, int count, int offset, ulong bits)
    {
        int total = count + BitOperations.PopCount(bits);
        ref int slot = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(positions), count);
        while (bits != 0)
        {
            Unsafe.Add(ref slot, 0) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 1) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 2) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 3) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 4) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 5) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 6) = Take(ref bits, offset);
            Unsafe.Add(ref slot, 7) = Take(ref bits, offset);
            slot = ref Unsafe.Add(ref slot, 8);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong bits, int offset)
    {
        int position = offset + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return position;
    }
}
