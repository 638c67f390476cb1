using System.Text.Json;

namespace Deid.Cli.Tests;

/// <summary><c>--learn</c></summary>
public sealed class FirstPassTests : IDisposable
{
    private readonly Workspace _folder = new Workspace().With("in.csv", InventedSite.Csv);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_gives_the_bytes_of_two_commands_and_writes_no_site()
    {
        _folder.With("ours/lists/ward_names.txt", "sepsis").With("ours/known.csv", "patient_id,type,value\n5,name,beds\n");
        _folder.Do("run ~/in.csv -o ~/one --site ~/ours --learn --summary ~/summary");
        Assert.Equal(["in.csv", "one", "ours", "summary"], _folder.Names);
        _folder.Do("learn ~/in.csv -o ~/site --site ~/ours");
        _folder.Do("run ~/in.csv -o ~/two --site ~/ours --site ~/site");
        Assert.Equal(_folder.Read("two"), _folder.Read("one"));
        Assert.DoesNotContain([.. InventedSite.Unmarked, "sepsis", "beds"], _folder.Read("one").Contains);

        JsonElement summary = JsonElement.Parse(_folder.Read("summary"));
        Assert.True(summary.GetProperty("settings").GetProperty("learn").GetBoolean());
        Assert.True(summary.GetProperty("site_files_sha256").TryGetProperty("(learned) known.csv", out _));
        Assert.DoesNotContain(InventedSite.Unmarked, _folder.Read("summary").Contains);
    }

    [Theory]
    [InlineData("--learn")]
    [InlineData("--site ~/site")]
    public void Shards_agree_with_an_unsharded_run(string option)
    {
        _folder.Do("learn ~/in.csv -o ~/site");
        _folder.Do("run ~/in.csv -o ~/whole --learn");
        for (int shard = 0; shard < 3; shard++)
            _folder.Do($"run ~/in.csv -o ~/{shard} --shard {shard}/3 {option}");
        Assert.Equal(Rows("whole"), Rows("0", "1", "2"));
    }

    [Theory]
    [InlineData("run ~/in.csv -o ~/taken", "taken exists")]
    [InlineData("run ~/in.csv -o ~/out --spans ~/taken", "taken exists")]
    [InlineData("run ~/in.csv -o ~/none/out", "its folder does not exist")]
    [InlineData("run ~/in.csv -o ~/out --replace surrogate", "need --key-file")]
    [InlineData("run ~/in.csv -o - --resume", "--resume does not work")]
    [InlineData("run ~/in.csv -o ~/out --no-text", "leaves no notes")]
    [InlineData("review ~/in.csv -o ~/taken", "taken exists")]
    [InlineData("run - -o ~/out", "standard input can be read only once")]
    [InlineData("review - -o ~/out", "standard input can be read only once")]
    public void What_would_stop_the_second_pass_shows_before_the_first_meets_a_bad_record(string command, string message)
    {
        _folder.With("in.csv", InventedSite.Csv + "bad\n").With("taken", "x");
        Assert.Contains(message, _folder.Run(command + " --learn").Errors);
        Assert.Equal(["in.csv", "taken"], _folder.Names);
    }

    [LinuxFact]
    public void A_named_pipe_is_refused()
    {
        Outcome outcome = _folder.Shell("mkfifo pipe.csv; cat in.csv >pipe.csv & deid run pipe.csv -o out --learn");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("pipe.csv can be read only once", outcome.Errors);
    }

    [Fact]
    public void Each_warning_is_given_once()
    {
        _folder.With("in.csv", $"A title\n{InventedSite.Csv}bad\n").With("ours/notes", "");
        const string Command = "run ~/in.csv -o ~/out --site ~/ours --on-error skip --force --quiet";
        Outcome plain = _folder.Run(Command);
        Assert.Equal(3, plain.Errors.Split("warning:").Length - 1);
        Assert.Equal(plain, _folder.Run(Command + " --learn"));
    }

    [LinuxFact]
    public void A_broken_run_resumes_with_what_it_learns_again()
    {
        _folder.With("in.csv", InventedSite.Csv + string.Concat(Enumerable.Range(0, 40_000).Select(note => $"{note % 90},Seen by Dr. Quennick.\n")));
        Assert.Equal(1, _folder.Shell("ulimit -f 700; DOTNET_EnableWriteXorExecute=0 deid run in.csv -o out --learn").Status);
        Assert.Contains("the settings", _folder.Run("run ~/in.csv -o ~/out --resume").Errors);
        Assert.Contains("resumed after", _folder.Do("run ~/in.csv -o ~/out --resume --learn").Errors);
        _folder.Do("run ~/in.csv -o ~/whole --learn");
        Assert.Equal(_folder.Read("whole"), _folder.Read("out"));
    }

    [Fact]
    public void A_review_shows_what_was_learned()
    {
        _folder.Do("review ~/in.csv -o ~/page --learn");
        _folder.Do("review ~/in.csv -o ~/plain");
        Assert.Contains("Wardname", _folder.Read("page"));
        Assert.NotEqual(_folder.Read("plain").Split("Wardname").Length, _folder.Read("page").Split("Wardname").Length);
    }

    private string[] Rows(params string[] names) =>
        [.. names.SelectMany(name => File.ReadLines(_folder[name]).Skip(1)).Order(StringComparer.Ordinal)];
}
