using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>One column of one row group, as stored: its values that are not null, and the levels that place them.</summary>
internal abstract class ColumnChunkData
{
    private readonly DataField _field;
    private readonly int[] _definitions;
    private readonly int[] _repetitions;
    private readonly int[] _valueAt;
    private readonly bool[] _emptied;

    protected ColumnChunkData(DataField field, RawColumnData raw, int rows)
    {
        _field = field;
        _repetitions = field.MaxRepetitionLevel > 0 ? raw.RepetitionLevels.ToArray() : [];
        _definitions = field.MaxDefinitionLevel > 0 ? raw.DefinitionLevels.ToArray() : new int[rows];
        _valueAt = new int[_definitions.Length];
        _emptied = new bool[_definitions.Length];
        for (int entry = 0; entry < _definitions.Length; entry++)
            _valueAt[entry] = _definitions[entry] == field.MaxDefinitionLevel ? ValueCount++ : -1;
    }

    protected int ValueCount { get; }

    public static ColumnChunkData Of(DataField field, RawColumnData raw, int rows) => raw switch
    {
        RawColumnData<ReadOnlyMemory<byte>> bytes => new ColumnChunkData<ReadOnlyMemory<byte>>(field, bytes, rows),
        RawColumnData<int> numbers => new ColumnChunkData<int>(field, numbers, rows),
        RawColumnData<long> numbers => new ColumnChunkData<long>(field, numbers, rows),
        RawColumnData<float> numbers => new ColumnChunkData<float>(field, numbers, rows),
        RawColumnData<double> numbers => new ColumnChunkData<double>(field, numbers, rows),
        RawColumnData<bool> flags => new ColumnChunkData<bool>(field, flags, rows),
        RawColumnData<Guid> ids => new ColumnChunkData<Guid>(field, ids, rows),
        RawColumnData<BigDecimal> numbers => new ColumnChunkData<BigDecimal>(field, numbers, rows),
        RawColumnData<DateTime> times => new ColumnChunkData<DateTime>(field, times, rows),
        _ => throw new NotSupportedException(),
    };

    /// <summary>The index of a row's value in a column that is not repeated; -1 for a null.</summary>
    public int ValueAt(int row) => _valueAt[row];

    public void Empty(int row) => _emptied[row] = true;

    /// <summary>Writes the rows to keep. <paramref name="output"/> is the same column, perhaps made optional.</summary>
    public Task WriteAsync(ParquetRowGroupWriter writer, DataField output, bool[] keep)
    {
        List<int> definitions = [], repetitions = [], values = [];
        for (int entry = 0, row = -1; entry < _definitions.Length; entry++)
        {
            row += _repetitions.Length == 0 || _repetitions[entry] == 0 ? 1 : 0;
            if (!keep[row])
                continue;
            if (_emptied[entry] && output.MaxDefinitionLevel == 0)
                throw new DeidException($"a date in the column {_field.Name} cannot be shifted, and the column cannot hold a null");
            bool present = _valueAt[entry] >= 0 && !_emptied[entry];
            definitions.Add(_valueAt[entry] < 0 ? _definitions[entry] : output.MaxDefinitionLevel - (present ? 0 : 1));
            if (_repetitions.Length > 0)
                repetitions.Add(_repetitions[entry]);
            if (present)
                values.Add(_valueAt[entry]);
        }

        return WriteAsync(writer, output, values, Levels(definitions, output.MaxDefinitionLevel),
            Levels(repetitions, output.MaxRepetitionLevel));
    }

    protected abstract Task WriteAsync(
        ParquetRowGroupWriter writer, DataField output, List<int> values,
        ReadOnlyMemory<int>? definitions, ReadOnlyMemory<int>? repetitions);

    private static ReadOnlyMemory<int>? Levels(List<int> levels, int most) =>
        most > 0 ? levels.ToArray() : default(ReadOnlyMemory<int>?);
}

internal sealed class ColumnChunkData<T> : ColumnChunkData
    where T : struct
{
    public ColumnChunkData(DataField field, RawColumnData<T> raw, int rows)
        : base(field, raw, rows) => Values = raw.Values[..ValueCount].ToArray();

    public T[] Values { get; }

    protected override Task WriteAsync(
        ParquetRowGroupWriter writer, DataField output, List<int> values,
        ReadOnlyMemory<int>? definitions, ReadOnlyMemory<int>? repetitions) =>
        writer.WriteAllPartsAsync<T>(output, values.Select(index => Values[index]).ToArray(), definitions, repetitions, default);
}
