namespace Deid.Pipeline.Text;

/// <summary>Lines that end in LF, CRLF or CR.</summary>
internal static class Lines
{
    public static ReadOnlySpan<byte> Blanks => " \t\r\n\f\v\x1A"u8;

    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    /// <summary>Counts line feeds, as editors and <c>grep -n</c> do, or carriage returns where there are none.</summary>
    public static int Count(ReadOnlySpan<byte> text) =>
        text.Count((byte)'\n') is > 0 and int feeds ? feeds : text.Count((byte)'\r');

    /// <summary>Where the line end at or after <paramref name="from"/> begins, or the length of the text.</summary>
    public static int End(ReadOnlySpan<byte> text, int from) =>
        text[from..].IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int length ? from + length : text.Length;

    /// <summary>Steps over the line end at <paramref name="end"/>, if there is one.</summary>
    public static int Past(ReadOnlySpan<byte> text, int end) => end + text[end..] switch
    {
        [(byte)'\r', (byte)'\n', ..] => 2,
        [(byte)'\r' or (byte)'\n', ..] => 1,
        _ => 0,
    };

    public static int Next(ReadOnlySpan<byte> text, int from) => Past(text, End(text, from));

    /// <summary>The length of the whole lines in a text that goes on. A last CR may be half of a CRLF, so it waits.</summary>
    public static int WholeLength(ReadOnlySpan<byte> text) =>
        (text is [.. var rest, (byte)'\r'] ? rest : text).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    /// <summary>The count of leading bytes that show nothing. Files that were joined have byte-order marks inside.</summary>
    public static int BlankLength(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> rest = text.TrimStart(Blanks);
        while (rest.StartsWith(ByteOrderMark))
            rest = rest[ByteOrderMark.Length..].TrimStart(Blanks);
        return text.Length - rest.Length;
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        if (text is [> 0x20 and < 0x7F] or [> 0x20 and < 0x7F, .., > 0x20 and < 0x7F])
            return text;
        ReadOnlySpan<byte> noBreakSpace = "\u00A0"u8;
        for (int before = -1; before != text.Length;)
        {
            before = text.Length;
            text = text[BlankLength(text)..].TrimEnd(Blanks);
            text = text.StartsWith(noBreakSpace) ? text[2..] : text.EndsWith(noBreakSpace) ? text[..^2] : text;
        }

        return text;
    }
}

/// <summary>Walks the lines of a settings file that are not blank, trimmed and numbered from 1.</summary>
internal ref struct LineWalker(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _at;

    public int Number { get; private set; }

    /// <summary>The next line that is neither a comment nor an empty row of <c>||||</c> fields.</summary>
    public bool TryNextEntry(out ReadOnlySpan<byte> line)
    {
        while (TryNext(out line))
        {
            if (line[0] != '#' && line.ContainsAnyExcept((byte)'|', (byte)' '))
                return true;
        }

        return false;
    }

    public bool TryNext(out ReadOnlySpan<byte> line)
    {
        line = default;
        while (line.IsEmpty && _at < _text.Length)
        {
            int end = Lines.End(_text, _at);
            line = Lines.Trim(_text[_at..end]);
            _at = Lines.Past(_text, end);
            Number++;
        }

        return !line.IsEmpty;
    }
}
