using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>Letter case. The tokenizer computes with these values, so their order is fixed.</summary>
internal enum Shape : byte { Lower, Title, Mixed, Upper, Number, Edge }

[Flags]
internal enum TokenFlags : byte
{
    None = 0,

    /// <summary>Followed by <c>'s</c>, which is outside the token.</summary>
    Possessive = 1 << 0,

    /// <summary>Ends in <c>'d</c>, <c>n't</c> or the like.</summary>
    Contraction = 1 << 1,

    /// <summary>Belongs to the same listed phrase as the token before it.</summary>
    PhraseTail = 1 << 2,

    /// <summary>Inside a finding, so no later filter looks at it.</summary>
    Claimed = 1 << 3,

    /// <summary>A phrase tail of a listed place or organisation.</summary>
    NameTail = 1 << 7,
}

/// <summary>A word or a run of digits, with offsets into the folded text.</summary>
internal struct Token
{
    public ulong Key;
    public int Start;
    public int End;

    /// <summary>The index in the <see cref="WordTable"/>; 0 for a word that no list has.</summary>
    public int Word;

    /// <summary>The lists that hold this word, or a phrase that it stands in.</summary>
    public Listed Lists;

    /// <summary>What stands before this token.</summary>
    public Gap Gap;
    public Shape Shape;
    public WordKind Kind;
    public TokenFlags Flags;

    public readonly int Length => End - Start;

    public readonly bool IsNumber => Shape == Shape.Number;

    public readonly bool IsWord => Shape < Shape.Number;

    public readonly bool IsClaimed => (Flags & TokenFlags.Claimed) != 0;

    public readonly bool Is(TokenFlags any) => (Flags & any) != 0;

    public readonly bool On(Listed any) => (Lists & any) != 0;
}
