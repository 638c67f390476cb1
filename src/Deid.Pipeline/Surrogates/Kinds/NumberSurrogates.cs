using System.Text;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates.Kinds;

/// <summary>Replaces each digit with a digit and each letter with a letter of its case. Punctuation stays.</summary>
internal sealed class NumberSurrogates(Draws draws, Output output)
{
    // Without vowels, no word can come up.
    private static ReadOnlySpan<byte> Letters => "BCDFGHJKLMNPRSTVWXZ"u8;

    public bool TryWrite(ReadOnlySpan<byte> text)
    {
        draws.Start(Purpose.Number, text);
        if (draws.Value.IsEmpty || !(Ascii.IsValid(text) || HasOnlyAsciiWords(text)))
            return false;
        int start = output.Written.Length;
        do
        {
            output.Truncate(start);
            WriteOnce(text);
        }
        while (output.Written[start..].SequenceEqual(text));
        return true;
    }

    /// <summary>Neither a Social Security nor a taxpayer number is issued with an area from 900 and a group under 50.</summary>
    public bool TryWriteSsn(ReadOnlySpan<byte> text)
    {
        draws.Start(Purpose.Number, text);
        if (draws.Value.Length != 9 || draws.Value.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return TryWrite(text);
        Span<byte> digits = stackalloc byte[9];
        do
        {
            for (int i = 0; i < digits.Length; i++)
                digits[i] = i == 0 ? (byte)'9' : (byte)('0' + draws.Next(i == 3 ? 5 : 10));
        }
        while (digits.SequenceEqual(draws.Value));
        WriteDigitsInto(text, digits);
        return true;
    }

    /// <summary>Writes <paramref name="form"/> with <paramref name="digits"/> in place of its own.</summary>
    public void WriteDigitsInto(ReadOnlySpan<byte> form, scoped ReadOnlySpan<byte> digits)
    {
        int next = 0;
        foreach (byte original in form)
            output.Append(char.IsAsciiDigit((char)original) ? digits[next++] : original);
    }

    private void WriteOnce(ReadOnlySpan<byte> text)
    {
        bool first = true;
        foreach (byte original in text)
        {
            char kind = (char)original;
            if (char.IsAsciiDigit(kind))
                output.Append(draws.NextOf(first && kind != '0' ? "123456789"u8 : "0123456789"u8));
            else
                output.Append(char.IsAsciiLetter(kind) ? (byte)(draws.NextOf(Letters) | (original & 0x20)) : original);
            first &= !char.IsAsciiDigit(kind);
        }
    }

    private static bool HasOnlyAsciiWords(ReadOnlySpan<byte> text)
    {
        while (Spelling.TakeWord(ref text, out _, out ReadOnlySpan<byte> word))
        {
            if (!Ascii.IsValid(word))
                return false;
        }

        return true;
    }
}
