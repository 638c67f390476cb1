namespace Deid.Matching.Words;

/// <summary>Evidence about a word that no list has: is it spelt like a name, or one edit from a known word?</summary>
/// <param name="grams">For each run of four letters, eight times the log odds that it comes from a name.</param>
/// <param name="nearWords">A bit set of the known words, and of each with one letter left out.</param>
internal sealed class Spelling(sbyte[] grams, ulong[] nearWords)
{
    public const int Alphabet = 27;
    public const int GramCount = Alphabet * Alphabet * Alphabet * Alphabet;
    public const int NearWordBits = 1 << 24;
    public const int LongestWord = 24;
    public const int Levels = 9;
    private const ulong Base = 0x100000001B3;

    public Spelling(ImageReader image)
        : this(image.ReadArray<sbyte>(), image.ReadArray<ulong>())
    {
    }

    /// <summary>Writes a word's runs of four letters, with 0 for the space around it, and returns their count.</summary>
    public static int Grams(ReadOnlySpan<byte> word, Span<int> output)
    {
        int gram = 0, count = 0;
        foreach (byte value in word[..Math.Min(word.Length, LongestWord)])
        {
            if (char.IsAsciiLetter((char)value))
                output[count++] = gram = (gram % (GramCount / Alphabet) * Alphabet) + (value & 31);
        }

        output[count++] = gram % (GramCount / Alphabet) * Alphabet;
        return count;
    }

    /// <summary>Writes the bits of a word and of each of its forms with one letter left out, and returns their count.</summary>
    public static int NearBits(ReadOnlySpan<byte> word, Span<int> output)
    {
        word = word[..Math.Min(word.Length, LongestWord)];
        Span<ulong> prefixes = stackalloc ulong[LongestWord + 1];
        prefixes[0] = 0;
        for (int i = 0; i < word.Length; i++)
            prefixes[i + 1] = (prefixes[i] * Base) + (word[i] | 0x20u);
        ulong suffix = 0, scale = 1;
        for (int i = word.Length - 1; i >= 0; i--)
        {
            output[i] = Bit((prefixes[i] * scale) + suffix);
            suffix += (word[i] | 0x20u) * scale;
            scale *= Base;
        }

        output[word.Length] = Bit(suffix);
        return word.Length + 1;
    }

    /// <summary>From 0, spelt like a word, to <see cref="Levels"/> - 1, spelt like a name.</summary>
    public int NameLevel(ReadOnlySpan<byte> word)
    {
        Span<int> found = stackalloc int[LongestWord + 1];
        int sum = 0;
        foreach (int gram in found[..Grams(word, found)])
            sum += grams[gram];
        return Math.Clamp((sum + (Levels * 12)) / 24, 0, Levels - 1);
    }

    public bool IsNearWord(ReadOnlySpan<byte> word)
    {
        Span<int> bits = stackalloc int[LongestWord + 1];
        ulong any = 0;
        foreach (int bit in bits[..NearBits(word, bits)])
            any |= nearWords[bit >> 6] >> bit;
        return (any & 1) != 0;
    }

    public void Write(ImageWriter image)
    {
        image.Write<sbyte>(grams);
        image.Write<ulong>(nearWords);
    }

    private static int Bit(ulong hash) => (int)(((hash ^ (hash >> 29)) * 0x9E3779B97F4A7C15) >> 40);
}
