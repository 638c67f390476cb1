using System.Text;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates.Kinds;

/// <summary>Replaces a phone number with one reserved for fiction: 555-0100 to 555-0199, or a British drama number.</summary>
internal sealed class PhoneSurrogates(Draws draws, Output output, NumberSurrogates numbers)
{
    private const int LocalLength = 7;

    private static ReadOnlySpan<byte> AreaCodes =>
        "202205206207208212213214215216303304305307312313314317401402404405406410412414415501502503504505512601602603605612"u8
        + "614615617701702703704713716801802803804808816901907919"u8;

    public bool TryWrite(ReadOnlySpan<byte> text)
    {
        int letter = 0;
        while (letter < text.Length && !char.IsAsciiLetter((char)text[letter]))
            letter++;
        ReadOnlySpan<byte> number = text[..letter];
        ReadOnlySpan<byte> extension = text[letter..];
        return (!Spelling.HasDigit(number) ? TryCopyMarks(number) : TryWriteNumber(number))
            && (extension.IsEmpty || TryWriteExtension(extension));
    }

    private bool TryWriteNumber(ReadOnlySpan<byte> number)
    {
        draws.Start(Purpose.PhoneLine, number);
        if (draws.Value.Length > 13 || draws.Value.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return false;

        // A pager or an extension cannot be dialled from outside, and has no reserved range.
        if (draws.Value.Length < LocalLength)
            return numbers.TryWrite(number);

        Span<byte> digits = stackalloc byte[draws.Value.Length];
        draws.Value.CopyTo(digits);
        bool international = number.Contains((byte)'+');
        if (digits is [(byte)'1', ..] ? digits.Length == 11 || (!international && digits.Length is 7 or 10)
            : !international && (digits.Length == 7 || (digits.Length == 10 && digits[0] != '0')))
        {
            ReplaceNorthAmerican(digits);
        }
        else if (digits.Length == 11 ? digits[0] == '0' : digits.Length >= 12 && digits.StartsWith("44"u8))
        {
            ReplaceBritish(digits);
        }
        else
        {
            return false;
        }

        numbers.WriteDigitsInto(number, digits);
        return true;
    }

    // The line depends on the last seven digits alone, so it is the same with and without an area code.
    private void ReplaceNorthAmerican(Span<byte> digits)
    {
        if (digits.Length > LocalLength)
        {
            Span<byte> area = digits[^10..^LocalLength];
            draws.Start(Purpose.AreaCode, area);
            AreaCodes.Slice(3 * draws.Next(AreaCodes.Length / 3), 3).CopyTo(area);
        }

        ReplaceLine(digits[^LocalLength..], "55501"u8);
    }

    private void ReplaceBritish(Span<byte> digits)
    {
        if (digits.Length == 13)
            digits[2] = (byte)'0';
        ReplaceLine(digits[^10..], digits[^10] == '7' ? "7700900"u8 : "2079460"u8);
    }

    private void ReplaceLine(Span<byte> line, ReadOnlySpan<byte> reserved)
    {
        draws.Start(Purpose.PhoneLine, line);
        reserved.CopyTo(line);
        do
        {
            for (int i = reserved.Length; i < line.Length; i++)
                line[i] = (byte)('0' + draws.Next(10));
        }
        while (line.SequenceEqual(draws.Value));
    }

    // Any other letters may spell the number, as in 1-800-FLOWERS.
    private bool TryWriteExtension(ReadOnlySpan<byte> text)
    {
        int digit = text.IndexOfAnyInRange((byte)'0', (byte)'9');
        if (digit < 0)
            return false;
        ReadOnlySpan<byte> label = text[..digit].TrimEnd(" .:#"u8);
        bool known = Ascii.EqualsIgnoreCase(label, "x"u8) || Ascii.EqualsIgnoreCase(label, "ext"u8)
            || Ascii.EqualsIgnoreCase(label, "extension"u8);
        if (!known)
            return false;
        output.Append(text[..digit]);
        return numbers.TryWrite(text[digit..]);
    }

    private bool TryCopyMarks(ReadOnlySpan<byte> marks)
    {
        output.Append(marks);
        return Ascii.IsValid(marks);
    }
}
