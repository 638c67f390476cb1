using System.Text;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates.Pools;

/// <summary>
/// A frozen, sorted list of ASCII surrogates. A draw is an index, so any edit would change released surrogates.
/// </summary>
internal sealed class Pool
{
    private readonly byte[][] _entries;
    private readonly int[] _firstOfLetter = new int[27];

    public Pool(string file)
    {
        _entries = [.. Encoding.ASCII.GetString(Read(file)).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(Encoding.ASCII.GetBytes)];
        foreach (byte[] entry in _entries)
            _firstOfLetter[entry[0] - 'A' + 1]++;
        for (int letter = 1; letter < _firstOfLetter.Length; letter++)
            _firstOfLetter[letter] += _firstOfLetter[letter - 1];
    }

    /// <summary>An entry that starts with this capital letter.</summary>
    public ReadOnlySpan<byte> Draw(Draws draws, byte initial)
    {
        int first = _firstOfLetter[initial - 'A'];
        return _entries[first + draws.Next(_firstOfLetter[initial - 'A' + 1] - first)];
    }

    /// <summary>Any entry but the value itself.</summary>
    public ReadOnlySpan<byte> Draw(Draws draws)
    {
        Span<byte> normalised = stackalloc byte[32];
        while (true)
        {
            byte[] entry = _entries[draws.Next(_entries.Length)];
            if ((entry[0] | 0x20) != draws.Value[0]
                || !draws.Value.SequenceEqual(normalised[..Spelling.Normalise(entry, normalised)]))
                return entry;
        }
    }

    public static byte[] Read(string file)
    {
        using Stream stream = typeof(Pool).Assembly.GetManifestResourceStream($"surrogates/v{SurrogateWriter.Version}/{file}")
            ?? throw new InvalidOperationException($"The build lacks the surrogate pool {file}.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
