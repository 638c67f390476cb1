using System.IO.Pipelines;
using System.Text;

namespace Deid.Pipeline.Tests.Library;

public sealed class StreamTests
{
    private static readonly Scrubber Usual = new();

    private sealed class Listener(Action<ScrubProgress> hear) : IProgress<ScrubProgress>
    {
        public void Report(ScrubProgress value) => hear(value);
    }

    [Theory]
    [InlineData("text", 1)]
    [InlineData("csv", 3)]
    [InlineData("jsonl", 16)]
    public async Task A_stream_gets_what_a_run_gives_and_stays_open(string format, int workers)
    {
        byte[] archive = InventedNotes.As(format, InventedNotes.Make(5000, seed: 1));
        MemoryStream input = new(archive), output = new();
        List<ScrubProgress> heard = [];
        ScrubResult result = await Usual.ScrubAsync(input, output, new() { Workers = workers }, new Listener(heard.Add));
        Scrubbed run = new Scrubbing($"notes.{format}").Run(archive);
        Assert.Equal(run.Bytes, output.ToArray());
        Assert.Equal((5000, run.Counts.Findings), (result.Notes, result.Findings));
        Assert.InRange(heard[0].Notes, 1, 4999);
        Assert.Equal((5000, 1.0), (heard[^1].Notes, heard[^1].Fraction));
        Assert.True(input.CanRead && output.CanWrite);
    }

    [Fact]
    public async Task Parquet_goes_to_a_stream_that_cannot_seek()
    {
        byte[] table = File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "Formats", "every-type.parquet"));
        Pipe pipe = new(new(pauseWriterThreshold: 0));
        await Usual.ScrubAsync(new MemoryStream(table), pipe.Writer.AsStream());
        await pipe.Writer.CompleteAsync();
        MemoryStream output = new();
        await pipe.Reader.CopyToAsync(output);
        Assert.Equal(new Scrubbing("notes.parquet").Run(table).Bytes, output.ToArray());
    }

    [Fact]
    public async Task Options_name_the_columns_and_the_encoding()
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(850)!;
        MemoryStream output = new();
        ScrubResult result = await Usual.ScrubAsync(
            new MemoryStream(encoding.GetBytes("who\tno\tday\tbody\n1\t1\t2019-03-04\tDr. Núñez, 37°\n")), output,
            new() { Format = FormatName.Tsv, Encoding = "ibm850", TextColumns = ["body"], DateColumns = ["day"], PatientColumn = "who", IdColumn = "no" });
        Assert.Equal($"who\tno\tday\tbody\n1\t1\t\t{Scrubbing.Okoro}, 37°\n", encoding.GetString(output.ToArray()));
        Assert.Equal(["who", "no"], result.UnscannedColumns);
    }

    [Fact]
    public async Task A_bad_record_is_named_and_not_quoted()
    {
        MemoryStream output = new();
        DeidException error = await Assert.ThrowsAnyAsync<DeidException>(() =>
            Usual.ScrubAsync(Open("{\"text\":\"fine\"}\n{\"text\":\"Dr. Okoro\n"), output));
        Assert.StartsWith("the input, line 2", error.Message);
        Assert.DoesNotContain("Okoro", error + Encoding.UTF8.GetString(output.ToArray()));
        await Assert.ThrowsAnyAsync<DeidException>(() => Usual.ScrubAsync(Open("fine"), output, new() { Workers = 0 }));
    }

    [Fact]
    public async Task Cancelling_stops_a_run_and_a_read_that_waits()
    {
        using CancellationTokenSource cancel = new();
        Task waiting = Usual.ScrubAsync(new Pipe().Reader.AsStream(), Stream.Null, cancellationToken: cancel.Token);
        MemoryStream input = new(InventedNotes.As("csv", InventedNotes.Make(40_000, seed: 2)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Usual.ScrubAsync(input, Stream.Null, new() { Workers = 1 }, new Listener(_ => cancel.Cancel()), cancel.Token));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        Assert.True(input.Position < input.Length);
    }

    private static MemoryStream Open(string text) => new(Encoding.UTF8.GetBytes(text));
}
