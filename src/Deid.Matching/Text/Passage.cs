using System.Runtime.CompilerServices;
using System.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>How a note uses capitals. Letter case is evidence only where it mixes them.</summary>
internal enum CaseHabit : byte { Mixed, Upper, Lower }

/// <summary>A note, or a part of a long one, as tokens: what every filter reads.</summary>
internal sealed class Passage(WordTable words)
{
    /// <summary>Edge tokens stand before the first and after the last, so a filter may look this far without a check.</summary>
    public const int Margin = 8;
    public const int First = Margin;

    public FoldedText Text { get; } = new();

    public WordTable Words => words;

    public Token[] Tokens { get; set; } = new Token[256];

    /// <summary>The index after the last token.</summary>
    public int End { get; set; }

    public CaseHabit Habit { get; set; }

    public ref Token this[int index] => ref Tokens[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly WordInfo Info(int index) => ref words[Tokens[index].Word];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(int index, Cue any) => (Info(index).Cues & any) != 0;

    /// <summary>Whether a token is this word, which is given in lower case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(int index, ReadOnlySpan<byte> word) =>
        Tokens[index].Length == word.Length && Ascii.EqualsIgnoreCase(Bytes(index), word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int index) => Text.Bytes.AsSpan(Tokens[index].Start, Tokens[index].Length);

    /// <summary>The character at an offset; a line end outside the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char CharAt(int offset) => (uint)offset < (uint)Text.Length ? (char)Text.Bytes[offset] : '\n';

    /// <summary>The count of digits of a number, and 0 for any other token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Digits(int index) => Tokens[index].IsNumber ? Tokens[index].Length : 0;

    /// <summary>The value of a number of up to nine digits, and -1 for any other token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Value(int index)
    {
        if (Digits(index) is 0 or > 9)
            return -1;
        int value = 0;
        foreach (byte digit in Bytes(index))
            value = (value * 10) + digit - '0';
        return value;
    }

    public bool StartsWithZero(int index) => Tokens[index].IsNumber && CharAt(Tokens[index].Start) == '0';

    /// <summary>Whether one of the tokens just before this one, in the same paragraph, is such a cue.</summary>
    public bool Follows(int index, Cue any, int reach)
    {
        for (int at = index; at > index - reach && !Tokens[at].Gap.Has(Gap.Paragraph); at--)
        {
            if (Is(at - 1, any))
                return true;
        }

        return false;
    }
}
