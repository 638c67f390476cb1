using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Letters and digits written as one code, such as <c>S19-04471</c>.</summary>
internal readonly record struct Code(int First, int Last, int Digits, int Letters, int LongestNumber, int LongestWord)
{
    private const int MostTokens = 24;

    public int Length => Digits + Letters;

    public int Parts => Last - First + 1;

    private int Step => LongestNumber <= 4 ? 5 : 100;

    /// <summary>The code that starts at a token and runs on over no gap, or over one of the given characters.</summary>
    public static Code From(Passage passage, int first, Gap joints)
    {
        Code code = new(first, first - 1, 0, 0, 0, 0);
        do
            code = code.With(passage, code.Last + 1);
        while (code.Last < first + MostTokens && Joined(passage, code.Last + 1, joints));
        return code;
    }

    public static bool Joined(Passage passage, int index, Gap joints)
    {
        ref Token token = ref passage[index];
        if (token.IsClaimed || token.Shape == Shape.Edge || IsPlainWord(token))
            return false;
        bool hyphenated = token.Gap == Gap.Hyphen && token.Start - passage[index - 1].End == 1;
        return token.Gap == Gap.None || hyphenated || passage.Joint(index).Has(joints);
    }

    public static bool IsPlainWord(in Token token) => token.IsWord && token.Length > 3 && token.Kind >= WordKind.RareWord;

    /// <summary>Whether it is two numbers that could be the ends of a range of times or amounts.</summary>
    public bool IsRange(Passage passage) =>
        Last == First + 1 && Letters == 0 && Math.Abs(passage.Digits(First) - passage.Digits(Last)) <= 1
        && (LongestNumber <= 3 || (passage.IsRound(First, Step) && passage.IsRound(Last, Step)));

    private Code With(Passage passage, int index)
    {
        int length = passage[index].Length;
        return passage[index].IsNumber
            ? this with { Last = index, Digits = Digits + length, LongestNumber = Math.Max(LongestNumber, length) }
            : this with { Last = index, Letters = Letters + length, LongestWord = Math.Max(LongestWord, length) };
    }
}
