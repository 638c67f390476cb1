using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;
using Parquet;
using Parquet.Meta;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>Stores the scrubbed cells in their row group, and writes the group when its last batch arrives.</summary>
/// <param name="mayLackOffsets">Whether some patient's dates may be emptied, so that date columns must allow nulls.</param>
internal sealed class ParquetSink(ParquetSource source, OutputFile file, bool mayLackOffsets) : Sink(OutputKind.Main)
{
    private readonly (int Place, CellCodec Codec)[] _cells = ((ParquetFormat)source.Format).Cells;
    private PhysicalSchema _schema = null!;
    private ParquetWriter _writer = null!;
    private FileMetaData _footer = null!;

    public override void Begin() => Wait(async () =>
    {
        _schema = await source.CopySchemaAsync([.. _cells
            .Where(cell => cell.Codec.Column.Is(mayLackOffsets ? Role.Date : Role.Birth)).Select(cell => cell.Place)]);
        _writer = await ParquetWriter.CreateAsync(_schema.Schema, file.Stream, PhysicalSchema.Options(source.Compression));
        _footer = _schema.Adopt(_writer);
    });

    public override void Pack(ScrubBatch batch, ByteBuffer room)
    {
        RowRange range = (RowRange)batch.Attachment!;
        foreach (ref Row row in batch.Rows)
        {
            Span<Field> fields = batch.Fields(row);
            for (int i = 0; i < _cells.Length; i++)
            {
                (int place, CellCodec codec) = _cells[i];
                codec.Store(range.Group.Columns[place], range.First + row.Place,
                    batch.Bytes[fields[i].Value], batch.Output(Kind)[fields[i].Written]);
            }

            range.Group.Keep[range.First + row.Place] = true;
        }
    }

    public override void Write(ScrubBatch batch)
    {
        (RowGroupData group, int first, int count, _) = (RowRange)batch.Attachment!;
        if (first + count < group.Keep.Length || !group.Keep.Contains(true))
            return;
        Wait(async () =>
        {
            using ParquetRowGroupWriter writer = _writer.CreateRowGroup();
            for (int place = 0; place < group.Columns.Length; place++)
                await group.Columns[place].WriteAsync(writer, _schema.Fields[place], group.Keep);
            writer.CompleteValidate();
        });
    }

    public override void Finish()
    {
        _schema.Restore(_footer);
        Wait(() => _writer.DisposeAsync().AsTask());
        file.Finish();
    }

    public override void Publish() => file.Publish();

    public override void Discard() => file.Discard();

    public override void Dispose() => file.Dispose();

    private void Wait(Func<Task> write)
    {
        try
        {
            Task.Run(write).GetAwaiter().GetResult();
        }
        catch (IOException error)
        {
            throw OutputFile.Failure(file.Name, error);
        }
    }
}
