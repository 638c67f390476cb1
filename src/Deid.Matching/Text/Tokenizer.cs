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
        int next = Passage.First;
        for (int at = 0; at < count; at++)
        {
            int plain = DescribePlain(passage, at, count, next, out bool oddWord);
            (at, next) = (at + plain, next + plain);
            if (at == count)
                break;
            passage[next].Gap = Gaps.Of(passage.Text.Bytes.AsSpan((at > 0 ? _ends[at - 1] : 0).._starts[at]));
            next = oddWord ? OddWords.Describe(passage, next) : next + 1;
        }

        return next;
    }

    // Stops at the first token that needs more care. With no call inside, the loop keeps all its state in registers.
    private int DescribePlain(Passage passage, int from, int count, int next, out bool oddWord)
    {
        ref byte bytes = ref MemoryMarshal.GetArrayDataReference(passage.Text.Bytes);
        ref Gap gaps = ref MemoryMarshal.GetReference(Gaps.Table);
        ref int starts = ref MemoryMarshal.GetArrayDataReference(_starts), ends = ref MemoryMarshal.GetArrayDataReference(_ends);
        ref Token token = ref passage[next];
        nuint at = (uint)from, previousEnd = from > 0 ? (uint)_ends[from - 1] : 0;
        for (; at < (uint)count; at++, token = ref Unsafe.Add(ref token, 1))
        {
            nuint start = (uint)Unsafe.Add(ref starts, at), end = (uint)Unsafe.Add(ref ends, at), length = end - start, between = start - previousEnd;
            (token.Start, token.End) = ((int)start, (int)end);

            // A gap of one or two bytes is its first and last; an empty one reads a letter or digit, which adds nothing.
            uint first = (uint)Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd));
            uint last = (uint)Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd + (between >> 1)));
            token.Gap = (Gap)(first | last);
            token.Flags = TokenFlags.None;
            previousEnd = end;

            Vector128<byte> mask = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();
            Vector128<byte> block = Vector128.LoadUnsafe(ref bytes, start) & mask;
            Vector128<ulong> lower = ((block | Vector128.Create((byte)0x20)) & mask).AsUInt64();
            token.Key = WordKey.OfBlock(lower.GetElement(0), lower.GetElement(1));

            // Bit 5 is clear in a capital, and bit 6 in a digit or an apostrophe.
            uint all = mask.ExtractMostSignificantBits();
            uint capitals = (block.AsUInt16() << 2).AsByte().ExtractMostSignificantBits() ^ all;
            uint others = (block + block).ExtractMostSignificantBits() ^ all;
            token.Shape = (Shape)((capitals & 3) | ((others & 1) << 2));
            uint mixed = ((capitals ^ (capitals >> 1)) & (all >> 1) & ~(capitals & 1)) | ((others ^ (others >> 1)) & (all >> 1));
            if (mixed != 0 || length > WordKey.Block || ((ushort)lower.ToScalar() == OddWords.Dr && length >= OddWords.ShortestGlued))
            {
                oddWord = true;
                return (int)at - from;
            }

            if (between + ((first & last & (uint)Gap.Line) >> 1) > 2)
                break;
        }

        oddWord = false;
        return (int)at - from;
    }

    private void LookUp(Passage passage)
    {
        WordTable words = passage.Words;
        (Block<WordInfo> infos, Buckets<ulong> common, int[] uncommon) = (words.All, words.Common, _starts);
        Span<Token> tokens = passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First);
        int count = 0;
        foreach (ref Token token in tokens)
            common.Prefetch(token.Key);
        passage.Habit = HabitOf(tokens);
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
