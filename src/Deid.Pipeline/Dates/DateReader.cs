using Deid.Matching.Findings;
using static Deid.Pipeline.Dates.DateField;

namespace Deid.Pipeline.Dates;

/// <summary>
/// Decides which part of a written date is the year, the month and the day. The month comes first where it can.
/// </summary>
internal static class DateReader
{
    /// <summary>Reads a whole date, such as a date column's, in any spelling. A time after it is ignored.</summary>
    public static bool TryReadDay(ReadOnlySpan<byte> text, int twoDigitYearThreshold, out DateOnly date)
    {
        date = default;
        return TryRead(text, Tag.Date, twoDigitYearThreshold, stackalloc DatePart[DateScanner.MaxParts], out DateReading reading)
            && reading is { IsRange: false, First: { Year: > 0, Day: > 0 } written }
            && written.TryIn(written.Year, 1, 1, out date);
    }

    /// <summary>
    /// Reads a finding and fills <paramref name="parts"/>, which has room for <see cref="DateScanner.MaxParts"/>.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> text, Tag tag, int threshold, Span<DatePart> parts, out DateReading reading)
    {
        reading = default;
        parts = parts[..new DateScanner(text, parts).Scan()];

        // The detector saw the context, so its tag settles 3-5 and 2003-05.
        bool rangeFirst = tag is Tag.DateRange or Tag.Year;
        int split = rangeFirst ? AssignRange(parts) : 0;
        if (split == 0 && tag != Tag.DateRange && AssignSingle(parts, shortYearAlone: tag == Tag.Year))
            split = parts.Length;
        if (split == 0 && !rangeFirst)
            split = AssignRange(parts);
        if (split == 0)
            return false;

        WrittenDate first = Collect(parts[..split], threshold);
        WrittenDate last = split == parts.Length ? first : Collect(parts[split..], threshold);
        ShareFields(ref first, ref last);
        reading = new(first, last, split, parts.Length);
        return true;
    }

    private static bool AssignSingle(Span<DatePart> parts, bool shortYearAlone = false) => parts switch
    {
        // A lone 14 or 14th may be a day, which cannot be shifted without its month.
        [var only] => only.IsName
            ? Assign(parts, Month)
            : (only.Digits == 4 || only.AfterApostrophe || shortYearAlone) && Assign(parts, Year),
        [var first, var second] => second.GapBefore != DateGap.RangeWord
            && (Assign(parts, Month, Day) || Assign(parts, Day, Month) || Assign(parts, Month, Year)
                || (first.Digits == 4 && Assign(parts, Year, Month))),
        [var first, var second, var third] => JoinsOneDate(second.GapBefore, third)
            && (Assign(parts, Month, Day, Year) || Assign(parts, Day, Month, Year)
                || (!first.CanBeDay && Assign(parts, Year, Month, Day))),
        _ => false,
    };

    // The 14 of 3/1-14 and of March 13/14 is another day, not a year.
    private static bool JoinsOneDate(DateGap firstGap, DatePart third) =>
        firstGap != DateGap.RangeWord && third.GapBefore != DateGap.RangeWord
        && (third.GapBefore < DateGap.Slash || third.GapBefore == firstGap || third.Digits == 4);

    /// <summary>The index of the last end's first part; 0 if the parts are no range.</summary>
    private static int AssignRange(Span<DatePart> parts)
    {
        for (int split = 1; split < parts.Length; split++)
        {
            if (parts[split].GapBefore >= DateGap.Dash && AssignEnds(parts[..split], parts[split..]))
                return split;
        }

        return 0;
    }

    private static bool AssignEnds(Span<DatePart> first, Span<DatePart> last)
    {
        if (!AssignSingle(first))
            return Assign(first, Day) && AssignSingle(last) && last[0].Field == Day;
        if (AssignSingle(last, shortYearAlone: !Has(first, Month))
            && Has(first, Day) == Has(last, Day) && Has(first, Month) == Has(last, Month))
        {
            return true;
        }

        return first[^1].Field == Day && (Assign(last, Day) || (!Has(first, Year) && Assign(last, Day, Year)));
    }

    private static bool Assign(Span<DatePart> parts, DateField first, DateField second = None, DateField third = None)
    {
        if (parts.Length != (second == None ? 1 : third == None ? 2 : 3))
            return false;
        for (int i = 0; i < parts.Length; i++)
        {
            ref DatePart part = ref parts[i];
            part.Field = i == 0 ? first : i == 1 ? second : third;
            if (!(part.Field == Year ? part.CanBeYear : part.Field == Month ? part.CanBeMonth : part.CanBeDay))
                return false;
        }

        return true;
    }

    public static bool Has(ReadOnlySpan<DatePart> parts, DateField field)
    {
        foreach (DatePart part in parts)
        {
            if (part.Field == field)
                return true;
        }

        return false;
    }

    private static WrittenDate Collect(ReadOnlySpan<DatePart> parts, int threshold)
    {
        WrittenDate date = default;
        foreach (DatePart part in parts)
        {
            if (part.Field == Month)
                date.Month = part.Value;
            else if (part.Field == Day)
                date.Day = part.Value;
            else if (part.Digits == 4)
                date.Year = part.Value;
            else
                (date.Year, date.ShortYear) = (part.Value + (part.Value > threshold ? 1900 : 2000), true);
        }

        return date;
    }

    // What one end of a range leaves out, it shares with the other.
    private static void ShareFields(ref WrittenDate first, ref WrittenDate last)
    {
        first.Month = first.Month == 0 ? last.Month : first.Month;
        last.Month = last.Month == 0 ? first.Month : last.Month;
        int newYears = last.Month < first.Month ? 1 : 0;
        if (first.Year == 0 && last.Year != 0)
            (first.Year, first.ShortYear) = (last.Year - newYears, last.ShortYear);
        else if (last.Year == 0 && first.Year != 0)
            (last.Year, last.ShortYear) = (first.Year + newYears, first.ShortYear);
    }
}
