using Deid.Matching;

namespace Deid.Pipeline.Batches;

/// <summary>What a run counts. Checkpoints store them in this order.</summary>
internal enum Counter
{
    /// <summary>Every record of the input, bad ones and other shards' too.</summary>
    Read,
    OtherShards,
    Written,
    Skipped,
    Warnings,
    Patients,
    PatientsWithoutOffset,
    DatesShifted,
    DatesEmptied,
    AmbiguousDates,
    LegacyNotes,
    FirstFinding,
}

/// <summary>The counts of one batch, or their sum.</summary>
internal sealed class Counts
{
    private readonly long[] _values = new long[(int)Counter.FirstFinding + (int)PhiType.Other + 1];

    public Span<long> Values => _values;

    public long Findings => _values[(int)Counter.FirstFinding..].Sum();

    public ref long this[Counter counter] => ref _values[(int)counter];

    public ref long this[PhiType type] => ref _values[(int)Counter.FirstFinding + (int)type];

    public void Add(Counts other)
    {
        for (int i = 0; i < _values.Length; i++)
            _values[i] += other._values[i];
    }
}
