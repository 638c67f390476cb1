using System.Text;

namespace Deid.Pipeline.Dates;

/// <summary>
/// Splits a written date into numbers and month names. What lies between them is later copied to the output,
/// so any word or mark that is not known to be harmless fails the scan.
/// </summary>
internal ref struct DateScanner(ReadOnlySpan<byte> text, Span<DatePart> parts)
{
    public const int MaxLength = 96;
    public const int MaxParts = 6;

    private static readonly string[] RangeWords = ["to", "through", "thru", "until", "till", "and", "or"];
    private static readonly string[] Fillers =
    [
        "of", "the", "at", "early", "mid", "late", "mon", "tue", "tues", "wed", "thu", "thur", "thurs", "fri", "sat", "sun",
        "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday",
    ];

    private readonly ReadOnlySpan<byte> _text = text;
    private readonly Span<DatePart> _parts = parts;
    private int _at;
    private int _count;
    private DateGap _gap;
    private bool _apostrophe;

    /// <summary>The count of parts; 0 if the text is no date.</summary>
    public int Scan()
    {
        if (_text.Length > MaxLength)
            return 0;
        while (_at < _text.Length)
        {
            char next = (char)_text[_at];
            if (!(char.IsAsciiDigit(next) ? ScanNumber() : char.IsAsciiLetter(next) ? ScanWord() : ScanMark()))
                return 0;
        }

        return _count;
    }

    private bool ScanNumber()
    {
        int start = _at;
        while (_at < _text.Length && char.IsAsciiDigit((char)_text[_at]))
            _at++;
        int digits = _at - start;
        if (digits <= 2 && _gap == DateGap.Space && _text[_at..].StartsWith(":"u8))
            return _count >= 2 && EndWithTime(start, allowCompact: false);
        if (digits is 4 or 6 && _gap == DateGap.Space && HasWholeDate())
            return EndWithTime(start, allowCompact: true);
        if (digits is 8 or 12 or 14)
            return AddCompact(start) && (digits == 8 || EndWithTime(start + 8, allowCompact: true));
        if (digits > 4 || !AddNumber(start, digits))
            return false;

        if (_text[_at..] is [byte first, byte second, ..]
            && ((char)(first | 0x20), (char)(second | 0x20)) is ('s', 't') or ('n', 'd') or ('r', 'd') or ('t', 'h'))
        {
            _at += 2;
            _parts[_count - 1].End += 2;
            _parts[_count - 1].IsOrdinal = true;
        }

        return true;
    }

    // Only then is 2019 a clock time: in March 3-5 2019 it is the year.
    private readonly bool HasWholeDate() =>
        _count == 3 && _parts[1].GapBefore == _parts[2].GapBefore && (_parts[0].Digits == 4) != (_parts[2].Digits == 4);

    // 20181003 or 10032018: no month is over 12, and no year of a note is under 1300.
    private bool AddCompact(int start) => Number(start, 2) > 12 && Number(start + 4, 2) <= 12
        ? AddNumber(start, 4) && AddNumber(start + 4, 2) && AddNumber(start + 6, 2)
        : Number(start + 4, 2) is 19 or 20 && AddNumber(start, 2) && AddNumber(start + 2, 2) && AddNumber(start + 4, 4);

    private bool ScanWord()
    {
        int start = _at;
        while (_at < _text.Length && char.IsAsciiLetter((char)_text[_at]))
            _at++;
        ReadOnlySpan<byte> word = _text[start.._at];
        if (word is [(byte)'T' or (byte)'t'])
            return _count == 3 && EndWithTime(_at, allowCompact: true);
        if (MonthNames.Find(word) is > 0 and int month)
            return Add(start, word.Length, month, digits: 0);
        return IsOneOf(word, RangeWords) ? Widen(DateGap.RangeWord) : IsOneOf(word, Fillers) && Widen(DateGap.Space);
    }

    private bool ScanMark()
    {
        Rune.DecodeFromUtf8(_text[_at..], out Rune mark, out int length);
        _at += length;
        return mark.Value switch
        {
            '/' or '\\' or '\u2044' or '\u2215' => Widen(DateGap.Slash),
            '-' or (>= '\u2010' and <= '\u2015') or '\u2212' or '\u00AD' => Widen(DateGap.Dash),
            '.' => Widen(DateGap.Dot),
            '&' => Widen(DateGap.RangeWord),
            '\'' or '\u2018' or '\u2019' or '`' => _apostrophe = true,
            ':' => _count == 3 && EndWithTime(_at, allowCompact: false),
            _ => (mark.Value is ',' or '@' or '_' or '\u200B' || Rune.IsWhiteSpace(mark)) && Widen(DateGap.Space),
        };
    }

    private bool EndWithTime(int start, bool allowCompact)
    {
        _at = _text.Length;
        return TimeOfDay.Is(_text[start..], allowCompact);
    }

    private bool Widen(DateGap gap)
    {
        _gap = gap > _gap ? gap : _gap;
        return true;
    }

    private bool AddNumber(int start, int digits) => Add(start, digits, Number(start, digits), digits);

    private bool Add(int start, int length, int value, int digits)
    {
        if (_count == MaxParts)
            return false;
        _parts[_count++] = new()
        {
            Value = (short)value,
            Start = (byte)start,
            End = (byte)(start + length),
            Digits = (byte)digits,
            GapBefore = _gap,
            AfterApostrophe = _apostrophe,
        };
        (_gap, _apostrophe) = (DateGap.None, false);
        return true;
    }

    private readonly int Number(int start, int digits)
    {
        int value = 0;
        foreach (byte digit in _text.Slice(start, digits))
            value = (value * 10) + digit - '0';
        return value;
    }

    private static bool IsOneOf(ReadOnlySpan<byte> word, string[] words)
    {
        foreach (string known in words)
        {
            if (Ascii.EqualsIgnoreCase(word, known))
                return true;
        }

        return false;
    }
}
