using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;
using Parquet;
using Parquet.Schema;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>A row group in memory. The writer changes its cells, marks the rows that came through, and writes it.</summary>
internal sealed record RowGroupData(ColumnChunkData[] Columns, bool[] Keep, long FirstRow);

/// <summary>A batch's rows of a row group, and the text of each of their cells that has a role.</summary>
internal sealed record RowRange(RowGroupData Group, int First, int Count, List<Slice> Cells);

/// <summary>Reads a Parquet file one row group at a time, and hands each group on in batches.</summary>
internal sealed class ParquetSource : NoteSource
{
    private readonly Stream _stream;
    private readonly ParquetReader _reader;
    private readonly PhysicalSchema _schema;
    private readonly ParquetFormat _format;
    private RowGroupData _group = new([], [], 0);
    private int _nextGroup;
    private int _nextRow;

    private ParquetSource(Stream stream, ParquetReader reader, string name, InputOptions options)
        : base(name)
    {
        (_stream, _reader, _schema) = (stream, reader, new(reader, []));
        _format = new(options, _schema, name);
    }

    public override NoteFormat Format => _format;

    public override long? Length => _reader.Metadata!.NumRows;

    /// <summary>The input's, if Parquet.Net can write it.</summary>
    public CompressionMethod Compression =>
        (CompressionMethod?)_reader.Metadata!.RowGroups.FirstOrDefault()?.Columns[0].MetaData?.Codec is CompressionMethod method
        and (CompressionMethod.None or CompressionMethod.Gzip or CompressionMethod.Zstd) ? method : CompressionMethod.Snappy;

    public static async Task<NoteSource> CreateAsync(Stream stream, string name, InputOptions options, string? fileName)
    {
        if (!stream.CanSeek || Compressions.OfPath(fileName ?? "") != Text.Compression.None)
            throw new UsageException($"{name}: Parquet is read from its end, so it must be a plain file, not a pipe, gzip or zstd");
        try
        {
            return new ParquetSource(stream, await OpenReaderAsync(stream), name, options);
        }
        catch (Exception error) when (error is not DeidException)
        {
            throw new InputException(name, "the file is not Parquet, or is truncated, damaged or encrypted");
        }
    }

    /// <summary>A second copy of the schema, for the writer to change.</summary>
    public async Task<PhysicalSchema> CopySchemaAsync(IReadOnlyCollection<int> makeOptional) =>
        new(await OpenReaderAsync(_stream), makeOptional);

    public override async ValueTask<bool> FillAsync(NoteBatch batch, CancellationToken cancel)
    {
        while (_nextRow == _group.Keep.Length)
        {
            if (_nextGroup == _reader.RowGroupCount)
                return false;
            (_group, _nextRow) = (await ReadGroupAsync(_nextGroup++, cancel), 0);
        }

        List<Slice> cells = [];
        int first = _nextRow;
        for (; _nextRow < _group.Keep.Length && batch.Bytes.Length + cells.Count < _format.Options.ChunkBytes; _nextRow++)
        {
            foreach ((int place, CellCodec codec) in _format.Cells)
            {
                int start = batch.Bytes.Length;
                codec.Show(_group.Columns[place], _nextRow, batch.Bytes);
                cells.Add(batch.Bytes.Since(start));
            }
        }

        batch.Attachment = new RowRange(_group, first, _nextRow - first, cells);
        (batch.RawLength, batch.SourceName, batch.Position) = (batch.Bytes.Length, Name, _group.FirstRow + _nextRow);
        return true;
    }

    public override async ValueTask DisposeAsync()
    {
        await _reader.DisposeAsync();
        await _stream.DisposeAsync();
    }

    private static Task<ParquetReader> OpenReaderAsync(Stream stream) =>
        ParquetReader.CreateAsync(stream, PhysicalSchema.Options());

    private async Task<RowGroupData> ReadGroupAsync(int index, CancellationToken cancel)
    {
        using ParquetRowGroupReader group = _reader.OpenRowGroupReader(index);
        List<ColumnChunkData> columns = [];
        foreach (DataField field in group.RowCount > 0 ? _schema.Fields : [])
        {
            try
            {
                columns.Add(await ColumnChunkData.ReadAsync(group, field, cancel));
            }
            catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
            {
                throw new InputException(
                    $"{Name}, row group {index + 1}", $"the column {field.Name} is damaged, or of a kind that cannot be read");
            }
        }

        return new([.. columns], new bool[group.RowCount], _group.FirstRow + _group.Keep.Length);
    }
}
