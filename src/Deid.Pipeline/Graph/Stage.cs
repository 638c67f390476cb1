using System.Diagnostics;

namespace Deid.Pipeline.Graph;

internal enum StageKind
{
    /// <summary>One batch at a time, in input order.</summary>
    Serial,

    /// <summary>Several batches at once.</summary>
    Parallel,

    /// <summary>Several lanes at once, of which each takes its own patients' notes in input order.</summary>
    Partitioned,
}

/// <summary>The time that a stage spent on its batches, summed over its threads.</summary>
internal sealed record StageTime(string Name, StageKind Kind, TimeSpan Time)
{
    public bool Serial => Kind == StageKind.Serial;

    public string Label => $"{Name} ({Kind.ToString().ToLowerInvariant()})";
}

/// <summary>A step of the graph, or one lane of a partitioned step.</summary>
internal sealed class Stage<TBatch>(string name, StageKind kind, Action<TBatch> work)
{
    private long _ticks;

    public StageKind Kind => kind;

    public StageTime Time => new(name, kind, Stopwatch.GetElapsedTime(0, _ticks));

    public void Run(TBatch batch, Func<long> clock)
    {
        long start = clock();
        work(batch);
        Interlocked.Add(ref _ticks, clock() - start);
    }
}
