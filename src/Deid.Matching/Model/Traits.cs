using System.Numerics;
using System.Runtime.CompilerServices;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>A token as feature values.</summary>
internal static class Traits
{
    private static readonly WordGroup[] Groups = [.. Enum.GetValues<WordKind>().Select(kind => kind.Group())];

    /// <summary>The word's key if it is common in notes or a cue, else 0: a rare word's own weight would be chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Identity(ulong key, in WordInfo info) => key & (ulong)((long)-(info.InNotes | info.CueRank) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Identity(this Passage passage, int index) => Identity(passage[index].Key, passage.Info(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BreakOf(Gap gap) => (ulong)(32 - BitOperations.LeadingZeroCount((uint)gap) + Bit.Of(gap > Gap.Hyphen));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GroupOf(WordKind kind) => (ulong)Groups[(int)kind];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Flag(bool value) => (uint)Bit.Of(value);

    public static Casing CasingOf(this Passage passage, int index)
    {
        ref Token token = ref passage[index];
        return token.Shape switch
        {
            Shape.Lower => passage.Habit == CaseHabit.Lower ? Casing.InLowerCaseNote : Casing.LowerCase,
            Shape.Title when token.Length == 1 => passage.Habit == CaseHabit.Upper ? Casing.InCapitalsNote : Casing.Capitals,
            Shape.Title => StartsSentence(passage, index) ? Casing.StartsSentence : Casing.Capitalised,
            Shape.Upper when passage.Habit == CaseHabit.Upper => Casing.InCapitalsNote,
            Shape.Upper => passage[index - 1].Shape == Shape.Upper || passage[index + 1].Shape == Shape.Upper
                ? Casing.AmongCapitals
                : Casing.Capitals,
            Shape.Mixed => Casing.OddCase,
            _ => Casing.NoLetters,
        };
    }

    /// <summary>Whether the gap before a token could lie inside one name, counting the stop after Dr, St or an initial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RunsOn(this Passage passage, int index)
    {
        Gap gap = passage[index].Gap;
        const Gap inside = Gap.White | Gap.Hyphen | Gap.Quote;
        return gap.Within(inside) || (gap.Within(inside | Gap.Period) && IsShortened(passage, index - 1));
    }

    private static bool IsShortened(Passage passage, int index) =>
        passage[index].Kind == WordKind.Letter
        || (passage[index].Length <= 4 && passage.Is(index, Cues.Titles | Cue.FacilityPart));

    private static bool StartsSentence(Passage passage, int index)
    {
        Gap gap = passage[index].Gap;
        return gap.Has(Gap.Line | Gap.Colon | Gap.Stop) || (gap.Has(Gap.Period) && !IsShortened(passage, index - 1));
    }
}
