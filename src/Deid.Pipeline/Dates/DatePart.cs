namespace Deid.Pipeline.Dates;

internal enum DateField : byte { None, Year, Month, Day }

/// <summary>What stands between two parts of a date. Where several marks do, the later member counts.</summary>
internal enum DateGap : byte { None, Space, Dot, Slash, Dash, RangeWord }

/// <summary>A number or a month's name in a written date, as a range of its bytes.</summary>
internal struct DatePart
{
    public short Value;
    public byte Start;

    /// <summary>Exclusive, and past an ordinal's suffix.</summary>
    public byte End;

    /// <summary>0 for a month's name.</summary>
    public byte Digits;
    public DateGap GapBefore;
    public bool IsOrdinal;
    public bool AfterApostrophe;

    /// <summary>Set by <see cref="DateReader"/>.</summary>
    public DateField Field;

    public readonly bool IsName => Digits == 0;

    public readonly bool CanBeMonth => IsName || (Digits <= 2 && Value is >= 1 and <= 12 && !IsOrdinal && !AfterApostrophe);

    public readonly bool CanBeDay => Digits is 1 or 2 && Value is >= 1 and <= 31 && !AfterApostrophe;

    public readonly bool CanBeYear => (Digits == 2 || (Digits == 4 && Value >= 1000)) && !IsOrdinal;
}
