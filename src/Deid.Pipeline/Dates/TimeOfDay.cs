using System.Text;

namespace Deid.Pipeline.Dates;

/// <summary>Recognises the clock time and zone that end a date. They are copied, so nothing else may pass for them.</summary>
internal static class TimeOfDay
{
    /// <summary>Whether all of the text is <c>6:45</c>, with any of seconds, a fraction, am or pm, and a zone.</summary>
    public static bool Is(ReadOnlySpan<byte> text, bool allowCompact)
    {
        int digits = SkipDigits(ref text);
        if (digits is 1 or 2 && Skip(ref text, ":"u8))
        {
            if (SkipDigits(ref text) != 2 || (Skip(ref text, ":"u8) && SkipDigits(ref text) != 2))
                return false;
        }
        else if (!allowCompact || digits is not (4 or 6))
        {
            return false;
        }

        if (Skip(ref text, "."u8) && SkipDigits(ref text) == 0)
            return false;
        SkipSpaces(ref text);
        _ = Skip(ref text, "am"u8) || Skip(ref text, "pm"u8) || Skip(ref text, "a.m."u8) || Skip(ref text, "p.m."u8);
        SkipSpaces(ref text);
        return IsZone(text);
    }

    private static bool IsZone(ReadOnlySpan<byte> text)
    {
        if (text.Length == 3 && "ECMPecmp"u8.Contains(text[0]) && "SDsd"u8.Contains(text[1]) && text[2] is (byte)'T' or (byte)'t')
            return true;
        _ = Skip(ref text, "Z"u8) || Skip(ref text, "UTC"u8) || Skip(ref text, "GMT"u8);
        if (!Skip(ref text, "+"u8) && !Skip(ref text, "-"u8))
            return text.IsEmpty;
        int digits = SkipDigits(ref text);
        return (digits == 2 && Skip(ref text, ":"u8) ? SkipDigits(ref text) == 2 : digits is 2 or 4) && text.IsEmpty;
    }

    private static void SkipSpaces(ref ReadOnlySpan<byte> text)
    {
        while (Skip(ref text, " "u8) || Skip(ref text, "\u00A0"u8) || Skip(ref text, "\u202F"u8))
        {
        }
    }

    private static int SkipDigits(ref ReadOnlySpan<byte> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit((char)text[count]))
            count++;
        text = text[count..];
        return count;
    }

    private static bool Skip(ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark)
    {
        if (text.Length < mark.Length || !(text.StartsWith(mark) || Ascii.EqualsIgnoreCase(text[..mark.Length], mark)))
            return false;
        text = text[mark.Length..];
        return true;
    }
}
