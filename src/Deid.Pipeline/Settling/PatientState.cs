using System.Runtime.CompilerServices;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Matching.Words;

namespace Deid.Pipeline.Settling;

/// <summary>
/// One patient's remembered names and tag numbers, in one open-addressed table of eight bytes an entry. Both entries of a
/// word start at the same slot, so a finding costs one cache line.
/// </summary>
internal struct PatientState : IPatientMemory
{
    // An entry is the upper bits of the mixed key, a bit for its kind at IsName, and a tag or a number. 0 is an empty slot.
    private const ulong IsName = 1UL << 26;
    private const ulong NumberMask = IsName - 1;
    private const ulong TagMask = ushort.MaxValue;
    private const int LargestReused = 256;

    private ulong[]? _slots;

    // A copy of the array's length, which lies in another cache line.
    private int _capacity;
    private int _names;
    private int _numbers;

    /// <summary>If set, it gets each new entry, which <see cref="Restore"/> takes back.</summary>
    public List<ulong>? Journal { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Prefetch(ulong key)
    {
        if (_slots is not null)
            Cache.Prefetch(_slots, Home(Mix(key)));
    }

    public readonly void PrefetchStart()
    {
        if (_slots is not null)
            Cache.Prefetch(_slots, 0, byteOffset: -1);
    }

    public readonly bool TryRecall(ulong key, out Tag tag)
    {
        ulong entry = _names == 0 ? 0 : Slot(NameStem(key), TagMask);
        tag = (Tag)(entry & TagMask);
        return entry != 0;
    }

    public void Learn(ulong key, Tag tag)
    {
        if (!TryRecall(key, out _))
            Add(NameStem(key) | (ushort)tag);
    }

    /// <summary>From 1, in order of first appearance.</summary>
    public int NumberOf(ulong key)
    {
        ulong stem = Mix(key) & ~(IsName | NumberMask);
        ulong entry = _numbers == 0 ? 0 : Slot(stem, NumberMask);
        if (entry == 0)
            Add(entry = stem | Math.Min((ulong)_numbers + 1, NumberMask));
        return (int)(entry & NumberMask);
    }

    public void Restore(ulong entry) => Add(entry);

    public void Clear()
    {
        if (_capacity > LargestReused)
            (_slots, _capacity) = (null, 0);
        _slots.AsSpan().Clear();
        (_names, _numbers) = (0, 0);
    }

    private static ulong Mix(ulong key) => key * 0x9E3779B97F4A7C15;

    private static ulong NameStem(ulong key) => (Mix(key) & ~TagMask) | IsName;

    private readonly int Home(ulong entry) => (int)(((entry >> 32) * (ulong)_capacity) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref ulong Slot(ulong stem, ulong valueMask)
    {
        ulong[] slots = _slots!;
        int index = Home(stem);
        while (slots[index] != 0 && (slots[index] & ~valueMask) != stem)
            index = (index + 1) & (slots.Length - 1);
        return ref slots[index];
    }

    private void Add(ulong entry)
    {
        if ((_names + _numbers) * 4L >= _capacity * 3L)
            Grow();
        Slot(entry, 0) = entry;
        _ = (entry & IsName) != 0 ? _names++ : _numbers++;
        Journal?.Add(entry);
    }

    private void Grow()
    {
        ulong[] old = _slots ?? [];
        _slots = new ulong[_capacity = Math.Max(16, _capacity * 2)];
        foreach (ulong entry in old)
        {
            if (entry != 0)
                Slot(entry, 0) = entry;
        }
    }
}
