using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Ages over 89, in digits or in words.</summary>
internal sealed class AgeFilter : IFilter
{
    private const Gap Beside = Gap.White | Gap.Hyphen;
    private const int Oldest = 125;

    public string Name => "ages";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            char lead = passage.CharAt(token.Start);
            if (!(((token.Length == 2) & (lead == '9')) | ((token.Length == 3) & (lead == '1'))) || passage.Value(index) > Oldest || token.IsClaimed)
                continue;
            if (!passage.ContinuesNumber(index) && (IsAge(passage, index, index) || IsBeforeSex(passage, index)))
                scan.Found(index, index, Tag.Age, "a number over 89 with a word of age");
        }

        foreach (int index in scan.CueWords)
        {
            if (passage.Is(index, Cue.AgeWord) && !passage[index].IsClaimed)
                ReadWords(scan, index);
        }
    }

    private static void ReadWords(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        bool hundred = passage.Is(index, "hundred"u8);
        int first = hundred && passage.Is(index - 1, "one"u8) ? index - 1 : index;
        int next = hundred && passage.Is(index + 1, "and"u8) ? index + 2 : index + 1;
        int last = IsSmallNumber(passage, next) && passage[next].Gap.Within(Beside) ? next : index;
        bool noun = passage.Bytes(index)[^1] is (byte)'n' or (byte)'N';
        if (noun || IsAge(passage, first, last) || (passage.Is(index, "nineties"u8) && passage.Follows(index, Cue.Determiner, 2) && !passage.Follows(index, Cue.Measure, 5) && !passage.Is(index - 1, "the"u8)))
            scan.Found(first, last, Tag.Age, "an age over 89 in words");
    }

    private static bool IsSmallNumber(Passage passage, int index)
    {
        foreach (Range word in SmallNumbers.Split((byte)' '))
        {
            if (passage.Is(index, SmallNumbers[word]))
                return true;
        }

        return false;
    }

    private static ReadOnlySpan<byte> SmallNumbers => "one two three four five six seven eight nine ten eleven twelve"u8;

    private static bool IsAge(Passage passage, int first, int last)
    {
        int next = last + 1;
        if (passage.Is(next, Cue.AgeTail) && passage[next].Gap.Within(Beside | Gap.And))
            return !passage.Is(next + 1, "ago"u8) && !passage.Is(first - 1, "for"u8) | passage.Is(next + 1, "old"u8) | passage[next].Length <= 2;
        if (passage.IsOrdinalEnding(next))
            return passage.Is(next + 1, Cue.Birth);
        if (passage.IsQuantity(last) || passage.Joint(next) is Gap.Slash or Gap.Hyphen || passage.Is(next, Cue.Duration) && passage[next].Gap == Gap.Space)
            return false;
        if (passage.Is(first - 1, Cue.AgeLead) || (passage.Is(first - 2, Cue.AgeLead) && passage.Is(first - 1, Cue.Function | Cue.Auxiliary | Cue.Determiner)))
            return true;
        if (passage.Follows(first, Cue.Measure, 5))
            return false;

        // "in her 90s", "died at 94", "she is 96", "mother (92)"
        int lead = passage.Is(first - 1, "late"u8) || passage.Is(first - 1, "early"u8) || passage.Is(first - 1, "mid"u8) ? first - 2 : first - 1;
        if (passage.Value(first) == 90 && passage.Is(next, "s"u8))
            return passage.Is(lead, "her"u8) || passage.Is(lead, "his"u8) || passage.Is(lead, "their"u8);
        if (passage[next].Gap == Gap.None)
            return false;
        bool died = passage.Is(first - 2, "died"u8) || passage.Is(first - 2, "deceased"u8) || passage.Is(first - 2, "lived"u8) || passage.Is(first - 2, "away"u8);
        bool person = passage.Is(first - 2, Cue.Relation) || passage.Is(first - 2, "he"u8) || passage.Is(first - 2, "she"u8) || passage.Is(first - 2, "who"u8);
        return (died && (passage.Is(first - 1, "at"u8) || passage.Is(first - 1, "to"u8)))
            || (person && passage.Is(first - 1, "is"u8))
            || (passage.Is(first - 1, Cue.Relation) && passage[first].Gap.Within(Gap.Space | Gap.Open | Gap.Comma) && passage.Value(first) < 105 && !passage[next].IsNumber);
    }

    // 92F is a woman, and 99F a temperature.
    private static bool IsBeforeSex(Passage passage, int index)
    {
        int next = index + 1;
        if (!passage[next].Gap.Within(Gap.Space) || passage[next + 1].Gap is Gap.Slash or Gap.None || passage.Follows(index, Cue.Measure, 1))
            return false;
        if (passage.Is(next, "male"u8) || passage.Is(next, "female"u8) || passage.Is(next, "m"u8))
            return passage[next].Length > 1 || passage[next].Shape == Shape.Title || passage.Habit == CaseHabit.Lower;
        bool opens = passage[index].Gap.Has(Gap.Paragraph) || passage.Is(index - 1, "a"u8) || passage.Is(next + 1, Cue.Agent | Cue.History | Cue.Transfer);
        bool cooled = passage.Is(index - 1, Cue.Locative) || passage.Is(index - 1, "t"u8) || passage.Is(index - 1, "temp"u8) || passage.Is(index - 1, "tmax"u8);
        return passage.Is(next, "f"u8) && !cooled && (opens || passage.Value(index) < 96);
    }
}
