using System.Runtime.CompilerServices;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>A token as feature values.</summary>
internal static class Traits
{
    private static readonly Break[] Breaks = [.. Enumerable.Range(0, 1 << 16).Select(gap => Strongest((Gap)gap))];
    private static readonly WordGroup[] Groups = [.. Enum.GetValues<WordKind>().Select(kind => kind.Group())];

    /// <summary>The word's key if it is common in notes or a cue, else 0: a rare word's own weight would be chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Identity(in Token token, in WordInfo info) => token.Key & (ulong)((long)-(info.InNotes | info.CueRank) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Identity(this Passage passage, int index) => Identity(passage[index], passage.Info(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BreakOf(Gap gap) => (ulong)Breaks[(int)gap];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GroupOf(WordKind kind) => (ulong)Groups[(int)kind];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Flag(bool value) => value ? 1UL : 0;

    public static Casing CasingOf(this Passage passage, int index)
    {
        ref Token token = ref passage[index];
        return token.Shape switch
        {
            Shape.Lower => passage.Habit == CaseHabit.Lower ? Casing.InLowerCaseNote : Casing.LowerCase,
            Shape.Title when token.Length == 1 => passage.Habit == CaseHabit.Upper ? Casing.InCapitalsNote : Casing.Capitals,
            Shape.Title => StartsSentence(passage, index) ? Casing.StartsSentence : Casing.Capitalised,
            Shape.Upper when passage.Habit == CaseHabit.Upper => Casing.InCapitalsNote,
            Shape.Upper => passage[index - 1].Shape == Shape.Upper || passage[index + 1].Shape == Shape.Upper ? Casing.AmongCapitals : Casing.Capitals,
            Shape.Mixed => Casing.OddCase,
            _ => Casing.NoLetters,
        };
    }

    /// <summary>Whether the gap before a token could lie inside one name, counting the stop after Dr, St or an initial.</summary>
    public static bool RunsOn(this Passage passage, int index)
    {
        Gap gap = passage[index].Gap;
        const Gap inside = Gap.White | Gap.Hyphen | Gap.Quote;
        return gap.Within(inside) || (gap.Within(inside | Gap.Period) && IsShortened(passage, index - 1));
    }

    private static bool IsShortened(Passage passage, int index) =>
        passage[index].Kind == WordKind.Letter || (passage[index].Length <= 4 && passage.Is(index, Cues.Titles | Cue.FacilityPart));

    private static bool StartsSentence(Passage passage, int index)
    {
        Gap gap = passage[index].Gap;
        return gap.Has(Gap.Line | Gap.Colon | Gap.Stop) || (gap.Has(Gap.Period) && !IsShortened(passage, index - 1));
    }

    private static Break Strongest(Gap gap) =>
        gap.Has(Gap.Paragraph) ? Break.Paragraph
        : gap.Has(Gap.Colon) ? Break.Colon
        : gap.Has(Gap.Open) ? Break.Open
        : gap.Has(Gap.Close) ? Break.Close
        : gap.Has(Gap.Symbol) ? Break.Symbol
        : gap.Has(Gap.Comma) ? Break.Comma
        : gap.Has(Gap.Hash) ? Break.Hash
        : gap.Has(Gap.At) ? Break.At
        : gap.Has(Gap.Stop) ? Break.Stop
        : gap.Has(Gap.Period) ? Break.Period
        : gap.Has(Gap.Slash) ? Break.Slash
        : gap.Has(Gap.And) ? Break.And
        : gap.Has(Gap.Hyphen) ? (gap.Has(Gap.White) ? Break.Dash : Break.Hyphen)
        : gap.Has(Gap.Quote) ? Break.Quote
        : gap.Has(Gap.Line) ? Break.Line
        : gap.Has(Gap.Space) ? Break.Space
        : Break.Nothing;
}
