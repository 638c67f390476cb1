using System.Text;
using System.Text.Json;

namespace Deid.Cli.Tests;

public sealed class ScoreCommandTests : IDisposable
{
    private const string Note = "Café: Dr. Okoro, 12/30/2018";
    private const string Gold = $$"""{"id":"1","text":"{{Note}}","spans":[{"start":10,"end":15},{"start":17,"end":27}]}""";
    private readonly string _folder = Directory.CreateTempSubdirectory("deid-score-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public async Task Classic_gold_is_scored_from_its_notes_in_one_command(string encoding)
    {
        string records = $"START_OF_RECORD=1||||1||||\n{Note}\n||||END_OF_RECORD\nSTART_OF_RECORD=1||||2||||\nDr. Lindqvist\n||||END_OF_RECORD\n";
        File.WriteAllText(At("id.text"), records, Encoding.GetEncoding(encoding));
        File.WriteAllText(At("id.deid"), "Patient 1  Note 1\n10  10  15\n17  17  27\n", Encoding.GetEncoding(encoding));

        JsonElement score = await ScoreAsync(At("id.deid"), "--text", At("id.text"));

        Assert.Equal(1, score.GetProperty("word_recall").GetDouble());
        Assert.Equal(1, score.GetProperty("false_positives").GetInt32());
        Assert.Equal(1, score.GetProperty("notes_only_in_found").GetInt32());
    }

    [Fact]
    public async Task A_brat_folder_pairs_with_a_run_on_it()
    {
        Write("brat/icu/7.txt", Note);
        Write("brat/icu/7.ann", "T1\tNAME 10 15\tOkoro\nT2\tDATE 17 27\t12/30/2018\n");
        Assert.Equal(0, (await RunAsync("run", At("brat"), "-o", At("clean"), "--spans", At("spans.jsonl"))).Status);

        JsonElement score = await ScoreAsync(At("brat"), At("spans.jsonl"));

        Assert.Equal(1, score.GetProperty("word_recall").GetDouble());
        Assert.Equal(1, score.GetProperty("precision_by_category").GetProperty("date").GetProperty("precision").GetDouble());
        Assert.Equal(0, score.GetProperty("notes_only_in_found").GetInt32());
    }

    [Fact]
    public async Task Misses_go_to_an_owner_only_file_and_nowhere_else()
    {
        string found = Write("found", """{"id":"1","spans":[{"start":0,"end":4},{"start":17,"end":27}]}""");
        Write("misses", "old");

        (int status, string output, string errors) =
            await RunAsync("score", Write("gold", Gold), found, "--misses", At("misses"), "--false-findings", At("false"), "--force");

        Assert.Equal(0, status);
        Assert.DoesNotContain("Okoro", output + errors);
        Assert.Contains("\"text\":\"Okoro\"", Assert.Single(File.ReadAllLines(At("misses"))));
        Assert.Contains("\"text\":\"Café\"", Assert.Single(File.ReadAllLines(At("false"))));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(At("misses")));
    }

    [Theory]
    [InlineData(1, "no such file", "@gold @absent --misses @new")]
    [InlineData(1, "folder does not exist", "@gold --misses @new --false-findings @absent/list")]
    [InlineData(1, "no such site folder", "@gold --site @absent")]
    [InlineData(2, "written over", "@gold --misses @gold --force")]
    [InlineData(2, "written over", "@gold --misses @new --false-findings @new")]
    [InlineData(2, "--force", "@gold --misses @other")]
    [InlineData(2, "file of its own", "@gold --misses -")]
    [InlineData(2, "already made", "@gold @other --no-builtin-lists")]
    [InlineData(2, "neither an option", "@gold --jsno")]
    [InlineData(2, "pipe", "@gold -")]
    public async Task A_failure_has_its_status_and_changes_no_file(int expected, string cause, string args)
    {
        string[] files = [Write("gold", Gold), Write("other", Gold)];

        (int status, string output, string errors) =
            await RunAsync(["score", .. args.Split(' ').Select(arg => arg[0] == '@' ? At(arg[1..]) : arg)]);

        Assert.Equal((expected, ""), (status, output));
        Assert.Contains(cause, errors);
        Assert.Equal(files, Directory.GetFiles(_folder).Order());
        Assert.All(files, file => Assert.Equal(Gold, File.ReadAllText(file)));
    }

    private static async Task<(int Status, string Output, string Errors)> RunAsync(params string[] args)
    {
        StringWriter output = new(), errors = new();
        return (await DeidApp.RunAsync(args, output, errors), output.ToString(), errors.ToString());
    }

    private static async Task<JsonElement> ScoreAsync(params string[] args)
    {
        (int status, string output, string errors) = await RunAsync(["score", "--json", .. args]);
        Assert.True(status == 0, errors);
        return JsonElement.Parse(output);
    }

    private string At(string name) => Path.Combine(_folder, name);

    private string Write(string name, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), content);
        return At(name);
    }
}
