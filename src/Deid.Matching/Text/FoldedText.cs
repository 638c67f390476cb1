using System.Buffers;
using System.Text;

namespace Deid.Matching.Text;

/// <summary>
/// An ASCII copy of some UTF-8, and the way back to its offsets. Everything after this step sees ASCII only.
/// </summary>
internal sealed class FoldedText
{
    /// <summary>Zeros after the text, so that vector loads need no bounds.</summary>
    public const int Padding = 80;

    // From each of these folded offsets on, the original runs in step from the paired offset.
    private readonly List<int> _foldedMarks = [];
    private readonly List<int> _originalMarks = [];

    public byte[] Bytes { get; private set; } = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Span => Bytes.AsSpan(0, Length);

    public void Load(ReadOnlySpan<byte> utf8)
    {
        _foldedMarks.Clear();
        _originalMarks.Clear();
        int read = 0;
        Length = 0;
        while (true)
        {
            Reserve(utf8.Length - read + PlainForms.LongestForm);
            int plain = utf8[read..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
            ReadOnlySpan<byte> run = plain < 0 ? utf8[read..] : utf8.Slice(read, plain);
            run.CopyTo(Bytes.AsSpan(Length));
            read += run.Length;
            Length += run.Length;
            if (plain < 0)
                break;
            read += FoldCharacter(utf8[read..]);
            Mark(read);
        }

        Bytes.AsSpan(Length, Padding).Clear();
        ReadEscapes(Bytes.AsSpan(0, Length + 2));
    }

    /// <summary>The original offset of a folded one. Combining marks stay with the letter before them.</summary>
    public int ToOriginal(int folded)
    {
        if (_foldedMarks.Count == 0)
            return folded;
        int index = _foldedMarks.BinarySearch(folded);
        if (index < 0)
            index = ~index - 1;
        return index < 0 ? folded : _originalMarks[index] + folded - _foldedMarks[index];
    }

    // Exports often spell a line break as \n, which would glue an n to the name after it.
    private static void ReadEscapes(Span<byte> text)
    {
        while (text.IndexOf((byte)'\\') is int at and >= 0)
        {
            if (text[at + 1] is (byte)'n' or (byte)'r' or (byte)'t' && !char.IsAsciiLetterLower((char)text[at + 2]))
                (text[at], text[at + 1]) = ((byte)' ', text[at + 1] == 'n' ? (byte)'\n' : (byte)' ');
            text = text[(at + 1)..];
        }
    }

    private int FoldCharacter(ReadOnlySpan<byte> rest)
    {
        byte before = Length > 0 ? Bytes[Length - 1] : (byte)' ';
        bool afterLetter = char.IsAsciiLetter((char)before);
        bool valid = Rune.DecodeFromUtf8(rest, out Rune rune, out int size) == OperationStatus.Done;
        if (!valid || rune == Rune.ReplacementChar)
        {
            // Inside a word, a broken byte is most likely an accented letter of a legacy code page.
            char after = size < rest.Length ? (char)rest[size] : ' ';
            bool upper = char.IsAsciiLetterUpper((char)before) && char.IsAsciiLetterUpper(after);
            bool inWord = afterLetter && (char.IsAsciiLetterLower(after) || upper) && (valid || rest[0] is >= 0xC0 and < 0xFE);
            if (!inWord)
            {
                Bytes[Length++] = !valid && rest[0] == 0x92 ? (byte)'\'' : (byte)' ';
                return size;
            }

            rune = new(valid ? (upper ? 0xC9 : 0xE9) : rest[0]);
        }

        // UTF-8 punctuation that was once read as Windows-1252 starts with this letter, and then a symbol.
        bool garbled = rune.Value == 0xE2 && (rest[size..].StartsWith("€"u8) || rest[size..].StartsWith("ˆ"u8));
        Length += PlainForms.Write(garbled ? new('€') : rune, !afterLetter, Bytes.AsSpan(Length));
        return garbled && rest[size..].StartsWith("€œ"u8) ? size + "€œ"u8.Length : size;
    }

    private void Mark(int original)
    {
        if (_foldedMarks.Count > 0 && _foldedMarks[^1] == Length)
        {
            _originalMarks[^1] = original;
            return;
        }

        _foldedMarks.Add(Length);
        _originalMarks.Add(original);
    }

    private void Reserve(int more)
    {
        if (Length + more + Padding <= Bytes.Length)
            return;
        byte[] larger = new byte[(Length + more + Padding) * 2];
        Span.CopyTo(larger);
        Bytes = larger;
    }
}
