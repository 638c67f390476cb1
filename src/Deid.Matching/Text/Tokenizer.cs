using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>
/// Fills a <see cref="Passage"/>. One pass gives each token its key, letter case and gap without a branch on the
/// text; then the keys are looked up in short loops, so that their cache misses overlap. Rare tokens go to <see cref="OddWords"/>.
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
        Buckets<ulong> common = passage.Words.Common;
        int next = Passage.First, previousEnd = 0;
        for (int i = 0; i < starts.Length; i++)
        {
            int start = starts[i], end = ends[i], length = end - start;
            ref Token token = ref tokens[next++];
            token.Start = start;
            token.End = end;
            token.Flags = TokenFlags.None;

            // A gap of up to three bytes is its first, middle and last; an empty one reads a letter or digit, which adds nothing.
            int between = start - previousEnd;
            Gap first = Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd));
            Gap middle = Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd + (between >> 1)));
            Gap last = Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, start - Bit.Of(between > 0)));
            token.Gap = first | middle | last;
            if ((between > 3) | ((between > 1) & ((int)((first & last) | (middle & (Gap)(-(between & 1)))) & (int)Gap.Line) != 0))
                token.Gap = Gaps.Of(text.AsSpan(previousEnd, between));
            previousEnd = end;

            int room = WordKey.Block - length;
            Vector128<byte> mask = Vector128.LoadUnsafe(ref masks, (nuint)(room & ~(room >> 31)));
            Vector128<byte> block = Vector128.LoadUnsafe(ref bytes, (nuint)start) & mask;
            Vector128<ulong> lower = ((block | Vector128.Create((byte)0x20)) & mask).AsUInt64();
            token.Key = WordKey.OfBlock(lower.GetElement(0), lower.GetElement(1));
            common.Prefetch(token.Key);

            uint capitals = Vector128.LessThan(block - Vector128.Create((byte)'A'), Vector128.Create((byte)26)).ExtractMostSignificantBits();
            int digit = (~Unsafe.Add(ref bytes, start) >> 4) & 4;
            int shape = (int)(capitals & 1) | (Bit.Of(capitals > 1) << 1);
            token.Shape = (Shape)(shape | digit);
            bool humped = (capitals > 1) & (BitOperations.PopCount(capitals) != length);
            if (humped | (room < 0) | Vector128.EqualsAny(block, Vector128.Create((byte)'\'')) | (lower.AsUInt16().ToScalar() == OddWords.Dr))
                next = OddWords.Describe(passage, next - 1);
        }

        return next;
    }

    private void LookUp(Passage passage)
    {
        WordTable words = passage.Words;
        (Block<WordInfo> infos, Buckets<ulong> common, int[] uncommon) = (words.All, words.Common, _starts);
        Span<Token> tokens = passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First);
        int count = 0;
        for (int i = 0; i < tokens.Length; i++)
        {
            ref Token token = ref tokens[i];
            int number = (int)token.Shape >> 2;
            int word = token.Word = (WordTable.FindCommon(common, token.Key) & (number - 1)) | (number * WordTable.Number);
            infos.Prefetch((uint)word);
            uncommon[count] = i;
            count += Bit.Of(word == 0);
        }

        foreach (int i in uncommon.AsSpan(0, count))
            words.Prefetch(tokens[i].Key);
        passage.Habit = HabitOf(tokens);
        foreach (int i in uncommon.AsSpan(0, count))
            infos.Prefetch((uint)(tokens[i].Word = words.Find(tokens[i].Key)));
        foreach (ref Token token in tokens)
        {
            ref readonly WordInfo info = ref infos[(uint)token.Word];
            (token.Lists, token.Kind) = (info.Lists, info.Kind);
        }
    }

    private static CaseHabit HabitOf(ReadOnlySpan<Token> tokens)
    {
        // A counter of 16 bits for each shape of word; a passage has fewer words of two letters than that holds.
        ulong counts = 0;
        foreach (ref readonly Token token in tokens)
            counts += (ulong)(Bit.Of(token.Length > 1) & Bit.Of(token.IsWord)) << ((int)token.Shape * 16);
        int Count(Shape shape) => (ushort)(counts >> ((int)shape * 16));
        int titles = Count(Shape.Title), upper = Count(Shape.Upper), all = Count(Shape.Lower) + titles + upper;
        return upper * 5 > all * 4 && titles * 10 <= all ? CaseHabit.Upper : titles * 60 <= all ? CaseHabit.Lower : CaseHabit.Mixed;
    }
}
