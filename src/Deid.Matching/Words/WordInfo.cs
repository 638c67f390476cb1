using System.Runtime.InteropServices;

namespace Deid.Matching.Words;

[Flags]
internal enum Clinical : byte
{
    None = 0,
    Abbreviation = 1 << 0,
    Drug = 1 << 1,
    Device = 1 << 2,
    Eponym = 1 << 3,
    Term = 1 << 4,
    Everyday = 1 << 5,
}

/// <summary>All that the lists say about one word, in half a cache line. Levels run from 1 (rare) to 9; 0 is absent.</summary>
[StructLayout(LayoutKind.Sequential, Size = 32)]
internal struct WordInfo
{
    public Cue Cues;
    public Listed Lists;

    /// <summary>The phrase automaton's state after this word alone; 0 if no phrase starts with it.</summary>
    public int PhraseState;
    public byte Surname;
    public byte Female;
    public byte Male;
    public byte Place;

    /// <summary>Its level in everyday speech, as a word or as a name.</summary>
    public byte Spoken;

    /// <summary>0 unknown, 1 usually lower case, 2 usually capitalised.</summary>
    public byte UsualCase;

    /// <summary>As a lower-case dictionary word: 0 absent, 1 obscure, 2 rare, 3 known to most, 4 common.</summary>
    public byte Dictionary;
    public byte PartsOfSpeech;

    /// <summary>Its level as a plain word in the training notes, from 0 to 5.</summary>
    public byte InNotes;
    public Clinical Clinical;

    // Derived from the rest by WordClasses.
    public WordKind Kind;
    public byte CueRank;
    public sbyte Suspicion;
    public sbyte PullOnNext;
    public sbyte PullOnPrevious;

    public readonly int Given => Math.Max(Female, Male);

    public readonly int Name => Math.Max(Surname, Given);
}
