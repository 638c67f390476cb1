using System.Runtime.CompilerServices;

namespace Deid.Matching.Text;

/// <summary>The kinds of character that stand between two tokens, from the weakest break to the strongest.</summary>
[Flags]
internal enum Gap : ushort
{
    None = 0,
    Space = 1 << 0,
    Line = 1 << 1,
    Quote = 1 << 2,
    Hyphen = 1 << 3,
    And = 1 << 4,
    Slash = 1 << 5,
    Period = 1 << 6,
    Stop = 1 << 7,
    At = 1 << 8,
    Hash = 1 << 9,
    Comma = 1 << 10,
    Symbol = 1 << 11,
    Close = 1 << 12,
    Open = 1 << 13,
    Colon = 1 << 14,
    Paragraph = 1 << 15,
    White = Space | Line,
}

internal static class Gaps
{
    private static readonly Gap[] ByByte = [.. Enumerable.Range(0, 256).Select(value => Classify((char)value))];

    /// <summary>Whether the gap holds nothing but the allowed kinds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Within(this Gap gap, Gap allowed) => (gap & ~allowed) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this Gap gap, Gap any) => (gap & any) != 0;

    public static ReadOnlySpan<Gap> Table => ByByte;

    public static Gap Of(ReadOnlySpan<byte> between)
    {
        Gap gap = Gap.None;
        byte previous = 0;
        foreach (byte value in between)
        {
            Gap kind = ByByte[value];
            if (kind == Gap.Line && gap.Has(Gap.Line) && (previous, value) != ('\r', '\n'))
                gap |= Gap.Paragraph;
            gap |= kind;
            previous = value;
        }

        return gap;
    }

    private static Gap Classify(char value) => value switch
    {
        '\n' or '\r' or '\f' or '\v' => Gap.Line,
        <= ' ' or '_' => Gap.Space,
        '.' => Gap.Period,
        ',' => Gap.Comma,
        ':' or '=' => Gap.Colon,
        ';' or '!' or '?' or '|' => Gap.Stop,
        '-' => Gap.Hyphen,
        '/' or '\\' => Gap.Slash,
        '(' or '[' or '{' => Gap.Open,
        ')' or ']' or '}' => Gap.Close,
        '\'' or '"' or '`' => Gap.Quote,
        '#' => Gap.Hash,
        '@' => Gap.At,
        '&' or '+' => Gap.And,
        _ => char.IsAsciiLetterOrDigit(value) ? Gap.None : Gap.Symbol,
    };
}
