using System.Runtime.CompilerServices;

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
    private const int CommonCount = 14_000;

    // A slot is the key's upper 40 bits and the word's number.
    public const int NumberBits = 24;
    public const ulong NumberMask = (1 << NumberBits) - 1;
    private readonly CommonWords _common;
    private Block<ulong> _slots;
    private Block<WordInfo> _words;
    private ulong[] _keys;

    public WordTable()
    {
        (_common, _slots, _words, _keys) = (new(new(CommonWords.Slots)), new(1024), new(256), new ulong[256]);
        (_words[Number].Kind, _words[Edge].Kind) = (WordKind.Number, WordKind.Edge);
    }

    public WordTable(ImageReader image)
    {
        _common = new(image.ReadBlock<ulong>());
        _slots = image.ReadBlock<ulong>();
        _words = image.ReadBlock<WordInfo>();
        _keys = image.ReadArray<ulong>();
        Count = _words.Length;
    }

    public int Count { get; private set; } = FirstListed;

    public CommonWords Common => _common;

    public ref WordInfo this[int word] => ref _words[(uint)word];

    public ulong KeyOf(int word) => _keys[word];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong key) => (int)(Slot(key) & NumberMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong key) => _slots.Prefetch((nuint)key & (nuint)(_slots.Length - 1));

    public int GetOrAdd(ulong key)
    {
        int word = Find(key);
        if (word != 0)
            return word;
        MakeRoom();
        _keys[Count] = key;
        this[Count] = this[0];
        Place(Count);
        if (Count < CommonCount)
            _common.TryAdd(key, Slot(key));
        return Count++;
    }

    /// <summary>Brings a word's derived fields up to date after its list entries changed.</summary>
    public void Derive(int word) => WordClasses.Derive(ref this[word]);

    public void Write(ImageWriter image)
    {
        _common.Write(image);
        image.Write<ulong>(_slots.Span);
        image.Write<WordInfo>(_words.Span[..Count]);
        image.Write<ulong>(_keys.AsSpan(0, Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Slot(ulong key)
    {
        Block<ulong> slots = _slots;
        nuint mask = (nuint)slots.Length - 1, index = (nuint)key & mask;
        while ((slots[index] ^ key) > NumberMask && slots[index] != 0)
            index = (index + 1) & mask;
        return ref slots[index];
    }

    private void Place(int word) => Slot(_keys[word]) = (_keys[word] & ~NumberMask) | (uint)word;

    private void MakeRoom()
    {
        if ((ulong)Count == NumberMask)
            throw new InvalidOperationException("The lists hold more than 16 million different words.");
        if (Count == _words.Length)
        {
            Block<WordInfo> larger = new(Count + (Count / 2), cleared: false);
            _words.Span.CopyTo(larger.Span);
            _words = larger;
            Array.Resize(ref _keys, larger.Length);
        }

        if (Count * 8L <= _slots.Length * 5L)
            return;
        _slots = new(_slots.Length * 2);
        for (int word = FirstListed; word < Count; word++)
            Place(word);
    }
}
