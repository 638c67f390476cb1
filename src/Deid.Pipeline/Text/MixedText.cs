using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Deid.Pipeline.Text;

/// <summary>
/// Reads UTF-8 in which each invalid byte stands for its Windows-1252 character. One rule thus covers legacy files,
/// files joined from both kinds and stray bytes, with no guess from the start of a file that its end could prove wrong.
/// </summary>
internal static class MixedText
{
    // 0x80 to 0x9F. The five bytes that have no character read as a replacement character.
    private const string Windows1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    /// <summary>Reads the first character of a text that is not empty, and returns its length in bytes.</summary>
    public static int Read(ReadOnlySpan<byte> text, out Rune rune)
    {
        if (Rune.DecodeFromUtf8(text, out rune, out int length) == OperationStatus.Done)
            return length;
        rune = new(text[0] < 0xA0 ? Windows1252[text[0] - 0x80] : (char)text[0]);
        return 1;
    }

    /// <summary>The text itself if it is valid UTF-8, or else a valid copy appended to <paramref name="room"/>.</summary>
    public static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> text, ByteBuffer room) =>
        Utf8.IsValid(text) ? text : room[Repair(text, room)];

    public static string AsString(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(AsUtf8(text, new()));

    public static Slice Repair(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        int start = output.Length;
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int ascii)
        {
            output.Append(text[..ascii]);
            text = text[(ascii + Read(text[ascii..], out Rune rune))..];
            output.Append(rune);
        }

        output.Append(text);
        return output.Since(start);
    }
}

/// <summary>Turns rising byte offsets of a <see cref="MixedText"/> into offsets of other kinds, in one pass.</summary>
internal ref struct OffsetWalker(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _bytes;
    private int _codePoints;
    private int _repairedBytes;

    public int ToCodePoints(int offset)
    {
        while (_bytes < offset)
            Step(offset - _bytes);
        return _codePoints;
    }

    /// <summary>The offset in the text itself of an offset in its repaired copy.</summary>
    public int FromRepaired(int offset)
    {
        while (_repairedBytes < offset)
            Step(offset - _repairedBytes);
        return _bytes;
    }

    private void Step(int most)
    {
        ReadOnlySpan<byte> ahead = _text.Slice(_bytes, Math.Min(most, _text.Length - _bytes));
        int ascii = ahead.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int found ? found : ahead.Length;
        if (ascii > 0)
        {
            (_bytes, _codePoints, _repairedBytes) = (_bytes + ascii, _codePoints + ascii, _repairedBytes + ascii);
            return;
        }

        _bytes += MixedText.Read(_text[_bytes..], out Rune rune);
        _repairedBytes += rune.Utf8SequenceLength;
        _codePoints++;
    }
}
