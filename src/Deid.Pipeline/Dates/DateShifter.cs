using Deid.Matching.Findings;

namespace Deid.Pipeline.Dates;

/// <summary>How a shifted date is written.</summary>
internal enum DateStyle : byte
{
    /// <summary>As deid 1.1 does: <c>March 2017</c> becomes <c>[**2022-08-15**]</c>, counted from day 1.</summary>
    Classic,

    /// <summary>Classic, but <c>March 2017</c> becomes <c>[**2022-08**]</c>: a day would show a secret offset.</summary>
    Bracketed,

    /// <summary>In the form and precision of the original, for surrogates and date columns.</summary>
    AsWritten,
}

/// <summary>Moves written dates by a patient's offset, without allocating. Thread-safe.</summary>
/// <param name="defaultDate">The date of a record that has none.</param>
/// <param name="twoDigitYearThreshold">Two-digit years above it are 19xx, the rest 20xx.</param>
internal sealed class DateShifter(DateOnly defaultDate, int twoDigitYearThreshold)
{
    /// <summary>The room that a destination must have.</summary>
    public const int MaxOutputLength = 256;

    // A note without a date may be recent. The clock would make runs differ, so its ages are judged on this day.
    private static readonly DateOnly UndatedAgeDay = new(2035, 1, 1);

    /// <summary>
    /// Writes the whole replacement of a date finding, brackets included. False means that the caller must tag it: it is no
    /// calendar date (a holiday, a lone day), would leave the years 1000 to 9999, would read as before, or shows an age over 89.
    /// </summary>
    public bool TryShift(
        ReadOnlySpan<byte> text, Tag tag, int offsetDays, DateOnly? recordDate, DateStyle style,
        Span<byte> destination, out int written)
    {
        written = 0;
        Span<DatePart> parts = stackalloc DatePart[DateScanner.MaxParts];
        if (offsetDays == 0 || tag == Tag.Holiday
            || !DateReader.TryRead(text, tag, twoDigitYearThreshold, parts, out DateReading reading)
            || (style != DateStyle.AsWritten && reading.First is { Year: 0, Day: 0 })
            || !TryPlace(reading.First, recordDate ?? defaultDate, style, out DateOnly start))
        {
            return false;
        }

        if (tag == Tag.BirthDate && reading.First.ShortYear && start > (recordDate ?? defaultDate))
            start = start.AddYears(-100);
        if (ShowsAgeOver89(reading.First, start, tag, recordDate, style))
            return false;
        if (!TryMove(reading.First, start, offsetDays, out WrittenDate first))
            return false;

        WrittenDate last = first;
        if (reading.IsRange
            && !(TryPlaceEnd(reading, start, style, out DateOnly end) && TryMove(reading.Last, end, offsetDays, out last)))
        {
            return false;
        }

        DateWriter writer = new(text, parts[..reading.PartCount], destination);
        if (style == DateStyle.AsWritten)
        {
            written = writer.WriteAsWritten(reading.Split, first, last);
            return true;
        }

        written = writer.WriteBracketed(FieldsToShow(reading.First, first, style));
        if (reading.IsRange)
            written = writer.WriteBracketed(FieldsToShow(reading.Last, last, style));
        return true;
    }

    /// <summary>
    /// Shifts the value of a date column, keeping its form and time. False means that the caller must empty it.
    /// </summary>
    public bool TryShiftColumn(ReadOnlySpan<byte> text, int offsetDays, Span<byte> destination, out int written) =>
        TryShift(text, Tag.Date, offsetDays, null, DateStyle.AsWritten, destination, out written);

    /// <summary>Shifts a date that is already read, such as a record header's.</summary>
    public static bool TryShift(DateOnly date, int offsetDays, out DateOnly shifted)
    {
        const int FirstDayOf1000 = 364_877;
        long day = (long)date.DayNumber + offsetDays;
        bool inRange = day >= FirstDayOf1000 && day <= DateOnly.MaxValue.DayNumber;
        shifted = inRange ? DateOnly.FromDayNumber((int)day) : default;
        return inRange;
    }

    private static bool TryPlace(WrittenDate written, DateOnly record, DateStyle style, out DateOnly date)
    {
        if (written.Year != 0 || style == DateStyle.Classic)
            return TryPlaceIn(written, written.Year != 0 ? written.Year : record.Year, style, out date);

        date = default;
        int nearest = int.MaxValue;
        int reach = written is { Month: 2, Day: 29 } ? 4 : 1;
        for (int year = record.Year - reach; year <= record.Year + reach; year++)
        {
            if (TryPlaceIn(written, year, style, out DateOnly candidate)
                && Math.Abs(candidate.DayNumber - record.DayNumber) < nearest)
                (date, nearest) = (candidate, Math.Abs(candidate.DayNumber - record.DayNumber));
        }

        return nearest != int.MaxValue;
    }

    private static bool TryPlaceEnd(DateReading range, DateOnly start, DateStyle style, out DateOnly end)
    {
        int year = range.Last.Year != 0 ? range.Last.Year : start.Year + (range.Last.Month < range.First.Month ? 1 : 0);
        return TryPlaceIn(range.Last, year, style, out end) && end >= start;
    }

    // The middle of a month or year lands where most of its days do.
    private static bool TryPlaceIn(WrittenDate written, int year, DateStyle style, out DateOnly date) =>
        style == DateStyle.Classic
            ? written.TryIn(year, 1, 1, out date)
            : written.TryIn(year, 7, written.Month == 0 ? 1 : 15, out date);

    // Without a birth cue, a date 90 years before its record says as much. Classic users expect it shifted all the same.
    private static bool ShowsAgeOver89(WrittenDate written, DateOnly date, Tag tag, DateOnly? recordDate, DateStyle style)
    {
        bool judged = tag == Tag.BirthDate || (style != DateStyle.Classic && recordDate is not null && !written.ShortYear);
        if (!judged || written.Year == 0)
            return false;
        (int year, int month, int day) = recordDate ?? UndatedAgeDay;
        int years = year - date.Year;
        return years > 90 || (years == 90 && (month * 32) + day >= (written.Month * 32) + written.Day);
    }

    private static bool TryMove(WrittenDate written, DateOnly date, int offsetDays, out WrittenDate moved)
    {
        bool inRange = TryShift(date, offsetDays, out DateOnly shifted);
        (int year, int month, int day) = shifted;
        moved = new(year, month, day, written.ShortYear);
        return inRange && !written.ReadsAs(moved);
    }

    private static WrittenDate FieldsToShow(WrittenDate written, WrittenDate moved, DateStyle style) => moved with
    {
        Year = written.Year == 0 ? 0 : moved.Year,
        Month = written.Month == 0 ? 0 : moved.Month,
        Day = written.Month == 0 || (written.Day == 0 && style != DateStyle.Classic) ? 0 : moved.Day,
    };
}
