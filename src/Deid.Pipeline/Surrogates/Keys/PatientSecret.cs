using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Deid.Pipeline.Surrogates.Keys;

/// <summary>The HMAC of the patient in hand: its first half keys the surrogates, and the rest gives the date offset.</summary>
internal sealed class PatientSecret(SecretKey key) : IDisposable
{
    private const int MaxYearsBack = 30;
    private const int MaxWeeksAside = 3;

    private readonly IncrementalHash _hmac = key.CreateHmac();
    private byte[] _message = [.. Label];
    private int _length;

    public SipHash Hash { get; private set; }

    public int DateOffset { get; private set; }

    private static ReadOnlySpan<byte> Label => "deid/1/patient/"u8;

    /// <summary>Turns to a patient; true if it is another than before.</summary>
    public bool TurnTo(ReadOnlySpan<byte> patientId)
    {
        if (!Name(patientId))
            return false;
        Span<byte> secret = stackalloc byte[HMACSHA256.HashSizeInBytes];
        _hmac.AppendData(_message.AsSpan(0, _length));
        _hmac.GetHashAndReset(secret);
        Hash = new(secret);
        DateOffset = OffsetFrom(BinaryPrimitives.ReadUInt64LittleEndian(secret[SipHash.KeyLength..]));
        return true;
    }

    /// <summary>The same, with the two parts of an HMAC that was computed before.</summary>
    public bool TurnTo(ReadOnlySpan<byte> patientId, SipHash hash, int dateOffset)
    {
        (Hash, DateOffset) = (hash, dateOffset);
        return Name(patientId);
    }

    public void Dispose() => _hmac.Dispose();

    private bool Name(ReadOnlySpan<byte> patientId)
    {
        patientId = patientId.Trim(" \t"u8);
        if (_length > 0 && patientId.SequenceEqual(_message.AsSpan(Label.Length.._length)))
            return false;
        _length = Label.Length + patientId.Length;
        if (_message.Length < _length)
            Array.Resize(ref _message, _length * 2);
        patientId.CopyTo(_message.AsSpan(Label.Length));
        return true;
    }

    // Whole years keep the season. They alone would often leave 10/3 as it was, so the weeks aside are never 0.
    private static int OffsetFrom(ulong random)
    {
        int years = 1 + (int)(random % MaxYearsBack);
        int aside = (int)(random / MaxYearsBack % (2 * MaxWeeksAside)) - MaxWeeksAside;
        int weeks = ((years * 521_775) + 5_000) / 10_000; // A year has 52.1775 weeks.
        return -7 * (weeks + (aside < 0 ? aside : aside + 1));
    }
}
