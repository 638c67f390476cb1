using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Deid.Matching.Words;

/// <summary>
/// Every listed word, by its key. Words are numbered in the order added, commonest first. The whole table is too large
/// for a processor's cache, so the first words also stand in a small one, which answers for most tokens.
/// </summary>
internal sealed class WordTable
{
    /// <summary>Word 0 stands for every unlisted word, and these for every number and for the edges of a passage.</summary>
    public const int Number = 1;
    public const int Edge = 2;
    private const int FirstListed = 3;

    // A slot is the key's upper 40 bits and the word's number.
    private const int NumberBits = 24;
    private const ulong NumberMask = (1 << NumberBits) - 1;
    private const int CommonWords = 12_000;
    private readonly Buckets<ulong> _common;
    private ulong[] _slots = new ulong[1024];
    private ulong[] _keys = new ulong[256];
    private WordInfo[] _words = new WordInfo[256];

    public WordTable()
    {
        _common = new(4096);
        (_words[Number].Kind, _words[Edge].Kind) = (WordKind.Number, WordKind.Edge);
    }

    public WordTable(ImageReader image)
    {
        _common = new(image);
        _slots = image.ReadArray<ulong>();
        _keys = image.ReadArray<ulong>();
        _words = image.ReadArray<WordInfo>();
        Count = _words.Length;
    }

    public int Count { get; private set; } = FirstListed;

    public ref WordInfo this[int word] => ref _words[word];

    public ulong KeyOf(int word) => _keys[word];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong key) => (int)(Slot(key) & NumberMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(ulong key)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref _slots[(int)key & (_slots.Length - 1)]));
    }

    /// <summary>A common word's number; 0 says nothing, so ask <see cref="Find"/> then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindCommon(ulong key)
    {
        Vector256<ulong> bucket = _common.Load(key);
        bucket &= Vector256.Equals((bucket ^ Vector256.Create(key)) >> NumberBits, Vector256<ulong>.Zero);
        Vector128<ulong> halves = bucket.GetLower() | bucket.GetUpper();
        return (int)((halves.GetElement(0) | halves.GetElement(1)) & NumberMask);
    }

    public int GetOrAdd(ulong key)
    {
        int word = Find(key);
        if (word != 0)
            return word;
        if ((ulong)Count == NumberMask)
            throw new InvalidOperationException("The lists hold more than 16 million different words.");
        if (Count == _words.Length)
        {
            Array.Resize(ref _words, Count + (Count / 2));
            Array.Resize(ref _keys, _words.Length);
        }

        if (Count * 8L > _slots.Length * 5L)
            Grow();
        _keys[Count] = key;
        _words[Count] = _words[0];
        Place(Count);
        if (Count < CommonWords)
            _common.TryAdd(key, Slot(key));
        return Count++;
    }

    /// <summary>Brings a word's derived fields up to date after its list entries changed.</summary>
    public void Derive(int word) => WordClasses.Derive(ref _words[word]);

    public void Write(ImageWriter image)
    {
        _common.Write(image);
        image.Write<ulong>(_slots);
        image.Write<ulong>(_keys.AsSpan(0, Count));
        image.Write<WordInfo>(_words.AsSpan(0, Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Slot(ulong key)
    {
        ref ulong slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        nuint mask = (nuint)_slots.Length - 1, index = (nuint)key & mask;
        while ((Unsafe.Add(ref slots, index) ^ key) > NumberMask && Unsafe.Add(ref slots, index) != 0)
            index = (index + 1) & mask;
        return ref Unsafe.Add(ref slots, index);
    }

    private void Place(int word) => Slot(_keys[word]) = (_keys[word] & ~NumberMask) | (uint)word;

    private void Grow()
    {
        _slots = new ulong[_slots.Length * 2];
        for (int word = FirstListed; word < Count; word++)
            Place(word);
    }
}
