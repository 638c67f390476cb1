using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Deid.Pipeline.Surrogates;

/// <summary>
/// Words and their normal form. The detector has its own folding, which is free to improve; a change here would change
/// released surrogates.
/// </summary>
internal static class Spelling
{
    // The plain letter of each code point from U+00C0 and from U+1E00; a dot where there is none.
    private static ReadOnlySpan<byte> Latin =>
        "aaaaaaaceeeeiiiidnooooo.ouuuuytsaaaaaaaceeeeiiiidnooooo.ouuuuytyaaaaaaccccccccddddeeeeeeeeeegggg"u8
        + "gggghhhhiiiiiiiiii..jjkk.llllllllllnnnnnn...oooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz."u8
        + "................................oo.............uu............................aaiioouuuuuuuuuu.aa"u8
        + "aaaa..ggkkoooo..j...gg..nnaaaaooaaaaeeeeiiiioooorrrruuuusstt..hh"u8;

    private static ReadOnlySpan<byte> LatinAdditional =>
        "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppprrrrrrrr"u8
        + "ssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy....s.aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeee"u8
        + "eeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy"u8;

    /// <summary>Writes the letters and digits alone, in lower case and without accents. Returns the count of bytes.</summary>
    public static int Normalise(ReadOnlySpan<byte> text, Span<byte> destination)
    {
        int written = 0;
        for (int at = 0, length; at < text.Length; at += length)
        {
            Rune rune = RuneAt(text, at, out length);
            if (rune.IsAscii)
            {
                if (char.IsAsciiLetterOrDigit((char)rune.Value))
                    destination[written++] = (byte)(rune.Value | 0x20);
            }
            else if (PlainLetter(rune.Value) is not (byte)'.' and byte plain)
            {
                destination[written++] = plain;
            }
            else if (Rune.IsLetter(rune) && !IsApostrophe(rune))
            {
                written += Rune.ToLowerInvariant(rune).EncodeToUtf8(destination[written..]);
            }
        }

        return written;
    }

    /// <summary>Whether all that stands between the words is safe to copy: no symbols, foreign digits or invalid bytes.</summary>
    public static bool IsPlain(ReadOnlySpan<byte> text)
    {
        for (int at = Ascii.IsValid(text) ? text.Length : 0, length; at < text.Length; at += length)
        {
            Rune rune = RuneAt(text, at, out length);
            if (!(rune.IsAscii || Rune.IsLetter(rune) || IsAttached(rune) || Rune.IsWhiteSpace(rune) || Rune.IsPunctuation(rune)))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Takes the next word of letters and digits, and what precedes it, off <paramref name="rest"/>. O'Neil is one word.
    /// </summary>
    public static bool TakeWord(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> gap, out ReadOnlySpan<byte> word)
    {
        int start = 0;
        while (start < rest.Length && !StartsWord(RuneAt(rest, start, out int skipped)))
            start += skipped;
        int end = start;
        while (end < rest.Length && char.IsAsciiLetterOrDigit((char)rest[end]))
            end++;
        while (end < rest.Length)
        {
            Rune rune = RuneAt(rest, end, out int length);
            bool joins = StartsWord(rune) || IsAttached(rune)
                || (IsApostrophe(rune) && end + length < rest.Length && StartsWord(RuneAt(rest, end + length, out _)));
            if (!joins)
                break;
            end += length;
        }

        gap = rest[..start];
        word = rest[start..end];
        rest = rest[end..];
        return end > start;
    }

    public static ReadOnlySpan<byte> WithoutPossessive(ReadOnlySpan<byte> word) => word switch
    {
        [_, .., (byte)'\'', (byte)'s' or (byte)'S'] => word[..^2],
        [_, .., 0xE2, 0x80, 0x99, (byte)'s' or (byte)'S'] => word[..^4],
        _ => word,
    };

    public static LetterCase CaseOf(ReadOnlySpan<byte> text)
    {
        bool upper = false, lower = false;
        for (int at = 0, length; at < text.Length && !(upper && lower); at += length)
        {
            Rune rune = RuneAt(text, at, out length);
            upper |= rune.IsAscii ? char.IsAsciiLetterUpper((char)rune.Value) : Rune.IsUpper(rune);
            lower |= rune.IsAscii ? char.IsAsciiLetterLower((char)rune.Value) : Rune.IsLower(rune);
        }

        return upper == lower ? LetterCase.Mixed : upper ? LetterCase.Upper : LetterCase.Lower;
    }

    public static bool HasDigit(ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'0', (byte)'9');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rune RuneAt(ReadOnlySpan<byte> text, int at, out int length)
    {
        (Rune rune, length) = text[at] < 0x80 ? (new(text[at]), 1) : Decode(text[at..]);
        return rune;
    }

    private static (Rune Rune, int Length) Decode(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out Rune rune, out int length);
        return (rune, length);
    }

    private static byte PlainLetter(int codePoint) =>
        (uint)(codePoint - 0xC0) < Latin.Length ? Latin[codePoint - 0xC0]
        : (uint)(codePoint - 0x1E00) < LatinAdditional.Length ? LatinAdditional[codePoint - 0x1E00]
        : (byte)'.';

    private static bool StartsWord(Rune rune) =>
        rune.IsAscii ? char.IsAsciiLetterOrDigit((char)rune.Value) : Rune.IsLetter(rune) && !IsApostrophe(rune);

    private static bool IsApostrophe(Rune rune) => rune.Value is '\'' or '\u2019' or '\u02BC';

    private static bool IsAttached(Rune rune) => !rune.IsAscii && Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Format;
}
