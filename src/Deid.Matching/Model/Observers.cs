using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Deid.Matching.Model;

/// <summary>
/// Receives a candidate's evidence. The same code feeds the scorer, the explanations and the trainer, so they cannot
/// drift apart; being structs, each observer gets its own compiled copy.
/// </summary>
internal interface IObserver
{
    void See(Feature feature, ulong a = 0, ulong b = 0, ulong c = 0, ulong d = 0);
}

/// <summary>Writes each observation's key, for a <see cref="WeightTable"/> to add up.</summary>
internal struct KeyList : IObserver
{
    private const int Capacity = 64;
    private Buffer _keys;
    private Buffer _classKeys;
    private int _count;
    private int _classCount;

    [UnscopedRef]
    public ReadOnlySpan<uint> Keys => _keys[.._count];

    /// <summary>The keys that <see cref="Features.TellsClass"/>.</summary>
    [UnscopedRef]
    public ReadOnlySpan<uint> ClassKeys => _classKeys[.._classCount];

    public void Clear() => _count = _classCount = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(Feature feature, ulong a = 0, ulong b = 0, ulong c = 0, ulong d = 0)
    {
        uint key = _keys[_count++] = WeightTable.Key(feature, a, b, c, d);
        if (feature.TellsClass())
            _classKeys[_classCount++] = key;
    }

    [InlineArray(Capacity)]
    private struct Buffer
    {
        private uint _first;
    }
}

internal readonly struct Recorder(List<Observation> seen) : IObserver
{
    public void See(Feature feature, ulong a = 0, ulong b = 0, ulong c = 0, ulong d = 0) => seen.Add(new(feature, a, b, c, d));
}
