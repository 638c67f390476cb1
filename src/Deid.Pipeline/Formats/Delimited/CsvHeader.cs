using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>A table's header row and separator.</summary>
internal sealed record CsvHeader(Slice Row, byte Separator, string[] Names)
{
    private const int MostLinesAbove = 20;

    /// <summary>
    /// The first line that some separator splits into wanted names. A line of one cell may be a title that happens
    /// to read "Text", so it is the header only if no line just below it does better.
    /// </summary>
    public static CsvHeader? Find(ReadOnlySpan<byte> text, ReadOnlySpan<byte> separators, Func<string[], bool> wanted)
    {
        CsvHeader? best = null;
        int linesLeft = MostLinesAbove;
        for (int at = 0; at < text.Length && linesLeft > 0; at = Lines.Next(text, at))
        {
            if (Lines.Trim(text[at..Lines.End(text, at)]).IsEmpty)
                continue;
            CsvHeader? before = best;
            foreach (byte separator in separators)
            {
                CsvHeader? header = Read(text, at, separator);
                if (header is not null && header.Names.Length > (best?.Names.Length ?? 0) && wanted(header.Names))
                    best = header;
            }

            if (best is { Names.Length: > 1 })
                break;
            linesLeft = before is null && best is not null ? 1 : linesLeft - 1;
        }

        return best;
    }

    /// <summary>An empty line, or one of separators alone, as spreadsheets leave them.</summary>
    public bool IsBlank(ReadOnlySpan<byte> row)
    {
        foreach (byte value in row)
        {
            if (value != Separator && !Lines.Blanks.Contains(value))
                return false;
        }

        return true;
    }

    private static CsvHeader? Read(ReadOnlySpan<byte> text, int start, byte separator)
    {
        CsvRow row = CsvScanner.Split(text, start, separator, []);
        if (row.Quoting != Quoting.Sound)
            return null;
        CsvCell[] cells = new CsvCell[row.Cells];
        CsvScanner.Split(text, start, separator, cells);
        string[] names = new string[cells.Length];
        for (int i = 0; i < cells.Length; i++)
            names[i] = MixedText.AsString(cells[i].Read(text, new()));
        return new(Slice.Between(start, row.End), separator, names);
    }
}
