namespace Deid.Bench.Benchmarks;

/// <summary>What one call of a benchmark reads, and the count that it must give. The count comes from another route to the same result.</summary>
internal sealed record Work(long Bytes, long Expected)
{
    private static readonly Dictionary<(Type, object?), Work> Declared = [];

    public static Work Declare<TBenchmarks>(object? parameter, long bytes, long expected) =>
        Declared[(typeof(TBenchmarks), parameter)] = new(bytes, expected);

    public static Work Of(Type benchmarks, object? parameter) => Declared[(benchmarks, parameter)];

    public long Check(long count) => count == Expected ? count : throw new InvalidOperationException($"Counted {count}, but expected {Expected}.");
}
