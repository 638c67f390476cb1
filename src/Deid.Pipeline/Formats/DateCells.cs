using System.Text;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Dates;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats;

/// <summary>How to read 03/04/2019 in a date column or a record header.</summary>
internal enum DateOrder
{
    /// <summary>The month first, but the day first in 03.04.2019. A run that had to rely on this says so.</summary>
    Usual,
    Mdy,
    Dmy,
}

/// <summary>A date column's value: a date, a fault, or neither where the cell is empty.</summary>
internal readonly record struct DateCell(DateOnly? Date, string? Fault = null, bool Ambiguous = false);

/// <summary>Reads and shifts date columns and record headers. Unlike dates in a note, all of a file's have one order.</summary>
internal sealed class DateCells(DateOrder order, int twoDigitYearThreshold)
{
    private static readonly string[] Nulls = ["", "\\N", "NULL", "NA", "N/A", "NaN", "NaT", "None"];

    public static bool IsNull(ReadOnlySpan<byte> cell)
    {
        cell = Lines.Trim(cell);
        for (int i = 0; cell.Length <= 4 && i < Nulls.Length; i++)
        {
            if (Ascii.EqualsIgnoreCase(cell, Nulls[i]))
                return true;
        }

        return false;
    }

    public DateCell Read(ReadOnlySpan<byte> cell)
    {
        if (IsNull(cell))
            return default;
        cell = Lines.Trim(cell);
        bool numeric = TryReadPair(cell, out int first, out int second);
        bool dayFirst = numeric && IsDayFirst(cell);
        if (numeric && (dayFirst ? second : first) > 12 && (dayFirst ? first : second) <= 12)
        {
            return new(null, dayFirst
                ? "the date is impossible with the day first; if the month comes first, give --date-order mdy"
                : "the date is impossible with the month first; if the day comes first, give --date-order dmy");
        }

        ReadOnlySpan<byte> monthFirst = dayFirst ? Swap(cell, stackalloc byte[cell.Length]) : cell;
        if (DateReader.TryReadDay(monthFirst, twoDigitYearThreshold, out DateOnly date))
            return new(date, Ambiguous: numeric && order == DateOrder.Usual && first != second && Math.Max(first, second) <= 12);
        return new(null, cell.Length == 5 && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? "the date is a bare number, perhaps a spreadsheet's count of days; save it as YYYY-MM-DD"
            : "the date is impossible or in an unknown spelling; YYYY-MM-DD and MM/DD/YYYY are always read");
    }

    /// <summary>
    /// Shifts a cell that <see cref="Read"/> gave a date for, and keeps its form. Empty if it cannot be shifted.
    /// </summary>
    public ReadOnlySpan<byte> Shift(ReadOnlySpan<byte> cell, Column column, in Row row, DateShifter shifter, Span<byte> room)
    {
        cell = Lines.Trim(cell);
        (Tag tag, DateOnly? record) = column.Is(Role.Birth) ? (Tag.BirthDate, row.Date) : (Tag.Date, null);
        bool dayFirst = TryReadPair(cell, out _, out _) && IsDayFirst(cell);
        ReadOnlySpan<byte> monthFirst = dayFirst ? Swap(cell, stackalloc byte[cell.Length]) : cell;
        if (!shifter.TryShift(monthFirst, tag, row.Offset, record, DateStyle.AsWritten, room, out int length))
            return default;
        if (dayFirst)
            Swap(room[..length], stackalloc byte[length]).CopyTo(room);
        return room[..length];
    }

    private bool IsDayFirst(ReadOnlySpan<byte> cell) =>
        order == DateOrder.Dmy || (order == DateOrder.Usual && cell[Digits(cell)] == '.');

    private static int Digits(ReadOnlySpan<byte> text) => text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');

    // Two numbers of one or two digits, a mark between them and more after them.
    private static bool TryReadPair(ReadOnlySpan<byte> cell, out int first, out int second)
    {
        (first, second) = (0, 0);
        int one = Digits(cell);
        int two = one is 1 or 2 && cell.Length <= DateScanner.MaxLength ? Digits(cell[(one + 1)..]) : 0;
        return two is 1 or 2 && int.TryParse(cell[..one], out first) && int.TryParse(cell.Slice(one + 1, two), out second);
    }

    private static Span<byte> Swap(scoped ReadOnlySpan<byte> cell, Span<byte> room)
    {
        int one = Digits(cell);
        int two = Digits(cell[(one + 1)..]);
        cell.CopyTo(room);
        cell.Slice(one + 1, two).CopyTo(room);
        room[two] = cell[one];
        cell[..one].CopyTo(room[(two + 1)..]);
        return room[..cell.Length];
    }
}
