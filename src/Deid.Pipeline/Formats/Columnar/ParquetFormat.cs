using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats.JsonLines;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>
/// Makes rows of the cells that <see cref="ParquetSource"/> spelt out. A field of a struct is named <c>outer.inner</c>.
/// </summary>
internal sealed class ParquetFormat : NoteFormat
{
    public ParquetFormat(InputOptions options, PhysicalSchema schema, string source)
        : base(options)
    {
        Header = new Columns(options).ForTable(schema.Fields.Select(field => string.Join('.', field.Path.ToList())), source);
        Cells = [.. Header.Index().Where(pair => pair.Item.Role != Role.None)
            .Select(pair =>
                (pair.Index, new CellCodec(pair.Item, schema.Fields[pair.Index], schema[schema.Fields[pair.Index]], source)))];
    }

    public override FormatName Name => FormatName.Parquet;

    public override IReadOnlyList<Column> Header { get; }

    /// <summary>The columns that have a role. Each row has one field for each.</summary>
    public (int Place, CellCodec Codec)[] Cells { get; }

    public override void Parse(NoteBatch batch)
    {
        RowRange range = (RowRange)batch.Attachment!;
        for (int index = 0; index < range.Count; index++)
        {
            int first = index * Cells.Length;
            RowBuilder row = new(batch, this);
            for (int i = 0; i < Cells.Length; i++)
                row.Add(Cells[i].Codec.Column, range.Cells[first + i], range.Cells[first + i]);
            long number = range.Group.FirstRow + range.First + index + 1;
            if (row.Complete(Slice.Between(range.Cells[first].Start, range.Cells[first + Cells.Length - 1].End)) is string fault)
            {
                Slice line = AsJsonLine(batch.Bytes, number, range.Cells.GetRange(first, Cells.Length));
                batch.Reject(line, fault, $"{batch.SourceName}, row {number}");
            }
        }
    }

    private Slice AsJsonLine(ByteBuffer bytes, long number, List<Slice> cells)
    {
        ByteBuffer line = new();
        line.Append($"{{\"row\":{number}");
        foreach ((Slice cell, (_, CellCodec codec)) in cells.Zip(Cells))
        {
            line.Append((byte)',');
            JsonStrings.Quote(System.Text.Encoding.UTF8.GetBytes(codec.Column.Name), line);
            line.Append((byte)':');
            JsonStrings.Quote(bytes[cell], line);
        }

        line.Append("}\n"u8);
        return bytes.Append(line.Span);
    }
}
