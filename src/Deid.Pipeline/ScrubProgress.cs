namespace Deid;

/// <summary>How far the scrubbing of a stream has come.</summary>
public sealed class ScrubProgress
{
    internal ScrubProgress(long notes, double? fraction) => (Notes, Fraction) = (notes, fraction);

    /// <summary>The records scrubbed so far.</summary>
    public long Notes { get; }

    /// <summary>The share of the input that has been read, from 0 to 1; null if its length is unknown.</summary>
    public double? Fraction { get; }
}
