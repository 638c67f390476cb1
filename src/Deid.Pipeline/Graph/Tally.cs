using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Graph;

/// <param name="Fraction">From 0 to 1; null if the input's length is unknown.</param>
internal readonly record struct RunProgress(long Records, double? Fraction);

/// <summary>Hears from a run, on one thread at a time.</summary>
internal sealed record RunListener(Action<string>? Warn = null, Action<RunProgress>? Progress = null);

/// <summary>Takes the batches in input order: sums their counts, passes on their warnings, and stops at a bad record.</summary>
internal sealed class Tally
{
    private readonly NoteSource _source;
    private readonly RunListener _listener;

    public Tally(NoteSource source, RunListener listener)
    {
        (_source, _listener) = (source, listener);
        foreach (string warning in source.Warnings)
            listener.Warn?.Invoke(warning);
        Counts[Counter.Warnings] = source.Warnings.Count;
    }

    public Counts Counts { get; } = new();

    public SortedSet<string> NewColumns { get; } = new(StringComparer.Ordinal);

    public void Take(NoteBatch batch)
    {
        foreach (string warning in batch.Warnings)
            _listener.Warn?.Invoke(warning);
        foreach (BadRecord bad in batch.BadRecords)
        {
            if (!_source.Format.Options.SkipBadRecords)
                throw new InputException(bad.Place, bad.Cause);
            _listener.Warn?.Invoke($"{bad.Place}: {bad.Cause}; the record is skipped");
        }

        batch.Counts[Counter.Warnings] = batch.Warnings.Count;
        Counts.Add(batch.Counts);
        if (batch.NewColumns.Count > 0)
            NewColumns.UnionWith(batch.NewColumns);
        _listener.Progress?.Invoke(
            new(Counts[Counter.Read], _source.Length > 0 ? (double)batch.Position / _source.Length : null));
    }
}
