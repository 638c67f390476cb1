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

/// <summary>The parts of speech of <c>dict/word_frequency.tsv</c>, and whether the word has a medical sense.</summary>
[Flags]
internal enum Speech : byte
{
    Nothing = 0,
    Noun = 1,
    Verb = 2,
    Adjective = 4,
    Adverb = 8,
    Past = 16,
    Gerund = 32,
    Plural = 64,
    Medical = 128,
}

/// <summary>For a word that is also a name: which it more often is in clinical notes, as a model judged.</summary>
internal enum NameUsage : byte { Either, MostlyPlain, MostlyName }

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
    public byte UsualCase { readonly get => Habit(0); set => SetHabit(0, value); }

    public NameUsage Usage { readonly get => (NameUsage)Habit(2); set => SetHabit(2, (int)value); }

    /// <summary>Its level inside identifiers in the training notes, from 0 to 3.</summary>
    public byte InIdentifiers { readonly get => Habit(4); set => SetHabit(4, value); }

    /// <summary>As a lower-case dictionary word: 0 absent, 1 obscure, 2 rare, 3 known to most, 4 common.</summary>
    public byte Dictionary;
    public Speech Speech;

    /// <summary>Its level as a plain word in the training notes, from 0 to 5.</summary>
    public byte InNotes;
    public Clinical Clinical;
    private byte _habits;

    // Derived from the rest by WordClasses.
    public WordKind Kind;
    public byte CueRank;

    // The gate's sums, in tenths of log odds: for this word, the next, the one after that, and the one before.
    public sbyte Suspicion;
    public sbyte PullOnNext;
    public sbyte PullOnSecond;
    public sbyte PullOnPrevious;

    /// <summary>Whether a rare name is one edit from a known word, as "thier" is.</summary>
    public bool IsNearWord { readonly get => Habit(6) != 0; set => SetHabit(6, value ? 1 : 0); }

    public readonly int Given => Math.Max(Female, Male);

    public readonly int Name => Math.Max(Surname, Given);

    /// <summary>Smith, Mary, Jones: among the commonest names, and hardly ever anything else.</summary>
    public readonly bool IsFamousName =>
        Name >= 8 && (Usage == NameUsage.MostlyName ? Dictionary < 4 || Name == 9 : Dictionary < 3);

    private readonly byte Habit(int shift) => (byte)((_habits >> shift) & 3);

    private void SetHabit(int shift, int value) => _habits = (byte)((_habits & ~(3 << shift)) | (value << shift));
}
