using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>
/// Finds the next row after a bad one. A line of the broken note may have the right count of separators by chance,
/// and would carry note text out in columns that are not scanned. So a row must also look like the table's first.
/// </summary>
internal sealed class CsvRecovery
{
    private readonly record struct Shape(bool Digit, bool Space);

    private readonly byte _separator;
    private readonly Column[] _columns;
    private readonly DateCells _dates;
    private readonly Shape[] _shapes;
    private readonly bool _hasKeys;

    public CsvRecovery(CsvHeader header, Column[] columns, DateCells dates, ReadOnlySpan<byte> head)
    {
        (_separator, _columns, _dates) = (header.Separator, columns, dates);
        _hasKeys = columns.Any(column => column.Is(Role.Patient | Role.Id | Role.Date));
        _shapes = [.. columns.Select(_ => new Shape(Digit: true, Space: false))];
        int first = header.Row.End;
        while (first < head.Length && header.IsBlank(head[first..Lines.Next(head, first)]))
            first = Lines.Next(head, first);
        CsvCell[] cells = new CsvCell[columns.Length];
        int sound = Math.Min(CsvScanner.Split(head, first, _separator, cells).Cells, cells.Length);
        for (int i = 0; i < sound; i++)
            _shapes[i] = cells[i].Inner.IsEmpty ? _shapes[i] : ShapeOf(head.Slice(cells[i].Inner.Start, cells[i].Inner.Length));
    }

    /// <summary>
    /// The start of the first believable row on a later line than <paramref name="from"/>; -1 if more text must decide.
    /// </summary>
    public int NextRow(ReadOnlySpan<byte> text, int from, bool atEnd)
    {
        CsvCell[] cells = new CsvCell[_columns.Length];
        for (int at = Lines.Next(text, from); at < text.Length; at = Lines.Next(text, at))
        {
            CsvRow row = CsvScanner.Split(text, at, _separator, cells);
            if (!atEnd && (row.Quoting == Quoting.Unclosed || row.End == text.Length))
                return -1;
            if (row.Quoting == Quoting.Sound && row.Cells == cells.Length && IsBelievable(text, cells))
                return at;
        }

        return atEnd ? text.Length : -1;
    }

    public bool IsBelievable(ReadOnlySpan<byte> text, ReadOnlySpan<CsvCell> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<byte> cell = text.Slice(cells[i].Inner.Start, cells[i].Inner.Length);
            Column column = _columns[i];
            bool odd = !cells[i].Quoted && cell.Contains((byte)'"');
            if (column.Is(Role.Text))
                odd |= !_hasKeys && !cells[i].Quoted && cells.Length > 1;
            else if (column.Is(Role.Date))
                odd |= _dates.Read(cell).Fault is not null;
            else if (column.Is(Role.Patient | Role.Id) && !cell.IsEmpty)
                odd |= ShapeOf(cell) is Shape shape && ((_shapes[i].Digit && !shape.Digit) || (shape.Space && !_shapes[i].Space));
            if (odd)
                return false;
        }

        return true;
    }

    private static Shape ShapeOf(ReadOnlySpan<byte> cell) =>
        new(cell.ContainsAnyInRange((byte)'0', (byte)'9'), cell.Contains((byte)' '));
}
