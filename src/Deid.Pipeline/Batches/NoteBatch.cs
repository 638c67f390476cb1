using System.Runtime.InteropServices;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Batches;

/// <summary>What the raw bytes of a batch are.</summary>
internal enum Chunk : byte
{
    WholeRecords,

    /// <summary>The start of a record over the size limit, which passes through in pieces and is never parsed.</summary>
    OversizeStart,
    OversizeRest,
}

/// <summary>
/// A message of the graph: some hundreds of KB of input, and the records parsed from it. One stage owns it at a time,
/// and it is reused once the last stage returns, so copy whatever must last.
/// </summary>
internal class NoteBatch
{
    private int _countedTo;
    private long _countedLines;

    /// <summary>The input as UTF-8, then the values that had to be unescaped.</summary>
    public ByteBuffer Bytes { get; } = new();

    public int RawLength { get; set; }

    public ReadOnlySpan<byte> Raw => Bytes[new(0, RawLength)];

    public Chunk Chunk { get; set; }

    public bool IsWholeInput { get; set; }

    public string SourceName { get; set; } = "";

    public long FirstLine { get; set; }

    /// <summary>How much of the source had been read with this batch, in the unit of its length.</summary>
    public long Position { get; set; }

    /// <summary>The count of the input's records before this batch. Only ordered stages know it.</summary>
    public long RecordsBefore { get; set; }

    /// <summary>Whatever the source must tell its own format and writer.</summary>
    public object? Attachment { get; set; }

    public List<Row> RowList { get; } = [];

    public List<Field> FieldList { get; } = [];

    public Span<Row> Rows => CollectionsMarshal.AsSpan(RowList);

    public List<BadRecord> BadRecords { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Fields that pass through unscanned and that this batch was the first to show.</summary>
    public List<string> NewColumns { get; } = [];

    public Counts Counts { get; } = new();

    public Span<Field> Fields(in Row row) => CollectionsMarshal.AsSpan(FieldList).Slice(row.FirstField, row.FieldCount);

    /// <summary>A row's note, as valid UTF-8.</summary>
    public ReadOnlySpan<byte> Text(in Row row) => Text(FieldList[row.MainText]);

    public ReadOnlySpan<byte> Text(Field field) => MixedText.AsUtf8(Bytes[field.Value], Bytes);

    /// <summary>A row's id, or else its number in the input, counted from 1.</summary>
    public ReadOnlySpan<byte> IdOf(in Row row)
    {
        if (!row.Id.IsEmpty)
            return Bytes[row.Id];
        int start = Bytes.Length;
        Bytes.AppendNumber(RecordsBefore + row.Place + 1);
        return Bytes[Bytes.Since(start)];
    }

    /// <summary>
    /// The line of an offset in <see cref="Raw"/>. It counts from the last offset asked for, so many faults stay cheap.
    /// </summary>
    public long LineOf(int offset)
    {
        byte mark = Raw.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        _countedLines += offset >= _countedTo ? Raw[_countedTo..offset].Count(mark) : -Raw[offset.._countedTo].Count(mark);
        _countedTo = offset;
        return FirstLine + _countedLines;
    }

    public string PlaceOf(int offset) => $"{SourceName}, line {LineOf(offset)}";

    public void Reject(Slice raw, string cause, string? place = null)
    {
        BadRecords.Add(new(place ?? PlaceOf(raw.Start), cause, raw));
        Counts[Counter.Read]++;
    }

    public virtual void Clear()
    {
        Bytes.Clear();
        (RawLength, Chunk, Attachment, _countedTo, _countedLines) = (0, Chunk.WholeRecords, null, 0, 0);
        RowList.Clear();
        FieldList.Clear();
        BadRecords.Clear();
        Warnings.Clear();
        NewColumns.Clear();
        Counts.Values.Clear();
    }
}
