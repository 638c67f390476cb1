using System.Globalization;
using System.Text;

namespace Deid.Matching.Text;

/// <summary>The ASCII that a character matches as: no accents, straight quotes, plain spaces and hyphens.</summary>
internal static class PlainForms
{
    public const int LongestForm = 4;

    // U+00C0 to U+024F, U+1E00 to U+1EFF, then the lower-case Greek and Cyrillic alphabets.
    private static ReadOnlySpan<byte> Latin =>
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuytyAaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGg"u8 +
        "HhHhIiIiIiIiIiIiJjKkqLlLlLlLlLlNnNnNnqNnOoOoOoOoRrRrRrSsSsSsSsTtTtQqUuUuUuUuUuUuWwYyYZzZzZzsqQQqQqQQ"u8 +
        "qQQQqqQEQQqQQqQQQqqqQQqQOoQqQqQQqQqqQqQUuQQQqQqQQqqqQqqqqqqqDDdLLlNNnAaIiOoUuUuUuUuUuqAaAaQqQqGgKkOo"u8 +
        "OoQqjDDdGgQQNnAaQqQqAaAaEeEeIiIiOoOoRrRrUuUuSsTtQqHhQqQqQqAaEeOoOoOoOoYyqqqqqqQQqQQqqQqQQQQqQqQqQqQq"u8;

    private static ReadOnlySpan<byte> LatinAdditional =>
        "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMmMmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSs"u8 +
        "SsSsSsTtTtTtTtUuUuUuUuUuVvVvWwWwWwWwWwXxXxYyZzZzZzhtwyasqqQqAaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEeEeEeEeEe"u8 +
        "IiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYyQqQqQq"u8;

    private static ReadOnlySpan<byte> Greek => "aeiiyabgdezitiklunxoprsstyfcpoiyoyo"u8;

    private static ReadOnlySpan<byte> Cyrillic => "abvgdezziyklmnoprstufhccssyyyeua"u8;

    /// <summary>Writes the form of a non-ASCII character and returns its length, which is 0 for a mark.</summary>
    public static int Write(Rune rune, bool startsWord, Span<byte> output)
    {
        int lower = Rune.ToLowerInvariant(rune).Value;
        int plain = rune.Value switch
        {
            0xB5 => 'u',
            0xB4 or 0x2B9 or 0x2BB or 0x2BC or 0x2018 or 0x2019 or 0x201B or 0x2032 => '\'',
            0xAB or 0xBB or 0x201C or 0x201D or 0x201E or 0x2033 => '"',
            0x85 or 0x2028 or 0x2029 => '\n',
            0x2044 or 0x2215 => '/',
            0x2026 or 0x3002 => '.',
            0x2212 => '-',
            0xAA or 0xBA or 0x2C6 => '~',
            >= 0xC0 and < 0x250 => Latin[rune.Value - 0xC0],
            >= 0x1E00 and < 0x1F00 => LatinAdditional[rune.Value - 0x1E00],
            >= 0xFF01 and <= 0xFF5E => rune.Value - 0xFEE0,
            _ when lower is >= 0x3AC and <= 0x3CE => Cased(Greek[lower - 0x3AC], rune),
            _ when lower is >= 0x430 and <= 0x44F => Cased(Cyrillic[lower - 0x430], rune),
            _ => ByCategory(rune),
        };
        if (plain >= 0)
        {
            output[0] = (byte)plain;
            return plain == 0 ? 0 : 1;
        }

        // A letter of another script: spell its number, so that the word is stable and on no list.
        for (int i = 0; i < LongestForm; i++, lower /= 26)
            output[i] = (byte)((i == 0 && startsWord ? 'A' : 'a') + (lower % 26));
        return LongestForm;
    }

    private static int Cased(byte letter, Rune original) => Rune.IsUpper(original) ? letter - 0x20 : letter;

    private static int ByCategory(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark => 0,
        UnicodeCategory.Format => 0,
        UnicodeCategory.SpaceSeparator => ' ',
        UnicodeCategory.DashPunctuation => '-',
        UnicodeCategory.DecimalDigitNumber => '0' + (int)Rune.GetNumericValue(rune),
        _ => Rune.IsLetter(rune) ? -1 : '~',
    };
}
