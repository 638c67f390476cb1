using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats.JsonLines;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Writing;

/// <summary>
/// A row's part of the files that list findings: <c>--spans</c>, <c>.phi</c> and <c>.info</c>. Offsets count code points.
/// </summary>
internal sealed class Reports(TagSet tags)
{
    private static readonly byte[][] TypeNames =
        [.. Enum.GetValues<PhiType>().Select(type => Encoding.UTF8.GetBytes(NameOf(type)))];

    public static string NameOf(PhiType type) => type.ToString().ToLowerInvariant();

    public void WriteSpans(ScrubBatch batch, in Row row)
    {
        ByteBuffer output = batch.Output(OutputKind.Spans);
        output.Append("{\"id\":"u8);
        JsonStrings.Quote(batch.IdOf(row), output);
        output.Append(",\"patient_id\":"u8);
        if (row.Patient.IsEmpty)
            output.Append("null"u8);
        else
            JsonStrings.Quote(batch.Bytes[row.Patient], output);
        output.Append(",\"spans\":"u8);
        WriteSpanArray(batch, batch.FieldList[row.MainText], output);

        int others = 0, index = row.FirstField;
        foreach (ref Field field in batch.Fields(row))
        {
            if (index++ == row.MainText || field.EditCount == 0)
                continue;
            output.Append(others++ == 0 ? ",\"other_columns\":{"u8 : ","u8);
            JsonStrings.Quote(batch.Made[batch.Made.Append(field.Column.Name)], output);
            output.Append((byte)':');
            WriteSpanArray(batch, field, output);
        }

        output.Append(others == 0 ? "}\n"u8 : "}}\n"u8);
    }

    public static void WritePhi(ScrubBatch batch, in Row row)
    {
        ByteBuffer output = batch.Output(OutputKind.Phi);
        Field note = batch.FieldList[row.MainText];
        OffsetWalker offsets = new(batch.Bytes[note.Value]);
        WriteHeading(batch, row, output);
        foreach (Hit hit in batch.Findings.Hits(note.Note))
        {
            WriteNumber('\n', offsets.ToCodePoints(hit.Start), output);
            WriteNumber('\t', offsets.ToCodePoints(hit.Start), output);
            WriteNumber('\t', offsets.ToCodePoints(hit.End), output);
        }
    }

    public void WriteInfo(ScrubBatch batch, in Row row)
    {
        ByteBuffer output = batch.Output(OutputKind.Info);
        Field note = batch.FieldList[row.MainText];
        ReadOnlySpan<byte> text = batch.Bytes[note.Value];
        ReadOnlySpan<Hit> hits = batch.Findings.Hits(note.Note);
        ReadOnlySpan<Hit> kept = batch.Findings.Kept(note.Note);
        OffsetWalker offsets = new(text);
        WriteHeading(batch, row, output);
        while (!hits.IsEmpty || !kept.IsEmpty)
        {
            bool removed = kept.IsEmpty || (!hits.IsEmpty && hits[0].Start < kept[0].Start);
            ref ReadOnlySpan<Hit> next = ref removed ? ref hits : ref kept;
            Hit hit = next[0];
            next = next[1..];
            WriteNumber('\n', offsets.ToCodePoints(hit.Start), output);
            WriteNumber('\t', offsets.ToCodePoints(hit.End), output);
            output.Append(removed ? "\t"u8 : "\t# "u8);
            WriteOnOneLine(MixedText.AsUtf8(text[hit.Start..hit.End], batch.Made), output);
            output.Append((byte)'\t');
            output.Append(tags.Utf8(hit.Tag));
        }
    }

    private void WriteSpanArray(ScrubBatch batch, in Field field, ByteBuffer output)
    {
        OffsetWalker offsets = new(batch.Bytes[field.Value]);
        output.Append((byte)'[');
        int count = 0;
        foreach (Hit hit in batch.Findings.Hits(field.Note))
        {
            output.Append(count++ == 0 ? "{\"start\""u8 : ",{\"start\""u8);
            WriteNumber(':', offsets.ToCodePoints(hit.Start), output);
            output.Append(",\"end\""u8);
            WriteNumber(':', offsets.ToCodePoints(hit.End), output);
            output.Append(",\"type\":\""u8);
            output.Append(TypeNames[(int)tags.TypeOf(hit.Tag)]);
            output.Append("\",\"tag\":"u8);
            JsonStrings.Quote(tags.Utf8(hit.Tag), output);
            output.Append((byte)'}');
        }

        output.Append((byte)']');
    }

    private static void WriteHeading(ScrubBatch batch, in Row row, ByteBuffer output)
    {
        output.Append("\nPatient "u8);
        output.Append(batch.Bytes[row.Patient]);
        output.Append("\tNote "u8);
        output.Append(batch.IdOf(row));
    }

    private static void WriteNumber(char before, int number, ByteBuffer output)
    {
        output.Append((byte)before);
        output.AppendNumber(number);
    }

    private static void WriteOnOneLine(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        for (; text.IndexOfAny("\r\n\t"u8) is >= 0 and int end; text = text[Math.Max(end + 1, Lines.Past(text, end))..])
        {
            output.Append(text[..end]);
            output.Append((byte)' ');
        }

        output.Append(text);
    }
}
