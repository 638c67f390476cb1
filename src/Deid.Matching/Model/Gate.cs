using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>Picks the few words in a hundred that are worth weighing, from three small numbers that each word carries.</summary>
internal static class Gate
{
    /// <summary>Writes the indexes of the words to weigh, and returns their count. Unlisted words get their kind by spelling.</summary>
    public static int Select(Passage passage, Spelling spelling, int[] candidates)
    {
        Token[] tokens = passage.Tokens;
        WordTable words = passage.Words;
        int count = 0, pull = 0;
        for (int index = Passage.First; index < passage.End; index++)
        {
            ref Token token = ref tokens[index];
            ref readonly WordInfo word = ref words[token.Word];
            int capital = Bit.Of(token.Shape == Shape.Title) * (2 - Bit.Of(token.Gap.Has(Gap.Line | Gap.Period | Gap.Colon)));
            int phrase = Bit.Of(token.On(Listed.Facility | Listed.Company | Listed.Town) & token.Is(TokenFlags.PhraseTail)) * 3;
            phrase += Bit.Of(token.On(Listed.LocalAmbiguous)) * WordClasses.Gate;
            int total = word.Suspicion + pull + words[tokens[index + 1].Word].PullOnPrevious + capital + phrase;
            candidates[count] = index;
            count += Bit.Of(total >= WordClasses.Gate) & Bit.Of(token.Kind < WordKind.Number) & Bit.Of(!token.IsClaimed);
            pull = word.PullOnNext;
        }

        foreach (int index in candidates.AsSpan(0, count))
        {
            if (tokens[index].Kind == WordKind.Unknown)
                tokens[index].Kind = BySpelling(passage.Bytes(index), spelling);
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
