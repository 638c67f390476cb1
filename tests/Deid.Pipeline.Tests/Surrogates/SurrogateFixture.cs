using System.Text;
using CsCheck;
using Deid.Matching.Findings;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Tests.Surrogates;

/// <summary>A writer under the key of the test vectors: the bytes 0 to 31.</summary>
public abstract class SurrogateFixture : IDisposable
{
    private protected const string Seed = "0000000000001";
    private protected static readonly byte[] KeyBytes = [.. Enumerable.Range(0, SecretKey.Length).Select(i => (byte)i)];
    private protected static readonly SecretKey Key = new(KeyBytes);
    private protected static readonly Gen<string> Patients = Gen.Int[1, 1_000_000].Select(id => $"{id}");

    private protected SurrogateWriter Writer { get; } = new(Key);

    public void Dispose()
    {
        Writer.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private protected string? Replace(string text, Tag tag, string patient = "7") =>
        Writer.TryWrite(Utf8(patient), tag, Utf8(text), out ReadOnlySpan<byte> surrogate)
            ? Encoding.UTF8.GetString(surrogate) : null;
}
