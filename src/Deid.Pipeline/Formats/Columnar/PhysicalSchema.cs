using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;
using PhysicalType = Parquet.Meta.Type;

namespace Deid.Pipeline.Formats.Columnar;

/// <summary>What a column's stored values mean: a date, a decimal, an unsigned number, a string.</summary>
internal sealed record Annotation(ConvertedType? Converted, LogicalType? Logical, int? Precision, int? Scale);

/// <summary>
/// A file's schema with its columns' annotations taken off. Parquet.Net maps annotated values to .NET types and back,
/// which loses nanoseconds, wide decimals and the annotations that it does not know. Stored values pass through exactly,
/// and the annotations go back into the output's footer.
/// </summary>
internal sealed class PhysicalSchema
{
    private readonly FileMetaData _file;
    private readonly Dictionary<SchemaElement, Annotation> _annotations = new(ReferenceEqualityComparer.Instance);

    /// <param name="reader">A new reader, whose schema nobody has asked for.</param>
    /// <param name="makeOptional">The places of the columns that must be able to hold nulls.</param>
    public PhysicalSchema(ParquetReader reader, IReadOnlyCollection<int> makeOptional)
    {
        _file = reader.Metadata!;
        IEnumerable<SchemaElement> leaves = _file.Schema.Where(element => element is { NumChildren: null or 0, Type: not null });
        foreach ((int place, SchemaElement leaf) in leaves.Index())
        {
            _annotations[leaf] = new(leaf.ConvertedType, leaf.LogicalType, leaf.Precision, leaf.Scale);
            Annotate(leaf, Neutral(leaf));
            if (makeOptional.Contains(place))
                leaf.RepetitionType = FieldRepetitionType.OPTIONAL;
        }

        Schema = reader.Schema;
        Fields = Schema.GetDataFields();
    }

    public ParquetSchema Schema { get; }

    public DataField[] Fields { get; }

    public static ParquetOptions Options(CompressionMethod compression = CompressionMethod.Snappy) =>
        new() { UseBigDecimal = true, TreatByteArrayAsString = false, CompressionMethod = compression };

    public Annotation this[DataField field] => _annotations[field.SchemaElement!];

    /// <summary>Has a new writer use these very schema elements, where it would derive its own and rename nested ones.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The reader calls the same constructor, so it is kept.")]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, "Parquet.File.ThriftFooter", "Parquet")]
    public FileMetaData Adopt(ParquetWriter writer)
    {
        FileMetaData footer = new()
        {
            Version = 1,
            Schema = _file.Schema,
            RowGroups = [],
            KeyValueMetadata = _file.KeyValueMetadata,
            CreatedBy = $"deid version {typeof(PhysicalSchema).Assembly.GetName().Version!.ToString(3)}",
        };

        // Parquet.Net has no public way to do this. Its version is pinned, and a test reads such a file back.
        FieldInfo field = typeof(ParquetWriter).GetField("_footer", BindingFlags.Instance | BindingFlags.NonPublic)!;
        field.SetValue(writer, Activator.CreateInstance(field.FieldType, footer));
        return footer;
    }

    /// <summary>Puts the annotations back. Statistics go, as they were ordered by the stored values.</summary>
    public void Restore(FileMetaData footer)
    {
        foreach ((SchemaElement leaf, Annotation annotation) in _annotations)
            Annotate(leaf, annotation);
        foreach (ColumnChunk column in footer.RowGroups.SelectMany(group => group.Columns))
            column.MetaData!.Statistics = null;
    }

    // Bytes of a fixed length can only be written as a UUID or a decimal. A whole number of that length keeps every bit.
    private static Annotation Neutral(SchemaElement leaf) =>
        leaf.Type != PhysicalType.FIXED_LEN_BYTE_ARRAY ? new(null, null, null, null)
        : leaf.TypeLength == 16 ? new(null, new() { UUID = new() }, null, null)
        : leaf.TypeLength < 16
            ? new(ConvertedType.DECIMAL, null, Enumerable.Range(1, 38).First(digits =>
                BigDecimal.GetBufferSize(digits) == leaf.TypeLength), 0)
            : throw new DeidException(
                $"the Parquet column {leaf.Name} has a fixed length of over 16 bytes, which cannot be copied; drop or cast it");

    private static void Annotate(SchemaElement leaf, Annotation annotation) =>
        (leaf.ConvertedType, leaf.LogicalType, leaf.Precision, leaf.Scale) = annotation;
}
