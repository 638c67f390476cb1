using System.Runtime.CompilerServices;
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

    public Gate(ImageReader image)
        : this(image.ReadArray<sbyte>())
    {
    }

    /// <summary>A token's shape, the gap before it, whether it continues a listed name, and the note's habit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FormOf(in Token token, CaseHabit habit) =>
        ((int)token.Shape & 3) | ((int)Traits.BreakOf(token.Gap) << 2)
        | (int)(token.Flags & TokenFlags.NameTail) | ((int)habit << 8);

    /// <summary>
    /// Writes the indexes of the words to weigh, and returns their count. Unlisted words get their kind by spelling.
    /// </summary>
    public int Select(Passage passage, Spelling spelling, int[] candidates, int threshold = Threshold)
    {
        int count = 0;
        foreach (int index in candidates.AsSpan(0, Screen(passage, ref candidates.AsSpan(0, passage.End)[0], threshold)))
        {
            ref Token token = ref passage[index];
            if (token.Kind == WordKind.Unknown)
                token.Kind = BySpelling(passage.Bytes(index), spelling);
            candidates[count] = index;

            // The th of 4th and the like belong to their number.
            bool suffix = (token.Gap == Gap.None) & (token.Length <= 2) & passage[index - 1].IsNumber;

            // A letter is weighed when a name beside it is removed; alone, only after a title or with a stop.
            bool loose = (token.Length == 1) & !passage[index + 1].Gap.Has(Gap.Period) & !passage.Is(index - 1, Cues.Titles);
            count += Bit.Of((token.Kind < WordKind.Number) & !suffix & !loose);
        }

        return count;
    }

    public int OfForm(in Token token, CaseHabit habit) => byForm[FormOf(token, habit)];

    public void Write(ImageWriter image) => image.Write<sbyte>(byForm);

    private int Screen(Passage passage, ref int candidates, int threshold)
    {
        ref WordInfo words = ref passage.Words[0];
        ref sbyte forms = ref byForm[FormOf(default, passage.Habit)];
        ref Token token = ref passage[Passage.First];
        ref WordInfo word = ref Unsafe.Add(ref words, (uint)token.Word);
        int count = 0, laterPull = passage.Words[WordTable.Edge].PullOnSecond;
        int pull = passage.Words[WordTable.Edge].PullOnNext + laterPull;
        for (int index = Passage.First, end = passage.End; index < end; index++)
        {
            int total = word.Suspicion + pull + Unsafe.Add(ref forms, (uint)FormOf(token, default));
            (pull, laterPull) = (word.PullOnNext + laterPull, word.PullOnSecond);
            token = ref Unsafe.Add(ref token, 1);
            word = ref Unsafe.Add(ref words, (uint)token.Word);
            Unsafe.Add(ref candidates, (uint)count) = index;
            count += Bit.Of(total + word.PullOnPrevious > threshold);
        }

        return count;
    }

    private static WordKind BySpelling(ReadOnlySpan<byte> word, Spelling spelling)
    {
        if (word.Length < 5)
            return WordKind.Unknown;
        int level = spelling.NameLevel(word);
        return level <= 2 ? WordKind.Typo : level >= 5 ? WordKind.NameLike : WordKind.Unknown;
    }
}
