using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats.Columnar;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Surrogates.Keys;
using Parquet;
using Parquet.Data;
using Parquet.Schema;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Formats;

/// <summary>
/// The two files hold invented rows. DuckDB wrote every-type.parquet, with nested, unsigned, nanosecond and 38-digit columns;
/// hyparquet-writer wrote required-and-fixed.parquet.
/// </summary>
public sealed class ParquetTests
{
    private static readonly Scrubbing Parquet = new("notes.parquet") { Settings = Shifting };

    [Theory]
    [InlineData("every-type.parquet")]
    [InlineData("required-and-fixed.parquet")]
    public async Task Other_columns_keep_their_types_and_values(string name)
    {
        Scrubbed result = Parquet.InChunksOf(40).Run(Fixture(name));
        Assert.Equal(await SchemaAsync(Fixture(name)), await SchemaAsync(result.Bytes));
        Dictionary<string, List<string>> before = await ValuesAsync(Fixture(name)), after = await ValuesAsync(result.Bytes);
        Assert.True(result.Result.Unscanned.Count >= 4);
        Assert.All(result.Result.Unscanned, column => Assert.Equal(before[column], after[column]));
        Assert.StartsWith(Okoro, after["text"][0]);
        Assert.DoesNotContain("Okoro", Encoding.Latin1.GetString(result.Bytes));
    }

    [Fact]
    public async Task Typed_dates_move_by_whole_days_or_become_null_even_where_they_were_required()
    {
        Dictionary<string, List<string>> before = await ValuesAsync(Fixture("every-type.parquet"));
        Dictionary<string, List<string>> after = await ValuesAsync(Parquet.Run(Fixture("every-type.parquet")).Bytes);
        Assert.Equal(1993, long.Parse(after["chartdate"][0], null) - long.Parse(before["chartdate"][0], null));
        Assert.Equal(1993 * TimeSpan.MicrosecondsPerDay,
            long.Parse(after["charttime"][0], null) - long.Parse(before["charttime"][0], null));
        Assert.Equal(["null", "null", "null"],
            (await ValuesAsync((Parquet with { Settings = Usual }).Run(Fixture("required-and-fixed.parquet")).Bytes))["date"]);
    }

    [Fact]
    public async Task Shards_split_nested_rows_and_pseudonyms_stay_integers()
    {
        SecretKey key = new(new byte[SecretKey.Length]);
        List<string> ids = [], lists = [];
        for (int shard = 0; shard < 2; shard++)
        {
            Scrubbing run = Parquet with
            {
                Options = new() { Shard = new(shard, 2), PseudonymizeIds = true },
                Settings =
                Usual with { Key = key }
            };
            Dictionary<string, List<string>> values = await ValuesAsync(run.Run(Fixture("every-type.parquet")).Bytes);
            ids.AddRange(values["note_id"]);
            lists.AddRange(values["l.list.element"]);
        }

        using IdPseudonyms pseudonyms = new(key);
        Assert.Equal(Enumerable.Range(0, 5).Select(id => $"{pseudonyms.Of(IdKind.Note, id)}").Order(), ids.Order());
        Assert.Equal((await ValuesAsync(Fixture("every-type.parquet")))["l.list.element"].Order(), lists.Order());
    }

    [Fact]
    public async Task Notes_get_the_findings_that_they_get_as_records_and_a_bad_row_is_named()
    {
        List<InventedNote> notes = InventedNotes.Make(60, seed: 5);
        Assert.Equal(new Scrubbing("a.text").Run(InventedNotes.As("text", notes)).Spans,
            Parquet.InChunksOf(500).Run(await WriteAsync(notes)).Spans);

        notes[41] = notes[41] with { Text = new('x', 2000) };
        Scrubbing limited = Parquet with { Options = new InputOptions { MaxNoteBytes = 1000 } };
        byte[] file = await WriteAsync(notes);
        Assert.StartsWith(
            "notes.parquet, row 42: the note is over", Assert.Throws<InputException>(() => limited.Run(file)).Message);
        Scrubbed skipped = limited.Skipping.Run(file);
        Assert.Equal((59, 1), ((await ValuesAsync(skipped.Bytes))["id"].Count, skipped.Counts[Counter.Skipped]));
        Assert.StartsWith("{\"row\":42,\"id\":\"42\"", Encoding.UTF8.GetString(skipped.Rejects));
    }

    [Fact]
    public void A_truncated_file_is_refused() =>
        Assert.Contains(
            "truncated", Assert.Throws<InputException>(() => Parquet.Run(Fixture("every-type.parquet")[..^20])).Message);

    private static byte[] Fixture(string name) => File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "Formats", name));

    private static async Task<byte[]> WriteAsync(List<InventedNote> notes)
    {
        DataField[] fields = [new DataField<int>("id"), new DataField<long>("patient_id"),
            new DataField<DateTime>("date"), new DataField<string>("text")];
        MemoryStream file = new();
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new(fields), file))
        {
            foreach (InventedNote[] rows in notes.Chunk(25))
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync<int>(fields[0], rows.Select(note => note.Id).ToArray());
                await group.WriteAsync<long>(fields[1], rows.Select(note => (long)note.Patient).ToArray());
                await group.WriteAsync<DateTime>(fields[2], rows.Select(note => note.Date.ToDateTime(default)).ToArray());
                await group.WriteAsync(fields[3], rows.Select(note => note.Text).ToArray());
            }
        }

        return file.ToArray();
    }

    private static async Task<string[]> SchemaAsync(byte[] file)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(new MemoryStream(file));
        return [.. reader.Metadata!.Schema.Select(element => System.Text.Json.JsonSerializer.Serialize(element))];
    }

    /// <summary>Each column's stored entries, with their levels where they are nested.</summary>
    private static async Task<Dictionary<string, List<string>>> ValuesAsync(byte[] file)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(new MemoryStream(file), PhysicalSchema.Options());
        Dictionary<string, List<string>> columns = [];
        foreach (DataField field in new PhysicalSchema(reader, []).Fields)
        {
            List<string> entries = columns[string.Join('.', field.Path.ToList())] = [];
            for (int group = 0; group < reader.RowGroupCount; group++)
            {
                using RawColumnData raw = await reader.OpenRowGroupReader(group).ReadRawColumnDataBaseAsync(field);
                entries.AddRange(Entries((dynamic)raw, field));
            }
        }

        return columns;
    }

    private static List<string> Entries<T>(RawColumnData<T> raw, DataField field)
        where T : struct
    {
        List<string> entries = [];
        for (int i = 0, value = 0; i < (field.MaxDefinitionLevel > 0 ? raw.DefinitionLevels.Length : raw.Values.Length); i++)
        {
            object shown = field.MaxDefinitionLevel > 0 && raw.DefinitionLevels[i] < field.MaxDefinitionLevel
                ? "null"
                : raw.Values[value++];
            string levels = field.MaxRepetitionLevel > 0 ? $" {raw.DefinitionLevels[i]} {raw.RepetitionLevels[i]}" : "";
            entries.Add((shown is ReadOnlyMemory<byte> bytes ? Encoding.Latin1.GetString(bytes.Span) : shown) + levels);
        }

        return entries;
    }
}
