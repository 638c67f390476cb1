namespace Deid.Pipeline.Dates;

/// <summary>What a date, or one end of a range, says. A field that it leaves out is 0.</summary>
internal record struct WrittenDate(int Year, int Month, int Day, bool ShortYear = false)
{
    public readonly bool TryIn(int year, int defaultMonth, int defaultDay, out DateOnly date)
    {
        int month = Month == 0 ? defaultMonth : Month;
        int day = Day == 0 ? defaultDay : Day;
        bool exists = year is >= 1 and <= 9999 && day <= DateTime.DaysInMonth(year, month);
        date = exists ? new(year, month, day) : default;
        return exists;
    }

    /// <summary>Whether <paramref name="other"/> would be written just as this is.</summary>
    public readonly bool ReadsAs(WrittenDate other) =>
        (Year == 0 || (ShortYear ? Year % 100 == other.Year % 100 : Year == other.Year))
        && (Month == 0 || Month == other.Month)
        && (Day == 0 || Day == other.Day);
}

/// <summary>A date or a range, as read from <paramref name="PartCount"/> parts.</summary>
/// <param name="Split">The first part of a range's last end; the count of parts for a single date.</param>
internal readonly record struct DateReading(WrittenDate First, WrittenDate Last, int Split, int PartCount)
{
    public bool IsRange => Split < PartCount;
}
