using CommunityToolkit.HighPerformance.Buffers;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>CSV and TSV with a header row.</summary>
internal sealed class CsvFormat : StreamFormat
{
    private readonly CsvHeader _header;
    private readonly Column[] _columns;
    private readonly CsvRecovery _recovery;
    private readonly CsvCellWriter _writer;
    private readonly byte[] _preamble;

    public CsvFormat(InputOptions options, CsvHeader header, ReadOnlySpan<byte> head, string source)
        : base(options)
    {
        _header = header;
        _columns = new Columns(options).ForTable(header.Names, source);
        _recovery = new(header, _columns, Dates, head);
        _writer = new(header.Separator, options.SpreadsheetSafe);
        _preamble = _writer.CopyRow(head.Slice(header.Row.Start, header.Row.Length), _columns.Length);
    }

    public override FormatName Name => _header.Separator == '\t' ? FormatName.Tsv : FormatName.Csv;

    public override IReadOnlyList<Column> Header => _columns;

    public override ReadOnlySpan<byte> Preamble => _preamble;

    public override string OversizeCause => base.OversizeCause + ", unless a quote is never closed";

    public override int Cut(ReadOnlySpan<byte> text)
    {
        int cut = 0;
        while (true)
        {
            CsvRow row = CsvScanner.Skip(text, cut, _header.Separator);
            int end = row.Quoting switch
            {
                Quoting.Sound => row.End,
                Quoting.TextAfterQuote => _recovery.NextRow(text, row.End, atEnd: false),
                _ => -1,
            };
            if (end < 0 || end == text.Length)
                return cut;
            cut = end;
        }
    }

    public override int Resume(ReadOnlySpan<byte> text, bool atEnd) => _recovery.NextRow(text, 0, atEnd);

    public override void Parse(NoteBatch batch)
    {
        ReadOnlySpan<byte> text = batch.Raw;
        using SpanOwner<CsvCell> cells = SpanOwner<CsvCell>.Allocate(_columns.Length);
        for (int at = 0, end; at < text.Length; at = end)
        {
            CsvRow row = CsvScanner.Split(text, at, _header.Separator, cells.Span);
            end = row.Quoting == Quoting.Sound ? row.End : _recovery.NextRow(text, row.End, atEnd: true);
            if (_header.IsBlank(text[at..end]))
                continue;
            if (row.Fault(_columns.Length) is string fault)
                batch.Reject(Slice.Between(at, end), fault);
            else
                AddRow(batch, cells.Span, Slice.Between(at, end));
        }
    }

    public override void WriteText(
        ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ReadOnlySpan<Edit> edits, ByteBuffer made, ByteBuffer output) =>
        _writer.WriteText(raw, value, edits, made, output);

    public override void WriteValue(in Field field, ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output) =>
        _writer.WriteValue(raw, value, output);

    public override void WriteUnchanged(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output) =>
        _writer.WriteUnchanged(raw, value, output);

    private void AddRow(NoteBatch batch, ReadOnlySpan<CsvCell> cells, Slice raw)
    {
        RowBuilder row = new(batch, this);
        for (int i = 0; i < cells.Length; i++)
        {
            if (_columns[i].Role != Role.None || Options.SpreadsheetSafe)
                row.Add(_columns[i], cells[i].Raw, cells[i].Doubled ? cells[i].Undouble(batch.Raw, batch.Bytes) : cells[i].Inner);
        }

        row.Finish(raw);
    }
}
