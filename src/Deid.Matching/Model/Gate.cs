using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>
/// Picks the few words in a hundred that are worth weighing. It is a small model of its own, whose evidence each
/// depends on one word only (<see cref="GateEvidence"/>), so the sums are made when the lists are compiled.
/// </summary>
/// <param name="byForm">The sums of <see cref="GateEvidence.OfForm"/>, by <see cref="FormOf"/>.</param>
internal sealed class Gate(sbyte[] byForm)
{
    public const int Forms = 1 << 10;

    /// <summary>In tenths of log odds. An ordinary word is weighed if its chance of being an identifier is above this.</summary>
    private const int Threshold = -18;
    private const Listed Phrases = Listed.Facility | Listed.Company | Listed.Town;

    public Gate(ImageReader image)
        : this(image.ReadArray<sbyte>())
    {
    }

    /// <summary>The gap before a token, its shape, the note's habit, and whether it continues a listed name.</summary>
    public static int FormOf(in Token token, CaseHabit habit) =>
        (int)Traits.BreakOf(token.Gap) | (((int)token.Shape & 3) << 5) | ((int)habit << 7)
        | ((Bit.Of(token.On(Phrases)) & Bit.Of(token.Is(TokenFlags.PhraseTail))) << 9);

    /// <summary>Writes the indexes of the words to weigh, and returns their count. Unlisted words get their kind by spelling.</summary>
    public int Select(Passage passage, Spelling spelling, int[] candidates, int threshold = Threshold)
    {
        (Token[] tokens, Block<WordInfo> words, CaseHabit habit, sbyte[] forms) = (passage.Tokens, passage.Words.All, passage.Habit, byForm);
        ref readonly WordInfo word = ref words[(uint)tokens[Passage.First].Word];
        int count = 0, pull = words[WordTable.Edge].PullOnNext + words[WordTable.Edge].PullOnSecond, laterPull = words[WordTable.Edge].PullOnSecond;
        for (int index = Passage.First, end = passage.End; index < end; index++)
        {
            ref Token token = ref tokens[index];
            ref readonly WordInfo next = ref words[(uint)tokens[index + 1].Word];
            int total = word.Suspicion + pull + next.PullOnPrevious + forms[FormOf(token, habit)];
            candidates[count] = index;
            count += (Bit.Of(total > threshold) | Bit.Of(!token.Kind.IsOrdinary()) | Bit.Of(token.On(Listed.LocalAmbiguous))) & Bit.Of(token.Kind < WordKind.Number);
            (pull, laterPull) = (word.PullOnNext + laterPull, word.PullOnSecond);
            word = ref next;
        }

        foreach (int index in candidates.AsSpan(0, count))
        {
            if (tokens[index].Kind == WordKind.Unknown)
                tokens[index].Kind = BySpelling(passage.Bytes(index), spelling);
        }

        return count;
    }

    public void Write(ImageWriter image) => image.Write<sbyte>(byForm);

    private static WordKind BySpelling(ReadOnlySpan<byte> word, Spelling spelling)
    {
        if (word.Length < 5)
            return WordKind.Unknown;
        int level = spelling.NameLevel(word);
        return level <= 2 ? WordKind.Typo : level >= 5 ? WordKind.NameLike : WordKind.Unknown;
    }
}
