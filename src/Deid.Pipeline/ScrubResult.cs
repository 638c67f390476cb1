namespace Deid;

/// <summary>What the scrubbing of a stream did.</summary>
public sealed class ScrubResult
{
    internal ScrubResult(long notes, long findings, IReadOnlyList<string> unscannedColumns) =>
        (Notes, Findings, UnscannedColumns) = (notes, findings, unscannedColumns);

    /// <summary>The records written, which are all of the input's.</summary>
    public long Notes { get; }

    /// <summary>The identifiers replaced in their text.</summary>
    public long Findings { get; }

    /// <summary>The columns or fields that were copied as they were. Check that they hold no identifier.</summary>
    public IReadOnlyList<string> UnscannedColumns { get; }
}
