using System.Text;
using Deid.Matching;
using Deid.Matching.Text;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Finding;

/// <summary>
/// An invalid byte is a Windows-1252 character or noise, and nothing in the file says which. Noise that is read as a letter
/// hides the name or number that it touches. So a note with doubtful bytes is scanned again with spaces in their place.
/// </summary>
internal sealed class StrayBytes(Detector detector)
{
    private const int LongestWord = 40;
    private const string UsualMarks = "‘’“”–—…•°±µ½¼¾×²³®©™\u00A0";

    private readonly FoldedText _folded = new();
    private readonly ByteBuffer _word = new();

    /// <summary>Blanks each doubtful byte's character in <paramref name="repaired"/>. False if there was none.</summary>
    public bool TryBlank(ReadOnlySpan<byte> text, Span<byte> repaired)
    {
        bool any = false;
        for (int from = 0, to = 0; text[from..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int ascii;)
        {
            (from, to) = (from + ascii, to + ascii);
            int length = MixedText.Read(text[from..], out Rune rune);
            if (length == 1 && !UsualMarks.Contains((char)rune.Value) && !(Rune.IsLetter(rune) && IsInListedWord(text, from)))
            {
                repaired.Slice(to, rune.Utf8SequenceLength).Fill((byte)' ');
                any = true;
            }

            (from, to) = (from + length, to + rune.Utf8SequenceLength);
        }

        return any;
    }

    private static bool IsLetter(byte value) => value >= 0xC0 || char.IsAsciiLetter((char)value);

    // The letter belongs in "fiancé" and "Núñez", but not in "Jenniferé". A short word may be listed by chance.
    private bool IsInListedWord(ReadOnlySpan<byte> text, int at)
    {
        (int start, int end) = (at, at + 1);
        while (start > 0 && at - start < LongestWord && IsLetter(text[start - 1]))
            start--;
        while (end < text.Length && end - at < LongestWord && IsLetter(text[end]))
            end++;
        if (end - start < 4 || (end < text.Length && char.IsAsciiDigit((char)text[end])))
            return false;
        _word.Clear();
        _folded.Load(MixedText.AsUtf8(text[start..end], _word));
        return detector.Lexicon.Words.Find(WordKey.Of(_folded.Span)) != 0;
    }
}
