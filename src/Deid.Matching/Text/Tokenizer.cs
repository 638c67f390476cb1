using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>
/// Fills a <see cref="Passage"/>. One pass gives each token its key, letter case and gap without a branch on the
/// text; a second looks the keys up, so that their cache misses overlap. Rare tokens go to <see cref="OddWords"/>.
/// </summary>
internal sealed class Tokenizer
{
    private int[] _starts = [];
    private int[] _ends = [];

    private static ReadOnlySpan<byte> LengthMasks =>
        [255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public void Read(ReadOnlySpan<byte> utf8, Passage passage)
    {
        FoldedText text = passage.Text;
        text.Load(utf8);
        if (_starts.Length < text.Length + TokenBounds.Slack)
        {
            _starts = new int[(text.Length + TokenBounds.Slack) * 2];
            _ends = new int[_starts.Length];
        }

        int count = TokenBounds.Find(text, _starts, _ends);

        // A glued word splits into two tokens at most.
        int room = (2 * count) + (2 * Passage.Margin);
        if (passage.Tokens.Length < room)
            passage.Tokens = new Token[room * 2];
        passage.End = Describe(passage, count);
        LookUp(passage);
        Token edge = new() { Word = WordTable.Edge, Shape = Shape.Edge, Kind = WordKind.Edge, Gap = Gap.Line | Gap.Paragraph };
        passage.Tokens.AsSpan(0, Passage.Margin).Fill(edge);
        passage.Tokens.AsSpan(passage.End, Passage.Margin).Fill(edge with { Start = text.Length, End = text.Length });
        passage[Passage.First].Gap |= edge.Gap;
    }

    private int Describe(Passage passage, int count)
    {
        byte[] text = passage.Text.Bytes;
        ref byte bytes = ref MemoryMarshal.GetArrayDataReference(text);
        ref byte masks = ref MemoryMarshal.GetReference(LengthMasks);
        ref Gap gaps = ref MemoryMarshal.GetReference(Gaps.Table);
        ReadOnlySpan<int> starts = _starts.AsSpan(0, count), ends = _ends.AsSpan(0, count);
        Token[] tokens = passage.Tokens;
        int next = Passage.First, previousEnd = 0;
        for (int i = 0; i < starts.Length; i++)
        {
            int start = starts[i], end = ends[i], length = end - start;
            ref Token token = ref tokens[next++];
            token.Start = start;
            token.End = end;
            token.Flags = TokenFlags.None;

            // A gap of one or two bytes is its first and last; an empty gap reads a letter or digit, which adds nothing.
            Gap first = Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd));
            Gap last = Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, Math.Max(start - 1, previousEnd)));
            int between = start - previousEnd;
            token.Gap = between + ((int)(first & last & Gap.Line) >> 1) > 2 ? Gaps.Of(text.AsSpan(previousEnd, between)) : first | last;
            previousEnd = end;

            Vector128<byte> mask = Vector128.LoadUnsafe(ref masks, (nuint)(WordKey.Block - Math.Min(length, WordKey.Block)));
            Vector128<byte> block = Vector128.LoadUnsafe(ref bytes, (nuint)start) & mask;
            Vector128<ulong> lower = ((block | Vector128.Create((byte)0x20)) & mask).AsUInt64();
            token.Key = WordKey.OfBlock(lower.GetElement(0), lower.GetElement(1));

            uint capitals = Vector128.LessThan(block - Vector128.Create((byte)'A'), Vector128.Create((byte)26)).ExtractMostSignificantBits();
            int digit = (~Unsafe.Add(ref bytes, start) >> 4) & 4;
            int shape = (int)(capitals & 1) | (capitals > 1 ? 2 : 0);
            token.Shape = (Shape)(shape | digit);
            bool humped = (capitals > 1) & (BitOperations.PopCount(capitals) != length);
            if (humped | (length > WordKey.Block) | Vector128.EqualsAny(block, Vector128.Create((byte)'\'')) | (lower.AsUInt16().ToScalar() == OddWords.Dr))
                next = OddWords.Describe(passage, next - 1);
        }

        return next;
    }

    private void LookUp(Passage passage)
    {
        WordTable words = passage.Words;
        Span<Token> tokens = passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First);
        int[] uncommon = _starts;
        int count = 0;
        long lower = 0, titlesAndUpper = 0;
        for (int i = 0; i < tokens.Length; i++)
        {
            ref Token token = ref tokens[i];
            int number = (int)token.Shape >> 2, word = (words.FindCommon(token.Key) & (number - 1)) | (number * WordTable.Number);
            ref readonly WordInfo info = ref words[word];
            token.Word = word;
            token.Lists = info.Lists;
            token.Kind = info.Kind;
            uncommon[count] = i;
            count += Bit.Of(word == 0);
            int longer = Bit.Of(token.Length > 1);
            lower += longer & Bit.Of(token.Shape == Shape.Lower);
            titlesAndUpper += (long)(longer & (int)token.Shape) << (((int)token.Shape & 2) << 4);
        }

        // Two rounds of loads that miss the cache; in loops of their own, the misses overlap.
        foreach (int i in uncommon.AsSpan(0, count))
            words.Prefetch(tokens[i].Key);
        foreach (int i in uncommon.AsSpan(0, count))
            tokens[i].Word = words.Find(tokens[i].Key);
        foreach (int i in uncommon.AsSpan(0, count))
            (tokens[i].Lists, tokens[i].Kind) = (words[tokens[i].Word].Lists, words[tokens[i].Word].Kind);
        passage.Habit = HabitOf(lower, (int)titlesAndUpper, titlesAndUpper >> 32);
    }

    private static CaseHabit HabitOf(long lower, long titles, long upper)
    {
        long all = lower + titles + upper;
        return upper * 5 > all * 4 && titles * 10 <= all ? CaseHabit.Upper : titles * 60 <= all ? CaseHabit.Lower : CaseHabit.Mixed;
    }
}
