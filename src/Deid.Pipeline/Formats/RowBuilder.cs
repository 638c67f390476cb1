using System.Text.Unicode;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats;

/// <summary>Turns a record's fields into a <see cref="Row"/>, by the same rules for every format.</summary>
internal struct RowBuilder(NoteBatch batch, NoteFormat format)
{
    private Row _row = new() { FirstField = batch.FieldList.Count, MainText = -1 };
    private int _patientRank = int.MaxValue;
    private int _idRank = int.MaxValue;
    private int _dateRank = int.MaxValue;
    private bool _ambiguousDate;
    private string? _fault;

    /// <summary>Adds a field that may change. Fields come in the order of the input.</summary>
    public void Add(Column column, Slice raw, Slice value)
    {
        if (column.Is(Role.Text))
        {
            if (value.Length > format.Options.MaxNoteBytes)
                Refuse(format.OversizeCause);
            if (_row.MainText < 0 || column.Rank < batch.FieldList[_row.MainText].Column.Rank)
                _row.MainText = batch.FieldList.Count;
        }

        if (column.Is(Role.Date))
            ReadDate(column, value);
        if (column.Is(Role.Patient) && column.Rank < _patientRank && !DateCells.IsNull(batch.Bytes[value]))
            (_row.Patient, _patientRank) = (PlainPatient(Clean(value)), column.Rank);
        if (column.Is(Role.Id) && column.Rank < _idRank && !DateCells.IsNull(batch.Bytes[value]))
            (_row.Id, _idRank) = (Clean(value), column.Rank);
        batch.FieldList.Add(new() { Column = column, Raw = raw, Value = value });
    }

    /// <summary>For an id that is not part of the record, such as a file's name.</summary>
    public void SetId(string id) => _row.Id = batch.Bytes.Append(id);

    public void Refuse(string cause) => _fault ??= cause;

    /// <summary>Adds the row, or a bad record, or nothing if another shard has the patient.</summary>
    public void Finish(Slice raw)
    {
        if (Complete(raw) is string fault)
            batch.Reject(raw, fault);
    }

    /// <summary>Returns the fault of a bad record instead of adding it, for formats that have no lines.</summary>
    public string? Complete(Slice raw)
    {
        if (_fault is null)
        {
            _row.Owner = !_row.Patient.IsEmpty ? _row.Patient
                : !_row.Id.IsEmpty ? _row.Id
                : _row.MainText >= 0 ? batch.FieldList[_row.MainText].Value
                : raw;
            _row.Key = PatientKey.Of(batch.Bytes[_row.Owner]);
            (_row.Raw, _row.FieldCount) = (raw, batch.FieldList.Count - _row.FirstField);
            _row.Place = (int)batch.Counts[Counter.Read]++;
            if (format.Options.Shard.Holds(_row.Key))
            {
                batch.Counts[Counter.AmbiguousDates] += _ambiguousDate ? 1 : 0;
                batch.RowList.Add(_row);
                return null;
            }

            batch.Counts[Counter.OtherShards]++;
        }

        batch.FieldList.RemoveRange(_row.FirstField, batch.FieldList.Count - _row.FirstField);
        return _fault;
    }

    private void ReadDate(Column column, Slice value)
    {
        DateCell cell = format.Dates.Read(batch.Bytes[value]);
        if (cell.Fault is not null)
            Refuse($"in {column.Name}, {cell.Fault}");
        else if (cell.Date is not null && column.Rank < _dateRank && !column.Is(Role.Birth))
            (_row.Date, _dateRank) = (cell.Date, column.Rank);

        // In a record's header, MM/DD/YYYY is the format's own rule.
        _ambiguousDate |= cell.Ambiguous && !(format.Name == FormatName.Records && batch.Bytes[value].Contains((byte)'/'));
    }

    private readonly Slice PlainPatient(Slice id) => id with { Length = Ids.Plain(batch.Bytes[id]).Length };

    private readonly Slice Clean(Slice value)
    {
        ReadOnlySpan<byte> whole = batch.Bytes[value];
        if (!Utf8.IsValid(whole))
            return Clean(MixedText.Repair(whole, batch.Bytes));
        ReadOnlySpan<byte> trimmed = Lines.Trim(whole);
        return whole.Overlaps(trimmed, out int offset) ? new(value.Start + offset, trimmed.Length) : default;
    }
}
