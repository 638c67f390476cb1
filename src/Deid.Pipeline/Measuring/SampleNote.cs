using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Measuring;

/// <summary>A note held in memory, so that the detector can be timed without the pipeline.</summary>
internal sealed record SampleNote(byte[] Text, byte[] Patient, DateOnly? Date)
{
    public static async Task<List<SampleNote>> ReadAllAsync(NoteSource source, RunListener listener, CancellationToken cancel)
    {
        List<SampleNote> notes = [];
        Tally tally = new(source, listener);
        for (NoteBatch batch = new(); await source.FillAsync(batch, cancel); batch.Clear())
        {
            cancel.ThrowIfCancellationRequested();
            source.Parse(batch);
            tally.Take(batch);
            foreach (Row row in batch.RowList)
                notes.Add(new(batch.Text(row).ToArray(), batch.Bytes[row.Patient].ToArray(), row.Date));
        }

        return notes;
    }
}
