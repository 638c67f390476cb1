using System.Runtime.CompilerServices;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Questions about a number's surroundings that several filters ask.</summary>
internal static class NumberContext
{
    private static readonly WordSet OrdinalEndings = new("st nd rd th");

    public static bool Is(this Passage passage, int index, WordSet words) => words.Has(passage[index]);

    /// <summary>Whether the gap is spaces or a hard wrap, and not empty.</summary>
    public static bool IsWhite(this Gap gap) => gap != Gap.None && gap.Within(Gap.White);

    /// <summary>
    /// The one character that joins a number to the token before it, or None. A hard wrap may stand beside a slash or hyphen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gap Joint(this Passage passage, int index)
    {
        ref Token token = ref passage[index];
        if (!token.IsNumber)
            return Gap.None;
        if (token.Start - passage[index - 1].End == 1)
            return token.Gap;
        return token.Gap.Has(Gap.Line) && IsWrap(passage, index) ? token.Gap & ~Gap.White : Gap.None;
    }

    /// <summary>Whether the number is the tail of a decimal, a clock time or a row of ratios.</summary>
    public static bool ContinuesNumber(this Passage passage, int index) =>
        passage[index - 1].IsNumber && !passage[index - 1].IsClaimed && passage.Joint(index) switch
        {
            Gap.Slash => true,
            Gap.Period => passage.Digits(index - 1) < 4,
            Gap.Colon => passage.Digits(index - 1) <= 2 && passage.Digits(index) == 2 && passage.Joint(index + 1) != Gap.Slash,
            _ => false,
        };

    /// <summary>Whether a unit, a per cent sign or decimals follow the number.</summary>
    public static bool IsQuantity(this Passage passage, int last)
    {
        ref Token next = ref passage[last + 1];
        bool decimals = passage.Joint(last + 1) == Gap.Period && next.Length <= 2 && passage.Joint(last + 2) != Gap.Slash;
        if (decimals || passage.CharAt(passage[last].End) == '%')
            return true;

        // A lone l or u after a space is as often "left" or "you", and cc: starts a list of copies.
        return next.Gap.Within(Gap.Space) && passage.Is(last + 1, Cue.Unit) && (next.Length > 1 || next.Gap == Gap.None)
            && passage.CharAt(next.End) != ':';
    }

    public static bool IsOrdinalEnding(this Passage passage, int index) =>
        passage[index].Gap == Gap.None && passage.Is(index, OrdinalEndings);

    public static bool IsFullYear(this Passage passage, int index) =>
        passage.Digits(index) == 4 && passage.Value(index) is >= 1880 and < 2300;

    public static bool IsDayOfMonth(this Passage passage, int index) =>
        passage.Digits(index) is 1 or 2 && passage.Value(index) is >= 1 and <= 31 && !passage[index].IsClaimed;

    public static bool IsClockTime(this Passage passage, int index) =>
        passage.Digits(index) == 4 && passage.Value(index) is int value && value < 2400 && value % 100 < 60;

    /// <summary>Whether the token is a number and a multiple of the step, as doses and charted times mostly are.</summary>
    public static bool IsRound(this Passage passage, int index, int step) => passage.Value(index) % step == 0;

    /// <summary>Whether the token is a listed town with no common use as a word.</summary>
    public static bool IsTown(this Passage passage, int index) =>
        passage[index].On(Listed.Town) && passage[index].Kind < WordKind.Clinical;

    // A hyphen at the start of a line, before a space, is a bullet.
    private static bool IsWrap(Passage passage, int index) =>
        (passage[index].Gap & ~Gap.White) is Gap.Slash or Gap.Hyphen
        && (passage.CharAt(passage[index - 1].End) is '-' or '/' || passage.CharAt(passage[index].Start - 1) == '/');
}
