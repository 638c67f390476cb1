using System.Numerics;

namespace Deid.Pipeline.Surrogates.Keys;

/// <summary>Keeps the draws for one value apart when it is used in two ways. The numbers are part of the scheme.</summary>
internal enum Purpose : byte
{
    Initials = 1,
    Name = 2,
    Place = 3,
    Number = 4,
    PhoneLine = 5,
    AreaCode = 6,
    Host = 7,
    Path = 8,
    Ip = 9,
}

/// <summary>Secret choices that depend only on the patient's secret, a purpose and a normalised value.</summary>
internal sealed class Draws(PatientSecret patient)
{
    // Of each 64 bits, 16 stay unused, which keeps the choices even.
    private const int UsableBits = 48;

    // A letter's lower case may be half as long again in UTF-8.
    private readonly byte[] _message = new byte[1 + (2 * SurrogateWriter.MaxTextLength)];
    private int _length;
    private ulong _seed;
    private ulong _bits;
    private int _bitsLeft;
    private byte _block;

    /// <summary>The normalised value.</summary>
    public ReadOnlySpan<byte> Value => _message.AsSpan(1.._length);

    public void Start(Purpose purpose, ReadOnlySpan<byte> text)
    {
        _message[0] = (byte)purpose;
        (_length, _bitsLeft, _block) = (1, 0, 0);
        Extend(text);
    }

    /// <summary>Adds to the value, before the first draw.</summary>
    public void Extend(ReadOnlySpan<byte> text) => _length += Spelling.Normalise(text, _message.AsSpan(_length));

    /// <summary>The next choice, from 0 to below <paramref name="count"/>.</summary>
    public int Next(int count)
    {
        int cost = BitOperations.Log2((uint)count) + 1;
        if (_bitsLeft < cost)
        {
            _bits = _block == 0 ? _seed = patient.Hash.Of(_message.AsSpan(0, _length)) : patient.Hash.Of(_seed, _block);
            (_bitsLeft, _block) = (UsableBits, (byte)(_block + 1));
        }

        _bitsLeft -= cost;
        return (int)Math.BigMul(_bits, (ulong)count, out _bits);
    }

    public byte NextOf(ReadOnlySpan<byte> choices) => choices[Next(choices.Length)];
}
