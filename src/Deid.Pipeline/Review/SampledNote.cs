using System.Text;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Review;

/// <summary>A finding of the run, in code points of its text, and what the run wrote in its place.</summary>
internal sealed record Removal(int Start, int End, Hit Hit, string Replacement);

/// <summary>One text column of a note.</summary>
internal sealed record SampledText(string Column, bool IsMain, string Text, IReadOnlyList<Removal> Removals);

/// <summary>A note and what the run did to it, copied out of its batch.</summary>
/// <param name="Patient">Empty if the note is its own patient.</param>
internal sealed record SampledNote(string Id, string Patient, DateOnly? Date, IReadOnlyList<SampledText> Texts)
{
    public static SampledNote Copy(ScrubBatch batch, in Row row)
    {
        List<SampledText> texts = [];
        for (int index = row.FirstField; index < row.FirstField + row.FieldCount; index++)
        {
            Field field = batch.FieldList[index];
            bool main = index == row.MainText;
            if (main || (field.Column.Is(Role.Text) && !field.Value.IsEmpty))
                texts.Add(new(field.Column.Name, main, MixedText.AsString(batch.Bytes[field.Value]), CopyRemovals(batch, field)));
        }

        return new(Encoding.UTF8.GetString(batch.IdOf(row)), Encoding.UTF8.GetString(batch.Bytes[row.Patient]), row.Date, texts);
    }

    private static Removal[] CopyRemovals(ScrubBatch batch, in Field field)
    {
        OffsetWalker offsets = new(batch.Bytes[field.Value]);
        Removal[] removals = new Removal[field.EditCount];
        for (int i = 0; i < removals.Length; i++)
        {
            Hit hit = batch.Findings.Hits(field.Note)[i];
            string replacement = MixedText.AsString(batch.Made[batch.Edits(field)[i].Text]);
            removals[i] = new(offsets.ToCodePoints(hit.Start), offsets.ToCodePoints(hit.End), hit, replacement);
        }

        return removals;
    }
}
