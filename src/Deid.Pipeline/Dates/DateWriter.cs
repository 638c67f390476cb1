using System.Text;

namespace Deid.Pipeline.Dates;

/// <summary>Writes a date's text again with other values, in the same order, padding, letter case and punctuation.</summary>
internal ref struct DateWriter(ReadOnlySpan<byte> text, ReadOnlySpan<DatePart> parts, Span<byte> destination)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private readonly ReadOnlySpan<DatePart> _parts = parts;
    private readonly Span<byte> _destination = destination;
    private int _written;

    /// <summary>The form of the original. Returns the count of bytes.</summary>
    public int WriteAsWritten(int split, WrittenDate first, WrittenDate last)
    {
        Copy(0, _parts[0].Start);
        WriteParts(0, split, first);
        if (split < _parts.Length)
            WriteRestOfRange(split, first, last);
        Copy(_parts[^1].End, _text.Length);
        return _written;
    }

    /// <summary>
    /// The bracketed form, with those fields of <paramref name="date"/> that are not 0. Returns the count of bytes so far.
    /// </summary>
    public int WriteBracketed(WrittenDate date)
    {
        Append(_written == 0 ? "[**"u8 : "-[**"u8);
        if (date.Year != 0)
            AppendNumber(date.Year, date.ShortYear && date.Month == 0 ? 2 : 4);
        if (date.Year != 0 && date.Month != 0)
            Append("-"u8);
        if (date.Month != 0)
            AppendNumber(date.Month, 2);
        if (date.Day != 0)
        {
            Append("-"u8);
            AppendNumber(date.Day, 2);
        }

        Append("**]"u8);
        return _written;
    }

    // A shift can carry March 3-5 over the end of a month or year. Each end then repeats what the two shared.
    private void WriteRestOfRange(int split, WrittenDate first, WrittenDate last)
    {
        bool yearsDiffer = first.Year != last.Year;
        bool monthsDiffer = yearsDiffer || first.Month != last.Month;
        for (int i = split + 1; i < _parts.Length; i++)
        {
            DateField field = _parts[i].Field;
            if (!Has(0, split, field) && (field == DateField.Year ? yearsDiffer : monthsDiffer))
            {
                Copy(_parts[i - 1].End, _parts[i].Start);
                WritePart(i, first);
            }
        }

        Copy(_parts[split - 1].End, _parts[split].Start);
        if (monthsDiffer && Has(0, split, DateField.Month) && !Has(split, _parts.Length, DateField.Month))
        {
            WriteParts(0, split - 1, last);
            Copy(_parts[split - 2].End, _parts[split - 1].Start);
        }

        WriteParts(split, _parts.Length, last);
    }

    private void WriteParts(int from, int to, WrittenDate date)
    {
        for (int i = from; i < to; i++)
        {
            if (i > from)
                Copy(_parts[i - 1].End, _parts[i].Start);
            WritePart(i, date);
        }
    }

    private void WritePart(int index, WrittenDate date)
    {
        DatePart part = _parts[index];
        if (part.IsName)
        {
            ReadOnlySpan<byte> name = MonthNames.Of(date.Month);
            AppendInCaseOf(IsShortName(part) ? name[..3] : name, _text[part.Start..part.End]);
        }
        else if (part.Field == DateField.Year)
        {
            AppendNumber(date.Year, part.Digits);
        }
        else
        {
            int value = part.Field == DateField.Month ? date.Month : date.Day;
            AppendNumber(value, value >= 10 || IsPadded(part) ? 2 : 1);
            if (part.IsOrdinal)
                AppendInCaseOf(OrdinalSuffix(value), _text[(part.End - 2)..part.End]);
        }
    }

    // May is its own short form, so the punctuation decides.
    private readonly bool IsShortName(DatePart part) => part.Value == 5
        ? IsTight() || _text[part.End..].StartsWith("."u8)
        : part.End - part.Start < MonthNames.Of(part.Value).Length;

    // 14-May-18 and 14MAY2018, as programs print them.
    private readonly bool IsTight() =>
        _parts.Length is 2 or 3 && _parts[1].GapBefore is DateGap.None or DateGap.Dash or DateGap.Slash
        && _parts[^1].GapBefore == _parts[1].GapBefore && !(_parts[0].IsName && _parts[1].IsName);

    // 12 does not show whether 3 would be 03; the other numbers may.
    private readonly bool IsPadded(DatePart part)
    {
        if (part.Value < 10 || part.IsOrdinal)
            return part.Digits == 2 && part.Value < 10;
        bool named = false;
        foreach (DatePart other in _parts)
        {
            if (!other.IsName && other.Field != DateField.Year && other.Value < 10)
                return other.Digits == 2;
            named |= other.IsName;
        }

        return !named || IsTight();
    }

    private static ReadOnlySpan<byte> OrdinalSuffix(int day) => day switch
    {
        1 or 21 or 31 => "st"u8,
        2 or 22 => "nd"u8,
        3 or 23 => "rd"u8,
        _ => "th"u8,
    };

    private readonly bool Has(int from, int to, DateField field) => DateReader.Has(_parts[from..to], field);

    private void AppendInCaseOf(ReadOnlySpan<byte> word, ReadOnlySpan<byte> model)
    {
        Span<byte> target = _destination.Slice(_written, word.Length);
        Append(word);
        if (char.IsAsciiLetterUpper((char)model[1]))
            Ascii.ToUpperInPlace(target, out _);
        else if (char.IsAsciiLetterLower((char)model[0]))
            target[0] |= 0x20;
    }

    private void AppendNumber(int value, int digits)
    {
        for (int i = digits - 1; i >= 0; i--, value /= 10)
            _destination[_written + i] = (byte)('0' + (value % 10));
        _written += digits;
    }

    private void Copy(int from, int to) => Append(_text[from..to]);

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_destination[_written..]);
        _written += bytes.Length;
    }
}
