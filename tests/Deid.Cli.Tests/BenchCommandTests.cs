namespace Deid.Cli.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private const string Note = "Abdomen soft. Seen by Dr. Okoro, call 617-555-0142.";
    private readonly string _folder = Directory.CreateTempSubdirectory("deid-bench-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task It_reports_filters_stages_and_workers_without_a_file_or_note_text()
    {
        string input = Write($"id,text\n1,\"{Note}\"\n2,\"{Note}\"\n");

        (int status, string output, string errors) = await BenchAsync(input, "--workers", "3");

        Assert.Equal((0, ""), (status, errors));
        Assert.Contains("Notes: 2. Findings: 4.", output);
        Assert.Matches(@"(?m)^phones .*% +2\r?$", output);
        Assert.Matches(@"(?s)read \(serial\).*find \(parallel\).*settle \(partitioned\).*\n1 .*\n2 .*\n3 ", output);
        Assert.DoesNotMatch("(?i)abdomen|okoro|555-0142", output);
        Assert.Equal([input], Directory.GetFileSystemEntries(_folder));
    }

    [Fact]
    public async Task It_reads_no_further_than_the_size()
    {
        string input = Write($"id,text\n{string.Concat(Enumerable.Repeat($"1,{new string('.', 4000)}\n", 200))}2,a cell,too many\n");

        Assert.Equal(0, (await BenchAsync(input, "--size", "1KB", "--workers", "1")).Status);
        Assert.Contains("line 202", (await BenchAsync(input)).Errors);
    }

    [Theory]
    [InlineData("-", 2, "not a pipe")]
    [InlineData(null, 1, "no notes to measure")]
    public async Task It_says_why_an_input_cannot_be_measured(string? input, int expected, string cause)
    {
        (int status, string output, string errors) = await BenchAsync(input ?? Write("id,text\n"));

        Assert.Equal((expected, ""), (status, output));
        Assert.Contains(cause, errors);
    }

    private static async Task<(int Status, string Output, string Errors)> BenchAsync(params string[] args)
    {
        StringWriter output = new(), errors = new();
        return (await DeidApp.RunAsync(["bench", .. args], output, errors), output.ToString(), errors.ToString());
    }

    private string Write(string csv)
    {
        string path = Path.Combine(_folder, "notes.csv");
        File.WriteAllText(path, csv);
        return path;
    }
}
