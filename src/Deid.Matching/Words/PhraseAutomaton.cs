using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Deid.Matching.Text;

namespace Deid.Matching.Words;

/// <summary>
/// An Aho-Corasick automaton over word numbers, for every entry of two or more words in every list. Stepping over
/// words keeps it small and every match on word boundaries. The root's edges are <see cref="WordInfo.PhraseState"/>,
/// and entries of one word are <see cref="WordInfo.Lists"/>. It stays at the root, for the cost of one bit test a token,
/// until two neighbours are a pair that some phrase may hold.
/// </summary>
internal sealed class PhraseAutomaton
{
    /// <param name="Output">The nearest state on the failure path at which a phrase ends.</param>
    private record struct State(int Parent, int Word, int Depth, Listed Lists = 0, int Failure = 0, int Output = 0);

    private struct Edge
    {
        public int From;
        public int Word;
        public int To;

        /// <summary>The lists of the state that it leads to, so that a phrase of two words needs no further load.</summary>
        public Listed Lists;
    }

    private const Gap InsidePhrase = Gap.White | Gap.Hyphen | Gap.Slash | Gap.And | Gap.Quote;
    private const int LongestAbbreviation = 4;
    private const int PairsAtOnce = 32;
    private const int PairBits = 19;
    private readonly ulong[] _pairs = new ulong[(1 << PairBits) / 64];
    private readonly WordTable _words;
    private readonly List<State> _states;

    // Open addressing. An edge repeats its key, so that a miss costs one load.
    private Block<Edge> _edges;

    public PhraseAutomaton(WordTable words) => (_words, _states, _edges) = (words, [default], new(1024));

    public PhraseAutomaton(WordTable words, ImageReader image) =>
        (_words, _states, _edges, _pairs) =
            (words, [.. image.ReadArray<State>()], image.ReadBlock<Edge>(), image.ReadArray<ulong>());

    /// <summary>Adds a phrase. Call <see cref="Link"/> after the last.</summary>
    public void Add(ReadOnlySpan<int> phrase, Listed lists)
    {
        int state = 0;
        foreach (int word in phrase)
        {
            if (_states.Count * 4 > _edges.Length * 3)
                Grow();
            if (state != 0)
            {
                (int at, ulong bits) = Pair(_words.KeyOf(_states[state].Word), _words.KeyOf(word));
                _pairs[at] |= bits;
            }

            ref int edge = ref state == 0 ? ref _words[word].PhraseState : ref Insert(state, word).To;
            if (edge == 0)
            {
                edge = _states.Count;
                _states.Add(new(state, word, _states[state].Depth + 1));
            }

            state = edge;
        }

        CollectionsMarshal.AsSpan(_states)[state].Lists |= lists;
    }

    public void Forget(Listed lists)
    {
        foreach (ref State state in CollectionsMarshal.AsSpan(_states))
            state.Lists &= ~lists;
        foreach (ref Edge edge in _edges.Span)
            edge.Lists &= ~lists;
    }

    /// <summary>Computes the failure links, shallow states first.</summary>
    public void Link()
    {
        Span<State> states = CollectionsMarshal.AsSpan(_states);
        int[] order = [.. Enumerable.Range(0, states.Length)];
        Array.Sort([.. _states.Select(state => state.Depth)], order);
        foreach (int index in order)
        {
            ref State state = ref states[index];
            if (state.Depth < 2)
                continue;
            state.Failure = Step(states[state.Parent].Failure, state.Word);
            state.Output = states[state.Failure].Lists != 0 ? state.Failure : states[state.Failure].Output;
            Slot(state.Parent, state.Word).Lists = state.Lists;
        }
    }

