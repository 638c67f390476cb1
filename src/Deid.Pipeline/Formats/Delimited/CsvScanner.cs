using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>A cell's bytes with its quotes, and its content, in which quotes may still be doubled.</summary>
internal readonly record struct CsvCell(Slice Raw, Slice Inner, bool Doubled = false)
{
    public bool Quoted => Raw.Length != Inner.Length;

    public ReadOnlySpan<byte> Read(ReadOnlySpan<byte> text, ByteBuffer room) =>
        Doubled ? room[Undouble(text, room)] : text.Slice(Inner.Start, Inner.Length);

    public Slice Undouble(ReadOnlySpan<byte> text, ByteBuffer room)
    {
        int start = room.Length;
        ReadOnlySpan<byte> rest = text.Slice(Inner.Start, Inner.Length);
        for (; rest.IndexOf((byte)'"') is >= 0 and int quote; rest = rest[(quote + 2)..])
            room.Append(rest[..(quote + 1)]);
        room.Append(rest);
        return room.Since(start);
    }
}

internal enum Quoting : byte { Sound, Unclosed, TextAfterQuote }

/// <param name="End">Past the line end; or, where the quoting is broken, at the quote that opened the broken cell.</param>
internal readonly record struct CsvRow(int End, int Cells, Quoting Quoting = Quoting.Sound)
{
    public string? Fault(int expectedCells) => Quoting switch
    {
        Quoting.Unclosed => "a quote is never closed",
        Quoting.TextAfterQuote => "a quote is not closed, or a quote inside a quoted cell is not doubled",
        _ => Cells == expectedCells ? null : $"the header has {expectedCells} cells and this row has {Cells}",
    };
}

/// <summary>
/// RFC 4180 over UTF-8 in place. It gives byte ranges, so that what is not scrubbed is copied exactly, and it reports
/// broken quoting, which lenient parsers turn into note text in a column that is not scanned.
/// A quote is special only at the start of a cell, after any spaces; a backslash never is.
/// </summary>
internal static class CsvScanner
{
    /// <summary>
    /// Splits the row at <paramref name="start"/>. Cells beyond the room in <paramref name="cells"/> are only counted.
    /// </summary>
    public static CsvRow Split(ReadOnlySpan<byte> text, int start, byte separator, Span<CsvCell> cells)
    {
        for (int at = start, count = 0; ; at++)
        {
            int first = SkipSpaces(text, at);
            CsvCell cell;
            if (first < text.Length && text[first] == '"')
            {
                int close = FindClose(text, first, out bool doubled);
                int end = close < 0 ? 0 : SkipSpaces(text, close + 1);
                if (close < 0 || !EndsCell(text, end, separator))
                    return new(first, count, close < 0 ? Quoting.Unclosed : Quoting.TextAfterQuote);
                cell = new(Slice.Between(at, end), Slice.Between(first + 1, close), doubled);
            }
            else
            {
                int length = text[at..].IndexOfAny(separator, (byte)'\n', (byte)'\r');
                Slice plain = new(at, length < 0 ? text.Length - at : length);
                cell = new(plain, plain);
            }

            if (count < cells.Length)
                cells[count] = cell;
            count++;
            at = cell.Raw.End;
            if (at == text.Length || text[at] != separator)
                return new(Lines.Past(text, at), count);
        }
    }

    /// <summary>The end and quoting that <see cref="Split"/> would give, found by jumping from quote to quote.</summary>
    public static CsvRow Skip(ReadOnlySpan<byte> text, int start, byte separator)
    {
        for (int at = start; text[at..].IndexOfAny((byte)'"', (byte)'\n', (byte)'\r') is >= 0 and int skip;)
        {
            at += skip;
            if (text[at] != '"')
                return new(Lines.Past(text, at), 0);
            if (text[start..at].TrimEnd((byte)' ') is [.., byte before] && before != separator)
            {
                at++;
                continue;
            }

            int close = FindClose(text, at, out _);
            if (close < 0 || !EndsCell(text, SkipSpaces(text, close + 1), separator))
                return new(at, 0, close < 0 ? Quoting.Unclosed : Quoting.TextAfterQuote);
            at = close + 1;
        }

        return new(text.Length, 0);
    }

    private static int SkipSpaces(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] == ' ')
            at++;
        return at;
    }

    private static bool EndsCell(ReadOnlySpan<byte> text, int at, byte separator) =>
        at == text.Length || text[at] == separator || text[at] is (byte)'\n' or (byte)'\r';

    private static int FindClose(ReadOnlySpan<byte> text, int open, out bool doubled)
    {
        doubled = false;
        for (int at = open + 1; text[at..].IndexOf((byte)'"') is >= 0 and int skip; at += 2)
        {
            at += skip;
            if (at + 1 == text.Length || text[at + 1] != '"')
                return at;
            doubled = true;
        }

        return -1;
    }
}
