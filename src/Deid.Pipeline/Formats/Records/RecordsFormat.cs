using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Records;

/// <summary>
/// deid 1.1's <c>START_OF_RECORD=</c> files. The input is split before every start marker, wherever it stands,
/// and each part must hold one record: so a lost marker spoils one record and no other.
/// </summary>
internal sealed class RecordsFormat : StreamFormat
{
    private static readonly Column Date = new("the header", Role.Date);
    private static readonly Column Note = new("text", Role.Text);

    private readonly Column _patient;
    private readonly Column _id;
    private readonly byte[] _leadingBlanks;

    public RecordsFormat(InputOptions options, ReadOnlySpan<byte> head)
        : base(options)
    {
        _leadingBlanks = options.ClassicLayout ? [] : [.. head[..Lines.BlankLength(head)]];
        Columns columns = new(options);
        _patient = new("patient_id", columns.WithPseudonym(Role.Patient));
        _id = new("id", columns.WithPseudonym(Role.Id));
    }

    public override FormatName Name => FormatName.Records;

    public override ReadOnlySpan<byte> Preamble => _leadingBlanks;

    public override string OversizeCause => base.OversizeCause + ", unless an end marker is missing";

    private static ReadOnlySpan<byte> StartMarker => "START_OF_RECORD="u8;

    private static ReadOnlySpan<byte> EndMarker => "||||END_OF_RECORD"u8;

    /// <summary>Where the first start marker is, in any letter case; -1 if there is none.</summary>
    public static int FindStart(ReadOnlySpan<byte> text, int from)
    {
        for (int at = from + StartMarker.Length - 1; at < text.Length && text[at..].IndexOf((byte)'=') is >= 0 and int skip; at++)
        {
            at += skip;
            if (StartsBefore(text, at))
                return at + 1 - StartMarker.Length;
        }

        return -1;
    }

    public override int Cut(ReadOnlySpan<byte> text)
    {
        int equals = text.LastIndexOf((byte)'=');
        while (equals >= StartMarker.Length && !StartsBefore(text, equals))
            equals = text[..equals].LastIndexOf((byte)'=');
        return Math.Max(0, equals + 1 - StartMarker.Length);
    }

    public override int Resume(ReadOnlySpan<byte> text, bool atEnd) => FindStart(text, 0);

    public override void Parse(NoteBatch batch)
    {
        ReadOnlySpan<byte> text = batch.Raw;
        int start = FindStart(text, 0);
        CheckOutside(batch, 0, start < 0 ? text.Length : start, inputHasRecords: start >= 0 || !batch.IsWholeInput);
        while (start >= 0)
        {
            int next = FindStart(text, start + 1);
            ParseRecord(batch, text[..(next < 0 ? text.Length : next)], start);
            start = next;
        }
    }

    public override void WriteStart(ReadOnlySpan<byte> record, ByteBuffer output)
    {
        if (Options.ClassicLayout)
            output.Append(LineEnd(record));
    }

    public override void WriteEnd(ReadOnlySpan<byte> record, ReadOnlySpan<byte> rest, ByteBuffer output)
    {
        output.Append(Options.ClassicLayout ? EndMarker : rest);
        if (Options.ClassicLayout)
            output.Append(LineEnd(record));
    }

    public override void WriteValue(in Field field, ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        if (!field.Column.Is(Role.Date))
        {
            output.Append(value);
        }
        else if (Dates.Read(value).Date is DateOnly date)
        {
            date.TryFormat(output.GetSpan(10), out int written, "MM'/'dd'/'yyyy", null);
            output.Advance(written);
            output.Append(BarFields.Separator);
        }
    }

    private static ReadOnlySpan<byte> LineEnd(ReadOnlySpan<byte> record) => record[Lines.End(record, 0)..Lines.Next(record, 0)];

    private static bool StartsBefore(ReadOnlySpan<byte> text, int equals) =>
        (text[equals - 1] | 0x20) == 'd'
            && Ascii.EqualsIgnoreCase(text[(equals + 1 - StartMarker.Length)..(equals + 1)], StartMarker);

    private static int FindEnd(ReadOnlySpan<byte> text, int from)
    {
        for (int at = from; text[at..].IndexOf((byte)'|') is >= 0 and int skip; at++)
        {
            at += skip;
            if (text.Length - at >= EndMarker.Length && Ascii.EqualsIgnoreCase(text.Slice(at, EndMarker.Length), EndMarker))
                return at;
        }

        return -1;
    }

    private void ParseRecord(NoteBatch batch, ReadOnlySpan<byte> text, int start)
    {
        int headerEnd = Lines.End(text, start);
        int noteStart = Lines.Past(text, headerEnd);
        int noteEnd = FindEnd(text, noteStart);
        if (noteEnd < 0)
        {
            batch.Reject(Slice.Between(start, text.Length), "the record that starts here has no ||||END_OF_RECORD before "
                + $"the end of the file or the next START_OF_RECORD= header (line {batch.LineOf(text.Length)})");
            return;
        }

        int end = noteEnd + EndMarker.Length;
        bool blankAfter = Lines.BlankLength(text[end..]) == text.Length - end;
        RowBuilder row = new(batch, this);
        ReadHeader(ref row, text[..headerEnd], start + StartMarker.Length);
        Slice note = Slice.Between(noteStart, noteEnd);
        row.Add(Note, note, note);
        row.Finish(Slice.Between(start, blankAfter ? text.Length : Lines.Past(text, end)));
        if (!blankAfter)
            CheckOutside(batch, end, text.Length, inputHasRecords: true);
    }

    private void ReadHeader(ref RowBuilder row, ReadOnlySpan<byte> text, int from)
    {
        BarFields fields = new(text[from..]);
        ReadOnlySpan<byte> patient = fields.Next();
        int idStart = from + fields.Position;
        ReadOnlySpan<byte> id = fields.Next();
        int dateStart = from + fields.Position;
        ReadOnlySpan<byte> date = fields.Next();
        int dateEnd = from + fields.Position;
        if (text[from..dateStart].Count((byte)'|') != 2 * BarFields.Separator.Length || patient.Contains((byte)'|')
            || id.Contains((byte)'|') || !Lines.Trim(text[dateEnd..]).IsEmpty)
        {
            row.Refuse("the header is not START_OF_RECORD=PATIENT||||NOTE|||| with an optional DATE|||| and nothing after it");
            return;
        }

        Slice patientField = Slice.Between(from, idStart - BarFields.Separator.Length);
        Slice idField = Slice.Between(idStart, dateStart - BarFields.Separator.Length);
        row.Add(_patient, patientField, patientField);
        row.Add(_id, idField, idField);
        if (text.Overlaps(date, out int offset))
            row.Add(Date, Slice.Between(dateStart, dateEnd), new(offset, date.Length));
    }

    private static void CheckOutside(NoteBatch batch, int from, int to, bool inputHasRecords)
    {
        ReadOnlySpan<byte> text = batch.Raw[..to];
        while ((from += Lines.BlankLength(text[from..])) < to)
        {
            int marker = FindEnd(text, from);
            int end = marker < 0 ? to : Lines.Past(text, marker + EndMarker.Length);
            Slice stray = Slice.Between(from, end);
            if (marker >= 0)
                batch.Reject(stray, $"this text has no START_OF_RECORD= header before its end marker (line {batch.LineOf(marker)})");
            else if (!inputHasRecords)
                batch.Reject(stray, "there is no START_OF_RECORD= header; for plain text, use deid run with --format text");
            else
                batch.Warnings.Add($"{batch.PlaceOf(from)}: text outside any record is left out");
            from = end;
        }
    }
}
