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

    protected ColumnChunkData(DataField field, int[] definitions, int[] repetitions)
    {
        (_field, _definitions, _repetitions) = (field, definitions, repetitions);
        _valueAt = new int[_definitions.Length];
        _emptied = new bool[_definitions.Length];
        for (int entry = 0; entry < _definitions.Length; entry++)
            _valueAt[entry] = _definitions[entry] == field.MaxDefinitionLevel ? ValueCount++ : -1;
    }

    protected int ValueCount { get; }

    // Parquet.Net can choose the type itself, but by reflection that a native build cannot run.
    public static Task<ColumnChunkData> ReadAsync(ParquetRowGroupReader group, DataField field, CancellationToken cancel) =>
        field.ClrType == typeof(ReadOnlyMemory<byte>) ? ReadAsync<ReadOnlyMemory<byte>>(group, field, cancel)
        : field.ClrType == typeof(int) ? ReadAsync<int>(group, field, cancel)
        : field.ClrType == typeof(long) ? ReadAsync<long>(group, field, cancel)
        : field.ClrType == typeof(float) ? ReadAsync<float>(group, field, cancel)
        : field.ClrType == typeof(double) ? ReadAsync<double>(group, field, cancel)
        : field.ClrType == typeof(bool) ? ReadAsync<bool>(group, field, cancel)
        : field.ClrType == typeof(Guid) ? ReadAsync<Guid>(group, field, cancel)
        : field.ClrType == typeof(BigDecimal) ? ReadAsync<BigDecimal>(group, field, cancel)
        : field.ClrType == typeof(DateTime) ? ReadAsync<DateTime>(group, field, cancel)
        : throw new NotSupportedException();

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

    private static async Task<ColumnChunkData> ReadAsync<T>(ParquetRowGroupReader group, DataField field, CancellationToken cancel)
        where T : struct
    {
        T[] values = new T[group.GetMetadata(field)!.MetaData!.NumValues];
        if (field.MaxRepetitionLevel == 0 && values.Length != group.RowCount)
            throw new InvalidDataException();
        int[] definitions = new int[values.Length];
        int[] repetitions = field.MaxRepetitionLevel > 0 ? new int[values.Length] : [];
        await group.ReadRawAsync<T>(field, values,
            field.MaxDefinitionLevel > 0 ? definitions : default(Memory<int>?),
            field.MaxRepetitionLevel > 0 ? repetitions : default(Memory<int>?), cancel);
        return new ColumnChunkData<T>(field, values, definitions, repetitions);
    }

    private static ReadOnlyMemory<int>? Levels(List<int> levels, int most) =>
        most > 0 ? levels.ToArray() : default(ReadOnlyMemory<int>?);
}

internal sealed class ColumnChunkData<T> : ColumnChunkData
    where T : struct
{
    public ColumnChunkData(DataField field, T[] values, int[] definitions, int[] repetitions)
        : base(field, definitions, repetitions) => Values = values.Length == ValueCount ? values : values[..ValueCount];

    public T[] Values { get; }

    protected override Task WriteAsync(
        ParquetRowGroupWriter writer, DataField output, List<int> values,
        ReadOnlyMemory<int>? definitions, ReadOnlyMemory<int>? repetitions) =>
        writer.WriteAllPartsAsync<T>(output, values.Select(index => Values[index]).ToArray(), definitions, repetitions, default);
}
