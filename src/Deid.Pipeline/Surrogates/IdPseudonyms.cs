using System.Buffers.Text;
using System.Security.Cryptography;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates;

/// <summary>
/// Ids of one kind join. The kinds are keyed apart because note ids often count up from 1,
/// and would otherwise list the pseudonym of every patient id.
/// </summary>
internal enum IdKind : byte { Patient = 0, Note = 1, Other = 2 }

/// <summary>
/// One worker's source of keyed ids. It allocates nothing an id, and is not thread-safe. A whole number becomes another of
/// its width, without collisions, so that it still fits a typed column and joins between CSV and Parquet.
/// </summary>
internal sealed class IdPseudonyms : IDisposable
{
    private const int FeistelRounds = 10;
    private const int TextLength = 24;

    private readonly IncrementalHash _hmac;
    private readonly SipHash[] _numberKeys = new SipHash[3];
    private readonly byte[] _pseudonym = new byte[TextLength];

    public IdPseudonyms(SecretKey key)
    {
        _hmac = key.CreateHmac();
        for (int kind = 0; kind < _numberKeys.Length; kind++)
        {
            _hmac.AppendData([.. "deid/1/number-id/"u8, (byte)kind]);
            _numberKeys[kind] = new(_hmac.GetHashAndReset());
        }
    }

    /// <summary>The kind of a further column, so that another table's <c>note_id</c> joins with the notes' own.</summary>
    public static IdKind KindOf(string columnName) => columnName.Trim().ToLowerInvariant() switch
    {
        "patient_id" or "subject_id" or "person_id" => IdKind.Patient,
        "id" or "note_id" or "row_id" => IdKind.Note,
        _ => IdKind.Other,
    };

    /// <summary>The pseudonym as ASCII letters and digits, valid until the next call. An empty id stays empty.</summary>
    public ReadOnlySpan<byte> Of(IdKind kind, ReadOnlySpan<byte> id)
    {
        id = id.Trim(" \t"u8);
        if (id.IsEmpty)
            return [];
        if (IsPlainNumber(id, out long number))
        {
            Utf8Formatter.TryFormat(Of(kind, number), _pseudonym, out int written);
            return _pseudonym.AsSpan(0, written);
        }

        Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
        _hmac.AppendData("deid/1/text-id/"u8);
        _hmac.AppendData([(byte)kind]);
        _hmac.AppendData(id);
        _hmac.GetHashAndReset(hash);

        // A letter first, so that no spreadsheet takes it for a number.
        _pseudonym[0] = (byte)'k';
        for (int i = 1; i < TextLength; i++)
            _pseudonym[i] = "0123456789abcdefghjkmnpqrstvwxyz"u8[hash[i] & 31];
        return _pseudonym;
    }

    /// <summary>The pseudonym of a typed id. It has the same sign, and fits 32 bits just when the id does.</summary>
    public long Of(IdKind kind, long id)
    {
        // The negative ids mirror the others, under a tweak of their own.
        bool negative = id < 0;
        ulong value = (ulong)(negative ? ~id : id);
        bool narrow = value <= int.MaxValue;
        do
            value = Permute(_numberKeys[(int)kind], value, narrow ? 16 : 32, negative);
        while (value > long.MaxValue || (value <= int.MaxValue) != narrow);
        return negative ? ~(long)value : (long)value;
    }

    public void Dispose() => _hmac.Dispose();

    // 007 and +7 are other ids than 7.
    private static bool IsPlainNumber(ReadOnlySpan<byte> id, out long number) =>
        Utf8Parser.TryParse(id, out number, out int read) && read == id.Length
        && id is not ([(byte)'+', ..] or [(byte)'0', _, ..] or [(byte)'-', (byte)'0', ..]);

    private static ulong Permute(SipHash key, ulong value, int halfBits, bool negative)
    {
        ulong mask = (1UL << halfBits) - 1;
        (ulong left, ulong right) = (value >> halfBits, value & mask);
        ulong tweak = (ulong)(halfBits + (negative ? 1 : 0)) << 32;
        for (byte round = 0; round < FeistelRounds; round++)
            (left, right) = (right, left ^ (key.Of(tweak | right, round) & mask));
        return (left << halfBits) | right;
    }
}
