using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Replacing;

/// <summary>
/// Writes a settled row to its batch's main output: each field through its format, and the bytes between as they are.
/// </summary>
internal sealed class RowRenderer(NoteFormat format, Replacer replacer)
{
    private const int UsualReplacementBytes = 32;
    private const int MostReserved = 1 << 30;

    public void Render(ScrubBatch batch, in Row row)
    {
        ByteBuffer output = batch.Output(OutputKind.Main);
        format.WriteStart(batch.Bytes[row.Raw], output);
        int at = row.Raw.Start;
        foreach (ref Field field in batch.Fields(row))
        {
            output.Append(batch.Bytes[Slice.Between(at, field.Raw.Start)]);
            int start = output.Length;
            RenderField(batch, row, field, output);
            (field.Written, at) = (output.Since(start), field.Raw.End);
        }

        format.WriteEnd(batch.Bytes[row.Raw], batch.Bytes[Slice.Between(at, row.Raw.End)], output);
    }

    /// <summary>Gives the row the ids that the output has, for reports and file names.</summary>
    public void RenameIds(ScrubBatch batch, ref Row row)
    {
        if (!format.Options.PseudonymizeIds)
            return;
        row.Patient = batch.Bytes.Append(replacer.Pseudonym(IdKind.Patient, batch.Bytes[row.Patient]));
        row.Id = batch.Bytes.Append(replacer.Pseudonym(IdKind.Note, batch.Bytes[row.Id]));
    }

    private void RenderField(ScrubBatch batch, in Row row, in Field field, ByteBuffer output)
    {
        ReadOnlySpan<byte> raw = batch.Bytes[field.Raw];
        ReadOnlySpan<byte> value = batch.Bytes[field.Value];
        if (field.EditCount > 0)
        {
            Span<Edit> edits = batch.Edits(field);
            ReadOnlySpan<Hit> hits = batch.Findings.Hits(field.Note);
            ReadOnlySpan<byte> owner = batch.Bytes[row.Owner];
            replacer.ReturnTo(row, owner);

            // Room made at once spares a huge note the copies that growing by steps leaves behind.
            int madeBefore = batch.Made.Length;
            batch.Made.GetSpan((int)Math.Min((long)edits.Length * UsualReplacementBytes, MostReserved));
            for (int i = 0; i < edits.Length; i++)
            {
                ref Edit edit = ref edits[i];
                ReadOnlySpan<byte> found = value[edit.Start..edit.End];
                if (edit.Text.IsEmpty)
                    edit.Text = replacer.Replace(hits[i].Tag, edit.Number, found, owner, batch.Made);
            }

            output.GetSpan((int)Math.Min((long)raw.Length + batch.Made.Length - madeBefore, MostReserved));
            format.WriteText(raw, value, edits, batch.Made, output);
        }
        else if (!field.Column.Is(Role.Date | Role.Pseudonym) || DateCells.IsNull(value))
        {
            format.WriteUnchanged(raw, value, output);
        }
        else if (field.Column.Is(Role.Date))
        {
            ReadOnlySpan<byte> shifted = replacer.ShiftCell(format.Dates, field.Column, value, row);
            batch.Counts[shifted.IsEmpty ? Counter.DatesEmptied : Counter.DatesShifted]++;
            format.WriteValue(field, raw, shifted, output);
        }
        else
        {
            format.WriteValue(field, raw, replacer.Pseudonym(field.Column.IdKind, value), output);
        }
    }
}
