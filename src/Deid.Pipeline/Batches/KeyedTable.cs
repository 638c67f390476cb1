using System.Collections;
using System.Runtime.CompilerServices;
using Deid.Matching.Words;

namespace Deid.Pipeline.Batches;

/// <summary>
/// A dictionary for keys that are hashes already, and too many for the cache. A look-up is two misses, so a caller first
/// calls <see cref="PrefetchSlot"/> for a batch of keys and then <see cref="PrefetchValue"/>, and the misses overlap.
/// Values stay in order of insertion, in pages that growth never copies.
/// </summary>
internal sealed class KeyedTable<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>
    where TKey : struct, IEquatable<TKey>
    where TValue : struct
{
    private const int PageBits = 10;
    private const int PageMask = (1 << PageBits) - 1;

    private readonly List<(TKey Key, TValue Value)[]> _pages = [];

    // Open addressing; a slot is the key's hash code and one more than its entry's place, and 0 is empty.
    private ulong[] _slots = new ulong[64];

    public int Count { get; private set; }

    public IEnumerable<TKey> Keys => Enumerable.Range(0, Count).Select(place => EntryAt(place).Key);

    public IEnumerable<TValue> Values => Enumerable.Range(0, Count).Select(place => EntryAt(place).Value);

    public TValue this[TKey key] => TryGetValue(key, out TValue value) ? value : throw new KeyNotFoundException();

    public void PrefetchSlot(TKey key) => Cache.Prefetch(_slots, key.GetHashCode() & (_slots.Length - 1));

    public void PrefetchValue(TKey key)
    {
        int code = key.GetHashCode(), index = code & (_slots.Length - 1);
        while (_slots[index] != 0 && (int)(_slots[index] >> 32) != code)
            index = (index + 1) & (_slots.Length - 1);
        if ((int)_slots[index] - 1 is not (>= 0 and int place))
            return;
        Cache.Prefetch(_pages[place >> PageBits], place & PageMask);
        Cache.Prefetch(_pages[place >> PageBits], (place & PageMask) + 1, byteOffset: -1);
    }

    /// <summary>The key's place in the order of insertion. A new key gets a default value.</summary>
    public int PlaceOf(TKey key, out bool exists)
    {
        ref ulong slot = ref Slot(key);
        exists = slot != 0;
        return exists ? (int)slot - 1 : Add(key, ref slot);
    }

    public ref TValue At(int place) => ref EntryAt(place).Value;

    public bool ContainsKey(TKey key) => Slot(key) != 0;

    public bool TryGetValue(TKey key, out TValue value)
    {
        int place = (int)Slot(key) - 1;
        value = place < 0 ? default : At(place);
        return place >= 0;
    }

    /// <summary>The remaining values move up. Returns how many went.</summary>
    public int RemoveAll(Func<TValue, bool> goes)
    {
        int before = Count;
        Array.Clear(_slots);
        Count = 0;
        for (int place = 0; place < before; place++)
        {
            (TKey key, TValue value) = EntryAt(place);
            EntryAt(place) = default;
            if (!goes(value))
                At(PlaceOf(key, out _)) = value;
        }

        return before - Count;
    }

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (TKey Key, TValue Value) EntryAt(int place) => ref _pages[place >> PageBits][place & PageMask];

    private ref ulong Slot(TKey key)
    {
        int code = key.GetHashCode();
        for (int index = code; ; index++)
        {
            ref ulong slot = ref _slots[index & (_slots.Length - 1)];
            if (slot == 0 || ((int)(slot >> 32) == code && EntryAt((int)slot - 1).Key.Equals(key)))
                return ref slot;
        }
    }

    private int Add(TKey key, ref ulong slot)
    {
        if (Count >> PageBits == _pages.Count)
            _pages.Add(new (TKey, TValue)[1 << PageBits]);
        EntryAt(Count).Key = key;
        slot = ((ulong)key.GetHashCode() << 32) | (uint)++Count;
        if (Count * 3L > _slots.Length * 2L)
            Grow();
        return Count - 1;
    }

    private void Grow()
    {
        ulong[] larger = new ulong[_slots.Length * 2];
        foreach (ulong slot in _slots)
        {
            if (slot == 0)
                continue;
            int index = (int)(slot >> 32) & (larger.Length - 1);
            while (larger[index] != 0)
                index = (index + 1) & (larger.Length - 1);
            larger[index] = slot;
        }

        _slots = larger;
    }
}
