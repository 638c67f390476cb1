using System.Buffers.Text;
using System.Globalization;
using Deid.Pipeline.Text;
using Parquet.Meta;
using Parquet.Schema;
using PhysicalType = Parquet.Meta.Type;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>
/// Shows a typed cell to the pipeline as the text that a CSV file would hold, and stores the text that comes back.
/// </summary>
internal sealed class CellCodec
{
    private static readonly int EpochDay = new DateOnly(1970, 1, 1).DayNumber;

    // For a date or a timestamp that is stored as a number; otherwise 0.
    private readonly long _unitsInDay;
    private readonly bool _unsigned;

    /// <summary>Refuses a column whose type cannot play its role.</summary>
    public CellCodec(Column column, DataField field, Annotation annotation, string source)
    {
        (Column, PhysicalType type) = (column, field.SchemaElement!.Type!.Value);
        TimeUnit? unit = annotation.Logical?.TIMESTAMP?.Unit;
        _unitsInDay = annotation.Converted == ConvertedType.DATE || annotation.Logical?.DATE is not null ? 1
            : annotation.Converted == ConvertedType.TIMESTAMP_MILLIS || unit?.MILLIS is not null ? TimeSpan.MillisecondsPerDay
            : annotation.Converted == ConvertedType.TIMESTAMP_MICROS || unit?.MICROS is not null ? TimeSpan.MicrosecondsPerDay
            : unit?.NANOS is not null ? TimeSpan.MicrosecondsPerDay * 1000
            : 0;
        _unsigned = annotation.Converted is >= ConvertedType.UINT_8 and <= ConvertedType.UINT_64
            || annotation.Logical?.INTEGER?.IsSigned == false;
        bool isDecimal = annotation.Converted == ConvertedType.DECIMAL || annotation.Logical?.DECIMAL is not null;
        bool isString = type == PhysicalType.BYTE_ARRAY && !isDecimal;
        bool isInteger = type is PhysicalType.INT32 or PhysicalType.INT64 && _unitsInDay == 0 && !_unsigned
            && annotation.Converted is null or ConvertedType.INT_32 or ConvertedType.INT_64;
        bool isDate = _unitsInDay > 0 || type == PhysicalType.INT96;
        string? need = field.MaxRepetitionLevel > 0 ? "one value a row, not a list or a map"
            : column.Is(Role.Text) && !isString && annotation.Logical?.UNKNOWN is null && !isInteger ? "strings"
            : column.Is(Role.Date) && !(isString || isInteger || isDate) ? "dates, timestamps or strings"
            : column.Is(Role.Pseudonym) && !(isString || isInteger) ? "strings, INT32 or INT64, to hold pseudonyms"
            : column.Is(Role.Patient | Role.Id) && type is PhysicalType.BOOLEAN or PhysicalType.INT96 ? "strings or numbers"
            : null;
        if (need is not null)
            throw new UsageException($"in {source}, the column {column.Name} must have {need}");
    }

    public Column Column { get; }

    public void Show(ColumnChunkData data, int row, ByteBuffer output)
    {
        int at = data.ValueAt(row);
        if (at < 0)
            return;
        switch (data)
        {
            case ColumnChunkData<ReadOnlyMemory<byte>> strings:
                output.Append(strings.Values[at].Span);
                break;
            case ColumnChunkData<int> numbers:
                ShowNumber(_unsigned ? (uint)numbers.Values[at] : numbers.Values[at], output);
                break;
            case ColumnChunkData<long> numbers:
                ShowNumber(numbers.Values[at], output);
                break;
            case ColumnChunkData<DateTime> times:
                ShowDay(DateOnly.FromDateTime(times.Values[at]).DayNumber, output);
                break;
            default:
                output.Append(data switch
                {
                    ColumnChunkData<double> numbers => $"{numbers.Values[at]:0.################}",
                    ColumnChunkData<float> numbers => $"{(double)numbers.Values[at]:0.################}",
                    ColumnChunkData<Guid> ids => ids.Values[at].ToString(),
                    _ => ((ColumnChunkData<Parquet.Data.BigDecimal>)data)
                        .Values[at].UnscaledValue.ToString(CultureInfo.InvariantCulture),
                });
                break;
        }
    }

    public void Store(ColumnChunkData data, int row, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        int at = data.ValueAt(row);
        if (after.SequenceEqual(before))
            return;
        if (after.IsEmpty)
            data.Empty(row);
        else if (data is ColumnChunkData<ReadOnlyMemory<byte>> strings)
            strings.Values[at] = after.ToArray();
        else if (data is ColumnChunkData<int> narrow)
            narrow.Values[at] = (int)Moved(narrow.Values[at], before, after);
        else if (data is ColumnChunkData<long> wide)
            wide.Values[at] = Moved(wide.Values[at], before, after);
        else
            ((ColumnChunkData<DateTime>)data).Values[at] += TimeSpan.FromDays(DayOf(after) - DayOf(before));
    }

    private static int DayOf(ReadOnlySpan<byte> iso) =>
        new DateOnly(int.Parse(iso[..4], null), int.Parse(iso[5..7], null), int.Parse(iso[8..], null)).DayNumber;

    // A day beyond the calendar, such as PostgreSQL's infinity, is shown as the nearest one.
    private static void ShowDay(long day, ByteBuffer output)
    {
        DateOnly.FromDayNumber((int)Math.Clamp(day, 0, DateOnly.MaxValue.DayNumber))
            .TryFormat(output.GetSpan(10), out int written, "O", null);
        output.Advance(written);
    }

    private void ShowNumber(long value, ByteBuffer output)
    {
        if (_unitsInDay > 0)
            ShowDay(EpochDay + (value / _unitsInDay) - (value % _unitsInDay < 0 ? 1 : 0), output);
        else if (_unsigned && value < 0)
            output.Append($"{(ulong)value}");
        else
            output.AppendNumber(value);
    }

    // A timestamp moves by whole days, so its time keeps every digit.
    private long Moved(long value, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        Int128? moved = _unitsInDay > 0 ? value + ((Int128)(DayOf(after) - DayOf(before)) * _unitsInDay)
            : Utf8Parser.TryParse(after, out long number, out int read) && read == after.Length ? number
            : null;
        return moved >= long.MinValue && moved <= long.MaxValue
            ? (long)moved
            : throw new DeidException($"a new value does not fit the type of the column {Column.Name}");
    }
}
