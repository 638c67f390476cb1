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

internal struct Adder(WeightTable weights) : IObserver
{
    private ulong _sum;

    public readonly Score Total => WeightTable.Unpack(_sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(Feature feature, ulong a = 0, ulong b = 0, ulong c = 0, ulong d = 0) =>
        _sum += weights.Find(WeightTable.Key(feature, a, b, c, d));
}

internal readonly struct Recorder(List<Observation> seen) : IObserver
{
    public void See(Feature feature, ulong a = 0, ulong b = 0, ulong c = 0, ulong d = 0) => seen.Add(new(feature, a, b, c, d));
}
