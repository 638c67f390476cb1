using System.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>The tokenizer's slow path: apostrophes, long words, and two words with the space left out.</summary>
internal static class OddWords
{
    /// <summary>The two bytes of a title that is often glued to its name, in any letter case.</summary>
    public const ushort Dr = 'd' | ('r' << 8);
    public const int ShortestGlued = 6;
    private const int LongestWord = 64;

    /// <summary>Corrects a token, splitting it if need be, and returns the index of the next free one.</summary>
    public static int Describe(Passage passage, int index)
    {
        ref Token token = ref passage[index];
        if (token.Length > LongestWord || char.IsAsciiDigit(passage.CharAt(token.Start)))
        {
            (token.Key, token.Shape) =
                (WordKey.Of(passage.Bytes(index)), char.IsAsciiDigit(passage.CharAt(token.Start)) ? Shape.Number : Shape.Lower);
            return index + 1;
        }

        if (token.Length <= WordKey.Block && IsPlain(passage.Bytes(index))
            && CommonWords.Find(ref passage.Words.Common.First, token.Key) != 0)
            return index + 1;
        ReadOnlySpan<byte> word = passage.Bytes(index);
        int apostrophe = word.LastIndexOf((byte)'\'');
        if (apostrophe > 0 && Ascii.EqualsIgnoreCase(word[apostrophe..], "'s"u8))
        {
            token.End -= 2;
            token.Flags |= TokenFlags.Possessive;
        }
        else if (apostrophe > 0 && IsVerbEnding(word[(apostrophe + 1)..]))
        {
            token.Flags |= TokenFlags.Contraction;
        }

        Spell(passage, index);
        int seam = passage.Words.Find(token.Key) == 0 ? FindSeam(passage.Bytes(index), passage.Words) : 0;
        if (seam == 0)
            return index + 1;
        passage[index + 1] = token with { Start = token.Start + seam, Gap = Gap.None };
        (token.End, token.Flags) = (token.Start + seam, TokenFlags.None);
        Spell(passage, index);
        Spell(passage, index + 1);
        return index + 2;
    }

    private static bool IsPlain(ReadOnlySpan<byte> word) =>
        !word[1..].ContainsAnyExceptInRange((byte)'a', (byte)'z') || !word.ContainsAnyExceptInRange((byte)'A', (byte)'Z');

    private static bool IsVerbEnding(ReadOnlySpan<byte> ending)
    {
        Span<byte> padded = stackalloc byte[LongestWord + 2];
        padded[0] = padded[ending.Length + 1] = (byte)' ';
        Ascii.ToLower(ending, padded[1..], out _);
        return " d ed t ll ve re m ing "u8.IndexOf(padded[..(ending.Length + 2)]) >= 0;
    }

    private static void Spell(Passage passage, int index)
    {
        Span<byte> letters = stackalloc byte[LongestWord];
        int count = 0, capitals = 0;
        foreach (byte value in passage.Bytes(index))
        {
            if (value == '\'')
                continue;
            letters[count++] = value;
            capitals += IsUpper(value) ? 1 : 0;
        }

        // McKay and O'Neil are ordinary capitalised names, while PaO2, mEq and PVCs are not.
        bool titled = count > 1 && IsUpper(letters[0])
            && (capitals == 1 || (capitals == 2 && count > 4 && !IsUpper(letters[count - 1])));
        ref Token token = ref passage[index];
        token.Key = WordKey.Of(letters[..count]);
        token.Shape = capitals == 0 ? Shape.Lower
            : titled || count == 1 ? Shape.Title
            : capitals == count || (capitals == count - 1 && count > 4 && letters.StartsWith("Mc"u8)) ? Shape.Upper
            : Shape.Mixed;
    }

    private static int FindSeam(ReadOnlySpan<byte> word, WordTable words)
    {
        if (word.Contains((byte)'\''))
            return 0;
        for (int at = 2; at < word.Length - 1; at++)
        {
            bool hump = IsUpper(word[at]) && (!IsUpper(word[at - 1]) || (!IsUpper(word[at + 1]) && word.Length - at > 3));
            if (!hump)
                continue;
            ref readonly WordInfo head = ref words[words.Find(WordKey.Of(word[..at]))];
            bool known = at > 2 ? head.Kind != WordKind.Unknown : head.Cues != Cue.None;
            if (known && (head.Lists & Listed.NamePrefix) == 0)
                return at;
        }

        bool titled = word.Length >= ShortestGlued && Ascii.EqualsIgnoreCase(word[..2], "dr"u8);
        return titled && words[words.Find(WordKey.Of(word[2..]))].Surname > 0 ? 2 : 0;
    }

    private static bool IsUpper(byte value) => char.IsAsciiLetterUpper((char)value);
}
