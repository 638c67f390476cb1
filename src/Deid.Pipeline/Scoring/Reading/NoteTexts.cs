using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Reads the original notes from any input of a run, under the ids that the run gives them.</summary>
internal static class NoteTexts
{
    public static IEnumerable<LabelledNote> Read(string path, InputOptions options)
    {
        Task<NoteSource> opening = Directory.Exists(path)
            ? NoteSource.OpenAsync(path, options)
            : NoteSource.OpenAsync(ScoringFiles.OpenRereadable(path), path, options, Path.GetFileName(path));
        NoteSource source = opening.GetAwaiter().GetResult();
        try
        {
            NoteBatch batch = new();
            for (long records = 0; source.FillAsync(batch, default).AsTask().GetAwaiter().GetResult(); batch.Clear())
            {
                source.Parse(batch);
                if (batch.BadRecords is [BadRecord bad, ..])
                    throw new InputException(bad.Place, bad.Cause);
                batch.RecordsBefore = records;
                records += batch.RowList.Count;
                foreach (Row row in batch.RowList)
                    yield return ToNote(batch, row, source);
            }
        }
        finally
        {
            source.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private static LabelledNote ToNote(NoteBatch batch, Row row, NoteSource source)
    {
        string id = Encoding.UTF8.GetString(batch.IdOf(row));
        Origin origin = source switch
        {
            FolderSource => new(Path.Join(source.Name, id)),
            StreamSource => new(source.Name, batch.LineOf(row.Raw.Start)),
            _ => new($"{source.Name}, row {batch.RecordsBefore + row.Place + 1}"),
        };
        return new(row.Patient.IsEmpty ? null : Encoding.UTF8.GetString(batch.Bytes[row.Patient]), id, origin)
        {
            Text = Encoding.UTF8.GetString(batch.Text(row)),
            Date = row.Date,
        };
    }
}
