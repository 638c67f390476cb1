using System.Text;

namespace Deid.Pipeline.Dates;

/// <summary>The English names of the months.</summary>
internal static class MonthNames
{
    public static ReadOnlySpan<byte> Of(int month) => month switch
    {
        1 => "January"u8,
        2 => "February"u8,
        3 => "March"u8,
        4 => "April"u8,
        5 => "May"u8,
        6 => "June"u8,
        7 => "July"u8,
        8 => "August"u8,
        9 => "September"u8,
        10 => "October"u8,
        11 => "November"u8,
        _ => "December"u8,
    };

    /// <summary>The month whose name starts with these three or more letters, or 0.</summary>
    public static int Find(ReadOnlySpan<byte> word)
    {
        for (int month = 1; month <= 12 && word.Length >= 3; month++)
        {
            ReadOnlySpan<byte> name = Of(month);
            if ((word[0] & ~0x20) == name[0] && word.Length <= name.Length && Ascii.EqualsIgnoreCase(word, name[..word.Length]))
                return month;
        }

        return 0;
    }
}
