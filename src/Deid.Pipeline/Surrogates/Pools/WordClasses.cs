namespace Deid.Pipeline.Surrogates.Pools;

/// <summary>A frozen table of normalised words, each with a tab and one letter for its class.</summary>
internal sealed class WordClasses
{
    private readonly Dictionary<ulong, byte> _classes;

    public WordClasses(string file)
    {
        ReadOnlySpan<byte> lines = Pool.Read(file).AsSpan().TrimEnd((byte)'\n');
        _classes = new(lines.Count((byte)'\n') + 1);
        foreach (Range line in lines.Split((byte)'\n'))
            _classes.Add(Fnv1a(lines[line][..^2]), lines[line][^1]);
    }

    /// <summary>The word's class; <c>'\0'</c> if the table lacks it.</summary>
    public char Of(ReadOnlySpan<byte> normalised) =>
        _classes.TryGetValue(Fnv1a(normalised), out byte letter) ? (char)letter : '\0';

    private static ulong Fnv1a(ReadOnlySpan<byte> word)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte letter in word)
            hash = (hash ^ letter) * 0x100000001B3;
        return hash;
    }
}
