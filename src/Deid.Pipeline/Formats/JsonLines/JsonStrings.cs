using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.JsonLines;

/// <summary>
/// The inside of JSON strings whose escapes a reader has already checked. The framework's unescaping refuses
/// the lone surrogates and invalid bytes that real exports hold, and cannot map an offset back.
/// </summary>
internal static class JsonStrings
{
    private static readonly SearchValues<byte> Special =
        SearchValues.Create([.. Enumerable.Range(0, 32).Select(c => (byte)c), .. "\"\\"u8]);

    public static Slice Unescape(ReadOnlySpan<byte> raw, ByteBuffer output)
    {
        Span<byte> room = output.GetSpan(raw.Length);
        int written = 0;
        while (raw.IndexOf((byte)'\\') is >= 0 and int plain)
        {
            raw[..plain].CopyTo(room[written..]);
            written += plain;
            raw = raw[(plain + ReadEscape(raw[plain..], out Rune rune))..];
            written += rune.EncodeToUtf8(room[written..]);
        }

        raw.CopyTo(room[written..]);
        output.Advance(written + raw.Length);
        return output.Since(output.Length - written - raw.Length);
    }

    /// <summary>How many bytes of <paramref name="raw"/> spell the first <paramref name="length"/> bytes of its value.</summary>
    public static int RawLength(ReadOnlySpan<byte> raw, int length)
    {
        int at = 0;
        while (length > 0 && raw.Slice(at, length).IndexOf((byte)'\\') is >= 0 and int plain)
        {
            at += plain + ReadEscape(raw[(at + plain)..], out Rune rune);
            length -= plain + rune.Utf8SequenceLength;
        }

        return at + length;
    }

    public static void Escape(ReadOnlySpan<byte> value, ByteBuffer output)
    {
        for (; value.IndexOfAny(Special) is >= 0 and int plain; value = value[(plain + 1)..])
        {
            output.Append(value[..plain]);
            output.Append((byte)'\\');
            if ("\"\\\n\r\t"u8.IndexOf(value[plain]) is >= 0 and int known)
                output.Append("\"\\nrt"u8[known]);
            else
                output.Append($"u{value[plain]:x4}");
        }

        output.Append(value);
    }

    public static void Quote(ReadOnlySpan<byte> value, ByteBuffer output)
    {
        output.Append((byte)'"');
        Escape(value, output);
        output.Append((byte)'"');
    }

    private static int ReadEscape(ReadOnlySpan<byte> raw, out Rune rune)
    {
        if (raw[1] != 'u')
        {
            rune = new(
                (char)raw[1] switch { 'n' => '\n', 'r' => '\r', 't' => '\t', 'b' => '\b', 'f' => '\f', char same => same });
            return 2;
        }

        char first = Hex(raw[2..6]);
        if (raw[6..] is [(byte)'\\', (byte)'u', ..] && Rune.TryCreate(first, Hex(raw[8..12]), out rune))
            return 12;
        rune = char.IsSurrogate(first) ? Rune.ReplacementChar : new(first);
        return 6;
    }

    private static char Hex(ReadOnlySpan<byte> digits) =>
        Utf8Parser.TryParse(digits, out ushort value, out _, 'x') ? (char)value : '\uFFFD';
}
