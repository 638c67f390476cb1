using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Deid.Pipeline.Surrogates.Keys;

/// <summary>
/// SipHash-2-4, a keyed pseudorandom function for short inputs. An HMAC for each finding would cost more than finding it.
/// </summary>
internal readonly struct SipHash(ReadOnlySpan<byte> key)
{
    public const int KeyLength = 16;

    private readonly ulong _k0 = BinaryPrimitives.ReadUInt64LittleEndian(key);
    private readonly ulong _k1 = BinaryPrimitives.ReadUInt64LittleEndian(key[8..]);

    public ulong Of(ReadOnlySpan<byte> message)
    {
        ulong v0 = _k0 ^ 0x736F6D6570736575, v1 = _k1 ^ 0x646F72616E646F6D;
        ulong v2 = _k0 ^ 0x6C7967656E657261, v3 = _k1 ^ 0x7465646279746573;
        ulong last = (ulong)message.Length << 56;
        for (; message.Length >= 8; message = message[8..])
            Absorb(BinaryPrimitives.ReadUInt64LittleEndian(message), ref v0, ref v1, ref v2, ref v3);
        for (int i = 0; i < message.Length; i++)
            last |= (ulong)message[i] << (8 * i);
        Absorb(last, ref v0, ref v1, ref v2, ref v3);

        v2 ^= 0xFF;
        for (int round = 0; round < 4; round++)
            Round(ref v0, ref v1, ref v2, ref v3);
        return v0 ^ v1 ^ v2 ^ v3;
    }

    /// <summary>The hash of a number's eight little-endian bytes and one more.</summary>
    public ulong Of(ulong number, byte counter)
    {
        Span<byte> message = stackalloc byte[9];
        BinaryPrimitives.WriteUInt64LittleEndian(message, number);
        message[8] = counter;
        return Of(message);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Absorb(ulong word, ref ulong v0, ref ulong v1, ref ulong v2, ref ulong v3)
    {
        v3 ^= word;
        Round(ref v0, ref v1, ref v2, ref v3);
        Round(ref v0, ref v1, ref v2, ref v3);
        v0 ^= word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref ulong v0, ref ulong v1, ref ulong v2, ref ulong v3)
    {
        v0 += v1;
        v2 += v3;
        v1 = BitOperations.RotateLeft(v1, 13) ^ v0;
        v3 = BitOperations.RotateLeft(v3, 16) ^ v2;
        v0 = BitOperations.RotateLeft(v0, 32) + v3;
        v2 += v1;
        v1 = BitOperations.RotateLeft(v1, 17) ^ v2;
        v3 = BitOperations.RotateLeft(v3, 21) ^ v0;
        v2 = BitOperations.RotateLeft(v2, 32);
    }
}
