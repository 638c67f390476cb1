using Deid.Matching.Text;

namespace Deid.Matching.Model;

/// <summary>A word's letter case, read against the habit of its note.</summary>
internal enum Casing : byte
{
    InCapitalsNote,
    InLowerCaseNote,
    LowerCase,
    Capitalised,
    StartsSentence,
    Capitals,
    AmongCapitals,
    OddCase,
    NoLetters,
}

/// <summary>A <see cref="Gap"/> by its strongest character. A dash is a hyphen with a space.</summary>
internal enum Break : byte
{
    Nothing, Space, Line, Quote, Hyphen, Dash, And, Slash, Period, Stop, At, Hash, Comma, Symbol, Close, Open, Colon, Paragraph,
}

/// <summary>Where a word stands from the removed word that it may belong with.</summary>
internal enum Link : byte { After, Before, AfterAnd, BeforeAnd, AfterOf, BeforeOf }

internal enum WordClass : byte { Name, Place, Org }

/// <summary>A spelling that is a date, or a phone number, only in the right context.</summary>
internal enum NumberForm : byte
{
    MonthSlashDay,
    MonthSlashYear,
    MonthDashDay,
    ThreeSlashed,
    ThreeDashed,
    MonthNameAndNumber,
    MonthName,
    Ordinal,
    FourDigitYear,
    TwoDigitYear,
    LocalPhone,
}

/// <summary>Forms that share their evidence about context.</summary>
internal enum NumberFamily : byte { Date, Month, Ordinal, Year, ShortYear, Phone }

/// <summary>A number whose context decides. Tokens <paramref name="First"/> to <paramref name="Last"/> spell it.</summary>
internal readonly record struct Doubt(int First, int Last, NumberForm Form, int A = 0, int B = 0, bool IsRange = false)
{
    public NumberFamily Family => Form switch
    {
        < NumberForm.MonthNameAndNumber => NumberFamily.Date,
        NumberForm.MonthNameAndNumber or NumberForm.MonthName => NumberFamily.Month,
        NumberForm.Ordinal => NumberFamily.Ordinal,
        NumberForm.FourDigitYear => NumberFamily.Year,
        NumberForm.TwoDigitYear => NumberFamily.ShortYear,
        _ => NumberFamily.Phone,
    };
}
