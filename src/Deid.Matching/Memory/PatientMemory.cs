using Deid.Matching.Findings;

namespace Deid.Matching.Memory;

/// <summary>The names that one patient's notes have shown so far, as hashes. Not thread-safe.</summary>
internal sealed class PatientMemory : IPatientMemory
{
    // Open addressing; an entry is the key's upper 48 bits and the tag, and 0 is an empty slot.
    private const ulong TagMask = ushort.MaxValue;
    private const int LargestReused = 256;
    private ulong[] _slots = [];

    public int Count { get; private set; }

    /// <summary>Opaque entries for a checkpoint, which <see cref="Restore"/> takes back in any order.</summary>
    public IEnumerable<ulong> Entries => _slots.Where(entry => entry != 0);

    public void Restore(ulong entry) => Learn(entry, (Tag)(entry & TagMask));

    public void Clear()
    {
        if (_slots.Length > LargestReused)
            _slots = [];
        Array.Clear(_slots);
        Count = 0;
    }

    public bool TryRecall(ulong key, out Tag tag)
    {
        ulong entry = Count == 0 ? 0 : Slot(key);
        tag = (Tag)(entry & TagMask);
        return entry != 0;
    }

    public void Learn(ulong key, Tag tag)
    {
        if (Count * 4 >= _slots.Length * 3)
            Grow();
        ref ulong slot = ref Slot(key);
        if (slot == 0)
        {
            slot = Stem(key) | (ushort)tag;
            Count++;
        }
    }

    private static ulong Stem(ulong key) => (key & ~TagMask) | (1UL << 63);

    private ref ulong Slot(ulong key)
    {
        ulong stem = Stem(key);
        int mask = _slots.Length - 1;
        int index = (int)(key >> 24) & mask;
        while (_slots[index] != 0 && (_slots[index] & ~TagMask) != stem)
            index = (index + 1) & mask;
        return ref _slots[index];
    }

    private void Grow()
    {
        ulong[] old = _slots;
        _slots = new ulong[Math.Max(8, old.Length * 2)];
        foreach (ulong entry in old)
        {
            if (entry != 0)
                Slot(entry) = entry;
        }
    }
}
