using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates.Pools;

/// <summary>
/// A frozen, sorted list of ASCII surrogates. A draw is an index, so any edit would change released surrogates.
/// </summary>
internal sealed class Pool
{
    private readonly byte[] _text;
    private readonly Range[] _entries;
    private readonly int[] _firstOfLetter = new int[27];

    public Pool(string file)
    {
        _text = Read(file);
        List<Range> entries = [];
        foreach (Range line in _text.AsSpan().TrimEnd((byte)'\n').Split((byte)'\n'))
        {
            entries.Add(line);
            _firstOfLetter[_text[line.Start] - 'A' + 1]++;
        }

        _entries = [.. entries];
        for (int letter = 1; letter < _firstOfLetter.Length; letter++)
            _firstOfLetter[letter] += _firstOfLetter[letter - 1];
    }

    /// <summary>An entry that starts with this capital letter.</summary>
    public ReadOnlySpan<byte> Draw(Draws draws, byte initial)
    {
        int first = _firstOfLetter[initial - 'A'];
        return _text.AsSpan(_entries[first + draws.Next(_firstOfLetter[initial - 'A' + 1] - first)]);
    }

    /// <summary>Any entry but the value itself.</summary>
    public ReadOnlySpan<byte> Draw(Draws draws)
    {
        Span<byte> normalised = stackalloc byte[32];
        while (true)
        {
            ReadOnlySpan<byte> entry = _text.AsSpan(_entries[draws.Next(_entries.Length)]);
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
