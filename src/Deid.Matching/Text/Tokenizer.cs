using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Deid.Matching.Words;

namespace Deid.Matching.Text;

/// <summary>
/// Fills a <see cref="Passage"/>. One pass gives each token its key, letter case and gap without a branch on the
/// text; a second looks it up among the common words, and the few that are not follow, so that their cache misses
/// overlap. Rare tokens go to <see cref="OddWords"/>.
/// </summary>
internal sealed class Tokenizer
{
    private int[] _starts = [];
    private int[] _ends = [];

    /// <summary>By bits 5 and 6 of a token's second byte (0 if it has none), and then of its first.</summary>
    private static ReadOnlySpan<Shape> Shapes =>
    [
        default, Shape.Number, Shape.Title, Shape.Lower,
        default, Shape.Number, Shape.Title, Shape.Lower,
        default, Shape.Number, Shape.Upper, Shape.Mixed,
        default, Shape.Number, Shape.Title, Shape.Lower,
    ];

    private static Vector128<byte> ClassBitsAfterFirst => Vector128.Create(0x6060606060606000, 0x6060606060606060).AsByte();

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
        ref Shape shapes = ref MemoryMarshal.GetReference(Shapes);
        ref int starts = ref _starts[0], ends = ref _ends[0];
        ref ulong common = ref passage.Words.Common.First;
        ref Token token = ref passage[next];
        nuint at = (uint)from, previousEnd = from > 0 ? (uint)_ends[from - 1] : 0;
        for (; at < (uint)count; at++, token = ref Unsafe.Add(ref token, 1))
        {
            nuint start = (uint)Unsafe.Add(ref starts, at), between = start - previousEnd;

            // A gap of one or two bytes is its first and last; an empty one reads a letter or digit, which adds nothing.
            uint first = (uint)Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd));
            uint last = (uint)Unsafe.Add(ref gaps, Unsafe.Add(ref bytes, previousEnd + (between >> 1)));
            token.Gap = (Gap)(first | last);
            between += (first & last & (uint)Gap.Line) >> 1;
            previousEnd = (uint)Unsafe.Add(ref ends, at);
            token.Start = (int)start;
            token.End = (int)previousEnd;
            token.Flags = TokenFlags.None;

            // Bits 5 and 6 of a byte tell a capital, a small letter, and a digit or an apostrophe apart.
            nuint length = previousEnd - start;
            Vector128<byte> mask = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();
            Vector128<byte> block = Vector128.LoadUnsafe(ref bytes, start) & mask;
            uint two = block.AsUInt32().ToScalar();
            token.Shape = Unsafe.Add(ref shapes, ((two >> 5) & 3) | ((two >> 11) & 12));
            Vector128<ulong> lower = ((block | Vector128.Create((byte)0x20)) & mask).AsUInt64();
            token.Key = WordKey.OfBlock(lower.GetElement(0), lower.GetElement(1));
            CommonWords.Prefetch(ref common, token.Key);

            Vector128<byte> unlikeSecond = (block ^ Vector128.Create(Unsafe.Add(ref bytes, start + 1))) & mask;
            if ((unlikeSecond & ClassBitsAfterFirst) != Vector128<byte>.Zero || length > WordKey.Block
                || (ushort)(two | 0x2020) == OddWords.Dr)
            {
                oddWord = true;
                return (int)at - from;
            }

            if (between > 2)
                break;
        }

        oddWord = false;
        return (int)at - from;
    }

    private void LookUp(Passage passage)
    {
        WordTable words = passage.Words;
        Span<Token> tokens = passage.Tokens.AsSpan(Passage.First, passage.End - Passage.First);
        Span<int> uncommon = _starts.AsSpan(0, LookUpCommon(words, tokens, ref _starts[0], out ulong shapes));
        foreach (int i in uncommon)
            words.Prefetch(tokens[i].Key);
        foreach (int i in uncommon)
            Cache.Prefetch(ref words[tokens[i].Word = words.Find(tokens[i].Key)]);
        ref WordInfo infos = ref words[0];
        foreach (ref Token token in tokens)
        {
            ref WordInfo info = ref Unsafe.Add(ref infos, (uint)token.Word);
            token.Lists = info.Lists;
            token.Kind = info.Kind;
        }

        passage.Habit = HabitOf(shapes);
    }

    /// <param name="shapes">
    /// 16 bits for each shape: its count of words of two letters or more, which a passage cannot overflow.
    /// </param>
    private static int LookUpCommon(WordTable words, Span<Token> tokens, ref int uncommon, out ulong shapes)
    {
        ref ulong common = ref words.Common.First;
        ref WordInfo infos = ref words[0];
        ulong counts = 0;
        uint count = 0;
        int i = 0;
        foreach (ref Token token in tokens)
        {
            uint number = (uint)token.Shape >> 2;
            uint word = (CommonWords.Find(ref common, token.Key) & (number - 1)) | (number * WordTable.Number);
            Cache.Prefetch(ref Unsafe.Add(ref infos, word));
            token.Word = (int)word;
            Unsafe.Add(ref uncommon, count) = i++;
            count += (word - 1) >> 31;
            counts += (ulong)((uint)(token.Start + 1 - token.End) >> 31 & ~number) << ((int)token.Shape * 16);
        }

        shapes = counts;
        return (int)count;
    }

    private static CaseHabit HabitOf(ulong shapes)
    {
        int Count(Shape shape) => (ushort)(shapes >> ((int)shape * 16));
        int titles = Count(Shape.Title), upper = Count(Shape.Upper), all = Count(Shape.Lower) + titles + upper;
        return upper * 5 > all * 4 && titles * 10 <= all ? CaseHabit.Upper
            : titles * 60 <= all ? CaseHabit.Lower
            : CaseHabit.Mixed;
    }
}
