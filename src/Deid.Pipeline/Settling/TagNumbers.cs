namespace Deid.Pipeline.Settling;

/// <summary>One patient's numbers for identifiers, from 1 in order of first appearance, at eight bytes a slot.</summary>
internal struct TagNumbers
{
    // Open addressing; an entry is the upper bits of a mixed key and the number, and 0 is an empty slot.
    private const int NumberBits = 26;
    private const ulong NumberMask = (1UL << NumberBits) - 1;

    private ulong[]? _slots;

    public int Count { get; private set; }

    public int NumberOf(ulong key)
    {
        if (_slots is null || Count * 4L >= _slots.Length * 3L)
            Grow();
        ulong stem = Stem(key);
        ref ulong slot = ref Slot(stem);
        if (slot == 0)
            slot = stem | Math.Min((ulong)++Count, NumberMask);
        return (int)(slot & NumberMask);
    }

    /// <summary>Reads the slot that <see cref="NumberOf"/> would look at first.</summary>
    public readonly ulong Peek(ulong key) => _slots is null ? 0 : _slots[(int)(Stem(key) >> 32) & (_slots.Length - 1)];

    public void Clear()
    {
        _slots = _slots?.Length > 256 ? null : _slots;
        _slots.AsSpan().Clear();
        Count = 0;
    }

    private static ulong Stem(ulong key) => (key * 0x9E3779B97F4A7C15) & ~NumberMask;

    private readonly ref ulong Slot(ulong stem)
    {
        int mask = _slots!.Length - 1;
        int index = (int)(stem >> 32) & mask;
        while (_slots[index] != 0 && (_slots[index] & ~NumberMask) != stem)
            index = (index + 1) & mask;
        return ref _slots[index];
    }

    private void Grow()
    {
        ulong[] old = _slots ?? [];
        _slots = new ulong[Math.Max(8, old.Length * 2)];
        foreach (ulong entry in old)
        {
            if (entry != 0)
                Slot(entry & ~NumberMask) = entry;
        }
    }
}
