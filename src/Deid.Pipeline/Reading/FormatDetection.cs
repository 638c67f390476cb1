using Deid.Pipeline.Formats;
using Deid.Pipeline.Formats.Delimited;
using Deid.Pipeline.Formats.JsonLines;
using Deid.Pipeline.Formats.Records;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Reading;

/// <summary>Chooses a stream's format: by the option, then the extension, then the content.</summary>
internal static class FormatDetection
{
    public static bool IsParquet(ReadOnlySpan<byte> head, string? fileName) =>
        head.StartsWith("PAR1\x15"u8) || OfPath(fileName) == FormatName.Parquet;

    /// <summary><c>.txt</c> says nothing: people save records and tables under it.</summary>
    public static FormatName? OfPath(string? path) => Compressions.InnerExtension(path ?? "") switch
    {
        ".text" => FormatName.Records,
        ".csv" => FormatName.Csv,
        ".tsv" or ".tab" => FormatName.Tsv,
        ".jsonl" or ".ndjson" or ".json" => FormatName.Jsonl,
        ".parquet" or ".pq" => FormatName.Parquet,
        _ => null,
    };

    /// <param name="header">A table's header row. The records start after it.</param>
    public static StreamFormat Choose(
        ReadOnlySpan<byte> head, InputOptions options, string name, string? fileName, out Slice header)
    {
        header = default;
        FormatName? format = options.Format ?? OfPath(fileName) ?? OfContent(head, options);
        if (format is null or FormatName.Csv or FormatName.Tsv)
        {
            // Without a hint, a note that happens to have the word "text" on a line must not pass for a table.
            bool sure = format is not null || options.NamesColumns;
            Columns columns = new(options);
            CsvHeader? found = CsvHeader.Find(head, format == FormatName.Tsv ? "\t,;|"u8 : ",;\t|"u8, names =>
                names.Select(columns.Find).Any(columns.HoldsNote)
                && (sure || names.Select(columns.Find).Any(column => column.Is(Role.Patient | Role.Id))));
            if (found is not null)
            {
                header = found.Row;
                return new CsvFormat(options, found, head, name);
            }

            if (sure)
                throw new UsageException($"{name}, line 1: no header row with a text column: {columns.NoTextAdvice}");
        }

        if (format == FormatName.Jsonl)
            return new JsonLinesFormat(options);
        if (options.NamesColumns)
            throw new UsageException($"{name} has no columns, so the column options do not apply; --format names another format");
        return format == FormatName.Records ? new RecordsFormat(options, head) : new PlainTextFormat(options, fileName);
    }

    private static FormatName? OfContent(ReadOnlySpan<byte> head, InputOptions options)
    {
        ReadOnlySpan<byte> start = head[Lines.BlankLength(head)..];
        if (start is [(byte)'{', ..] && start[1..].TrimStart(Lines.Blanks) is [(byte)'"', ..])
            return FormatName.Jsonl;
        return !options.NamesColumns && RecordsFormat.FindStart(head, 0) >= 0 ? FormatName.Records : null;
    }
}
