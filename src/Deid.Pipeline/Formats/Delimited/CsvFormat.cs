using CommunityToolkit.HighPerformance.Buffers;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>CSV and TSV with a header row.</summary>
internal sealed class CsvFormat : StreamFormat
{
    private const int RowsToLookBack = 256;
    private const int LongestDoubt = 64 << 10;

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
        Span<int> recent = stackalloc int[RowsToLookBack];
        int count = 0, cut = 0;
        while (RowEnd(text, cut) is > 0 and int end && end < text.Length)
            (recent[count++ % RowsToLookBack], cut) = (cut, end);
        if (!Options.SkipBadRecords)
            return cut;

        // A bad row casts doubt on the next, which the next chunk would not know. So cut after a row that clears all doubt.
        using SpanOwner<CsvCell> cells = SpanOwner<CsvCell>.Allocate(_columns.Length);
        for (int back = 1; back <= Math.Min(count, RowsToLookBack); back++)
        {
            int start = recent[(count - back) % RowsToLookBack];
            CsvRow row = CsvScanner.Split(text, start, _header.Separator, cells.Span);
            if (row.Quoting == Quoting.Sound && row.Cells == _columns.Length && !_header.IsBlank(text[start..row.End])
                && _recovery.IsBelievable(text, cells.Span))
            {
                return row.End;
            }
        }

        return text.Length < LongestDoubt ? 0 : cut;
    }

    public override int Resume(ReadOnlySpan<byte> text, bool atEnd) => _recovery.NextRow(text, 0, atEnd);

    public override void Parse(NoteBatch batch)
    {
        ReadOnlySpan<byte> text = batch.Raw;
        using SpanOwner<CsvCell> cells = SpanOwner<CsvCell>.Allocate(_columns.Length);
        bool afterBadRow = false;
        for (int at = 0, end; at < text.Length; at = end)
        {
            CsvRow row = CsvScanner.Split(text, at, _header.Separator, cells.Span);
            end = row.Quoting == Quoting.Sound ? row.End : _recovery.NextRow(text, row.End, atEnd: true);
            if (_header.IsBlank(text[at..end]))
                continue;
            string? fault = row.Fault(_columns.Length);
            if (fault is null && afterBadRow && !_recovery.IsBelievable(text, cells.Span))
                fault = "the row follows a bad one and is unlike the table's first, so it may be a line of a note";
            afterBadRow = fault is not null;
            if (fault is not null)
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

    // Negative if more text must decide.
    private int RowEnd(ReadOnlySpan<byte> text, int start)
    {
        CsvRow row = CsvScanner.Skip(text, start, _header.Separator);
        return row.Quoting switch
        {
            Quoting.Sound => row.End,
            Quoting.TextAfterQuote => _recovery.NextRow(text, row.End, atEnd: false),
            _ => -1,
        };
    }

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