    /// <summary>Marks the tokens of every phrase in the passage with that phrase's lists.</summary>
    public void Match(Passage passage)
    {
        Span<int> pairs = stackalloc int[PairsAtOnce];
        for (int index = NextPair(passage, Passage.First), state = 0, stepped = 0; index < passage.End;)
        {
            // Each step misses the cache, so the edges of several are fetched first.
            int count = 0;
            for (; index < passage.End && count < pairs.Length; index = NextPair(passage, index))
            {
                pairs[count] = index;
                count += Bit.Of(Joins(passage[index - 1], passage[index].Gap));
                _edges.Prefetch(Home(passage.Info(index - 1).PhraseState, passage[index].Word));
            }

            foreach (int at in pairs[..count])
            {
                if (stepped != at - 1)
                {
                    Edge edge = Slot(_words[WordOf(passage[at - 1])].PhraseState, WordOf(passage[at]));
                    (state, stepped) = (edge.To, edge.To == 0 ? 0 : at);
                    Mark(passage.Tokens.AsSpan(at - 1, 2), edge.Lists);
                    continue;
                }

                (state, stepped) = (Step(state, WordOf(passage[at])), at);
                for (int found = state; found != 0; found = _states[found].Output)
                    Mark(passage.Tokens.AsSpan(at + 1 - _states[found].Depth, _states[found].Depth), _states[found].Lists);
            }
        }
    }

    public void Write(ImageWriter image)
    {
        image.Write<State>(CollectionsMarshal.AsSpan(_states));
        image.Write<Edge>(_edges.Span);
        image.Write<ulong>(_pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int At, ulong Bits) Pair(ulong first, ulong second)
    {
        ulong hash = (first * 3) + second;
        return ((int)(hash >> (64 - PairBits + 6)), (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12)));
    }

    private static bool Joins(in Token previous, Gap gap) =>
        gap.Within(previous.Length <= LongestAbbreviation ? InsidePhrase | Gap.Period : InsidePhrase);

    private static void Mark(Span<Token> phrase, Listed lists)
    {
        if (lists == Listed.None)
            return;
        TokenFlags tail = (lists & Lists.Named) != 0 ? TokenFlags.PhraseTail | TokenFlags.NameTail : TokenFlags.PhraseTail;
        for (int i = 0; i < phrase.Length; i++)
        {
            phrase[i].Lists |= lists;
            phrase[i].Flags |= i > 0 ? tail : TokenFlags.None;
        }
    }

    private int NextPair(Passage passage, int index)
    {
        ref ulong pairs = ref MemoryMarshal.GetArrayDataReference(_pairs);
        ulong previous = passage[index].Key;
        foreach (ref Token token in passage.Tokens.AsSpan(++index, Math.Max(passage.End - index, 0)))
        {
            (int at, ulong bits) = Pair(previous, token.Key);
            if ((bits & ~Unsafe.Add(ref pairs, (uint)at)) == 0)
                break;
            (previous, index) = (token.Key, index + 1);
        }

        return index;
    }

    // The tokenizer does not look numbers up, as only phrases hold them.
    private int WordOf(in Token token) => token.IsNumber ? _words.Find(token.Key) : token.Word;

    private int Step(int state, int word)
    {
        for (; state != 0; state = _states[state].Failure)
        {
            if (Slot(state, word).To is int next and not 0)
                return next;
        }

        return _words[word].PhraseState;
    }

    private nuint Home(int state, int word) =>
        (nuint)(((((ulong)state << 32) | (uint)word) * 0x9E3779B97F4A7C15) >> 36) & (nuint)(_edges.Length - 1);

    private ref Edge Slot(int state, int word)
    {
        nuint slot = Home(state, word);
        while (_edges[slot].To != 0 && (_edges[slot].From != state || _edges[slot].Word != word))
            slot = (slot + 1) & (nuint)(_edges.Length - 1);
        return ref _edges[slot];
    }

    private ref Edge Insert(int state, int word)
    {
        ref Edge edge = ref Slot(state, word);
        (edge.From, edge.Word) = (state, word);
        return ref edge;
    }

    private void Grow()
    {
        Block<Edge> old = _edges;
        _edges = new(old.Length * 2);
        foreach (Edge edge in old.Span)
        {
            if (edge.To != 0)
                Slot(edge.From, edge.Word) = edge;
        }
    }
}
