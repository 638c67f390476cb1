using System.Text;
using System.Text.RegularExpressions;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Running;

public sealed class GraphTests
{
    public static readonly TheoryData<string> Extensions = ["text", "csv", "tsv", "jsonl"];

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Any_count_of_workers_and_any_format_gives_the_same_result(string extension)
    {
        List<InventedNote> notes = InventedNotes.Make(600, seed: 1);
        Scrubbing run = new("a." + extension) { Settings = Shifting };
        Scrubbed alone = (run with { Workers = 1 }).Run(InventedNotes.As(extension, notes));
        Assert.All((int[])[2, 16, 40], workers =>
            Assert.Equal(
                alone.Text, (run with { Workers = workers }).InChunksOf(700).Run(InventedNotes.As(extension, notes)).Text));
        Assert.Equal(new Scrubbing("a.text").Run(InventedNotes.As("text", notes)).Spans, alone.Spans);
        Assert.True(alone.Counts.Findings > 600);
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void The_input_may_be_cut_at_every_byte(string extension)
    {
        byte[] input = InventedNotes.As(extension, InventedNotes.Make(4, seed: 3));
        Scrubbing run = new("a." + extension);
        string expected = run.Run(input).Text;
        for (int size = 1; size <= input.Length; size++)
            Assert.Equal(expected, run.InChunksOf(size).Run(new Trickle(input, size)).Text);
    }

    [Fact]
    public void Tags_are_numbered_within_a_patient_in_order_of_first_appearance()
    {
        Scrubbed result = new Scrubbing("a.csv") { Settings = Shifting }.Run("""
            patient_id,text
            1,Dr. Okoro on 12/30/2018 at 617-555-0142
            2,Dr. Vanterpool and Dr. Okoro
            1,Dr. Vanterpool and DR. OKORO
            ,Dr. Okoro
            ,Dr. Vanterpool
            """);
        Assert.Equal(
            "1 2 1 2 3 1 1 1", string.Join(' ', Regex.Matches(result.Text, @" (\d+)\*\*").Select(match => match.Groups[1])));
    }

    [Fact]
    public void A_name_found_with_a_cue_is_removed_from_that_patients_later_notes_only()
    {
        string[] lines = new Scrubbing("a.csv").InChunksOf(1).Run("""
            patient_id,text
            1,awaiting zabrex input
            1,Dr. Zabrex aware.
            2,awaiting zabrex input
            1,awaiting zabrex input
            """).Text.Split('\n');
        Assert.Equal(
            [true, false, true, false], lines[1..].Select(line => line.Contains("zabrex", StringComparison.OrdinalIgnoreCase)));
    }

    [Fact]
    public void A_mask_has_one_star_for_each_code_point_that_is_not_white_space() => Assert.Equal(
        "Dr. ***** aware on ***** **\n****.",
        new Scrubbing("a.txt")
        {
            Settings =
            Shifting with { Replace = ReplaceMode.Mask }
        }.Run("Dr. Núñez aware on March 3,\n2019.").Text);

    [Fact]
    public void Shards_together_hold_exactly_the_records_of_one_run()
    {
        byte[] input =
            [.. InventedNotes.As("jsonl", InventedNotes.Make(200, seed: 2)), .. "bad\n{\"text\":\"a\"}\n{\"text\":\"b\"}\n"u8];
        Scrubbing run = new Scrubbing("a.jsonl").Skipping;
        Scrubbed whole = run.Run(input);
        Scrubbed[] shards = [.. Enumerable.Range(0, 3).Select(shard =>
            (run with { Options = run.Options with { Shard = new(shard, 3) } }).Run(input))];
        Assert.Equal(SortedLines(whole.Text), SortedLines(string.Concat(shards.Select(shard => shard.Text))));
        Assert.Equal(SortedLines(whole.Spans), SortedLines(string.Concat(shards.Select(shard => shard.Spans))));
        Assert.Equal(whole.Rejects, shards.SelectMany(shard => shard.Rejects));
        Assert.All(shards, shard => Assert.InRange(shard.Counts[Counter.Written], 30, 110));
    }

    // XXH3-128 of the empty input, from the algorithm's own test vectors. Another hash would move patients between shards.
    [Fact]
    public void The_hash_that_shards_go_by_is_fixed() =>
        Assert.Equal(new(0x99AA06D3014798D8, 0x6001C324468D497F), PatientKey.Of([]));

    [Theory]
    [MemberData(nameof(Extensions))]
    public void An_oversize_note_is_refused_or_set_aside_whole(string extension)
    {
        List<InventedNote> notes = InventedNotes.Make(9, seed: 4);
        Scrubbing run = new("a." + extension) { Options = new() { MaxNoteBytes = 1024 } };
        foreach (int lines in (int[])[100, 40_000])
        {
            notes[4] = notes[4] with { Text = string.Concat(Enumerable.Repeat("Okoro, x, y\n", lines)) };
            byte[] input = InventedNotes.As(extension, notes);
            Assert.Contains("over the limit of 1 KB", Assert.Throws<InputException>(() => run.Run(input)).Message);
            Scrubbed skipped = run.Skipping.Run(input);
            Assert.Equal(run.Run(InventedNotes.As(extension, notes.Except([notes[4]]))).Text, skipped.Text);
            Assert.Equal(InventedNotes.As(extension, [notes[4]]), skipped.Rejects);
            Assert.Equal(1, skipped.Counts[Counter.Skipped]);
        }
    }

    [Fact]
    public void An_unclosed_quote_is_refused_without_reading_on()
    {
        Trickle input =
            new(Encoding.UTF8.GetBytes("id,text\n1,a\n2,\"open\n" + string.Concat(Enumerable.Repeat("3,b\n", 2_000_000))), 4096);
        InputException error =
            Assert.Throws<InputException>(() => new Scrubbing("a.csv") { Options = new() { MaxNoteBytes = 1024 } }.Run(input));
        Assert.Matches("line 3: .*quote is never closed", error.Message);
        Assert.InRange(input.Served, 0, 400_000);
    }

    [Fact]
    public async Task A_reader_gives_every_note_in_order_as_valid_text()
    {
        List<InventedNote> notes = InventedNotes.Make(100, seed: 6);
        InputOptions options = new() { ChunkBytes = 300 };
        await using NoteSource source =
            await NoteSource.OpenAsync(new MemoryStream(InventedNotes.As("csv", notes)), "a.csv", options, "a.csv");
        List<InventedNote> read = [];
        await new NoteReader(source).ReadAsync(() => new NoteBatch(), new Pool<object>(() => new()), (_, _) => { }, batch =>
        {
            foreach (Row row in batch.Rows)
            {
                (int id, int patient) = (int.Parse(batch.IdOf(row), null), int.Parse(batch.Bytes[row.Patient], null));
                read.Add(new(id, patient, row.Date!.Value, Encoding.UTF8.GetString(batch.Text(row))));
            }
        }, default);
        Assert.Equal(notes, read);
    }

    private static IEnumerable<string> SortedLines(string text) => text.Split('\n').Order(StringComparer.Ordinal);

    private sealed class Trickle(byte[] bytes, int most) : MemoryStream(bytes)
    {
        public long Served { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer[..Math.Min(most, buffer.Length)]);
            Served += count;
            return count;
        }
    }
}
