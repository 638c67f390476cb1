using System.Security.Cryptography;

namespace Deid.Pipeline.Surrogates.Keys;

/// <summary>The 256 bits from which every surrogate, date offset and pseudonym derives. Thread-safe.</summary>
internal sealed class SecretKey
{
    public const int Length = 32;

    private readonly byte[] _bytes;

    public SecretKey(ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bytes.Length, Length);
        _bytes = bytes.ToArray();
        Id = Convert.ToHexStringLower(HMACSHA256.HashData(_bytes, "deid/1/key-id"u8), 0, 8);
    }

    /// <summary>Tells keys apart and reveals nothing of them, so summaries and checkpoints may hold it.</summary>
    public string Id { get; }

    public IncrementalHash CreateHmac() => IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, _bytes);
}
