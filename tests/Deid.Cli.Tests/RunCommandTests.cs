using System.Text;
using System.Text.Json;
using static Deid.Cli.Tests.Workspace;

namespace Deid.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private const string Csv = "id,patient_id,unit,text\n1,4,MICU,Dr. Okoro\n";

    private readonly Workspace _folder = new Workspace().With("in.csv", Csv);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("run ~/in.csv")]
    [InlineData("run --bogus -o ~/out")]
    [InlineData("run ~/in.csv -o ~/out --workers 0")]
    [InlineData("run ~/in.csv -o ~/out --shard 2/2")]
    [InlineData("run ~/in.csv -o ~/out --replace surrogate")]
    [InlineData("run ~/in.csv -o ~/out --pseudonymize-ids")]
    [InlineData("run ~/in.csv -o ~/out --encoding nonsense")]
    [InlineData("run ~/in.csv -o ~/out --text-column body")]
    [InlineData("run ~/in.csv -o ~/out --spans ~/out")]
    [InlineData("run ~/in.csv -o ~/in.csv --force")]
    [InlineData("run ~/in.csv -o ~/out --summary ~/./in.csv --force")]
    [InlineData("run ~/. -o ~/inside")]
    [InlineData("run ~/in.csv -o - --resume")]
    public void Wrong_usage_exits_2_and_touches_nothing(string arguments)
    {
        Outcome outcome = _folder.Run(arguments);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.NotEmpty(outcome.Errors);
        Assert.Equal(["in.csv"], _folder.Names);
        Assert.Equal(Csv, _folder.Read("in.csv"));
    }

    [Fact]
    public void An_output_is_replaced_only_by_force_and_only_by_a_complete_one()
    {
        _folder.With("out", "old").With("bad.csv", Csv + "2,4\n");
        Assert.Contains("--force", _folder.Run("run ~/in.csv -o ~/out").Errors);
        Assert.Equal(1, _folder.Run("run ~/bad.csv -o ~/out --force --spans ~/spans --summary ~/summary").Status);
        Assert.Equal("old", _folder.Read("out"));
        Assert.Equal("", _folder.Do("run ~/in.csv -o ~/out --force --quiet").Errors);
        Assert.Equal(Csv.Replace("Dr. Okoro", Okoro), _folder.Read("out"));
        Assert.Equal(["bad.csv", "in.csv", "out"], _folder.Names);
    }

    [Fact]
    public void Skipped_records_are_set_aside_and_the_summary_adds_up_without_secrets()
    {
        _folder.With("in.csv", Csv + "2,Dr. Okoro\n").With("c", "Date offset = 7654").With("site/lists/keep.txt", "x");
        Outcome outcome = _folder.Run("run ~/in.csv -o ~/out --on-error skip --summary ~/s --config ~/c --site ~/site");
        Assert.Equal(3, outcome.Status);
        Assert.Equal("id,patient_id,unit,text\n2,Dr. Okoro\n", _folder.Read("out.rejects"));
        Assert.True(_folder.IsOwnerOnly("out.rejects"));
        Assert.Matches("(?s)in.csv, line 3: .*name 1.*not scanned: id, patient_id, unit", outcome.Errors);

        JsonElement summary = JsonDocument.Parse(_folder.Read("s")).RootElement;
        Assert.Equal([2, 1, 1, 1], ((string[])["records_in", "records_out", "records_skipped", "findings"]).Select(name =>
            summary.GetProperty(name).GetInt32()));
        Assert.Equal(64, summary.GetProperty("builtin_lists_sha256").GetString()!.Length);
        Assert.StartsWith("2d711642b726", summary.GetProperty("site_files_sha256").EnumerateObject().Single().Value.GetString());
        Assert.DoesNotMatch(@"Okoro|\b7654\b", _folder.Read("s") + outcome.Errors);

        _folder.With("in.csv", Csv).Do("run ~/in.csv -o ~/out --on-error skip --force");
        Assert.DoesNotContain("out.rejects", _folder.Names);
    }

    [Fact]
    public void What_had_to_be_assumed_is_said_even_when_quiet()
    {
        File.WriteAllText(_folder["in.csv"], "date,text\n03/04/2019,café\n", Encoding.Latin1);
        string notices = _folder.Do("run ~/in.csv -o ~/out --quiet").Errors;
        Assert.Matches("(?s)read as Windows-1252.*1 date emptied.*1 record with an ambiguous date", notices);
    }

    [Fact]
    public void A_folder_is_one_note_a_file_in_its_own_encoding()
    {
        _folder.With("in/a.txt", "Dr. Okoro").With("in/sub/empty", "")
            .With("in/.hidden", "Okoro").With("in/scan.pdf", "%PDF-1.4 Okoro");
        File.WriteAllText(_folder["in/sub/b.txt"], "Dr. Vanterpool", Encoding.Unicode);
        Assert.Contains("scan.pdf: the file is not plain text", _folder.Run("run ~/in -o ~/out").Errors);
        Assert.Equal(["in", "in.csv"], _folder.Names);

        Assert.Equal(3, _folder.Run("run ~/in -o ~/out/ --on-error skip --spans ~/spans").Status);
        Assert.Equal(
            (Okoro, "", "scan.pdf\n"), (_folder.Read("out/a.txt"), _folder.Read("out/sub/empty"), _folder.Read("out.rejects")));
        Assert.Equal([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Okoro)], File.ReadAllBytes(_folder["out/sub/b.txt"]));
        Assert.Equal(3, Directory.GetFiles(_folder["out"], "*", SearchOption.AllDirectories).Length);
        Assert.Contains("{\"id\":\"sub/b.txt\",\"patient_id\":null,", _folder.Read("spans"));

        Assert.Equal(3, _folder.With("out/mine", "kept").Run("run ~/in -o ~/out --on-error skip --force").Status);
        Assert.Equal("kept", _folder.Read("out/mine"));
        Assert.Contains("does not work with a folder", _folder.Run("run ~/in -o ~/other --resume").Errors);
    }

    [Fact]
    public void Explain_shows_findings_kept_candidates_and_evidence() =>
        Assert.Matches("(?s)removed 4-9 \"Okoro\"  Last Name \\(STitle\\).*\n +\\+.*kept +21-25 \"10/5\"",
            _folder.Do("explain", "Dr. Okoro aware. PSV 10/5").Output);

    [LinuxFact]
    public void Pipes_and_compression_work_on_both_sides()
    {
        Outcome outcome = _folder.Shell(
            "gzip < in.csv | deid run - -o a.csv.zst && deid run a.csv.zst -o - --compress gzip | gunzip; echo end");
        Assert.Equal(Csv.Replace("Dr. Okoro", Okoro) + "end\n", outcome.Output);
        Assert.Contains("\"Okoro\"", _folder.Shell("echo Dr. Okoro | deid explain").Output);
    }

    [LinuxFact]
    public void A_link_does_not_get_the_input_overwritten_and_a_named_pipe_stays_one()
    {
        Assert.Equal(2, _folder.Shell("ln -s . here; deid run in.csv -o here/in.csv --force").Status);
        Assert.Equal(2, _folder.Shell("deid run - -o in.csv --force < in.csv").Status);
        Assert.Contains(
            Okoro, _folder.Shell("mkfifo pipe; cat pipe & deid run in.csv -o pipe; wait; test -p pipe && echo fifo").Output);
        Assert.Equal(["here", "in.csv", "pipe"], _folder.Names);
    }

    [LinuxFact]
    public void A_full_disk_and_a_closed_pipe_are_failures_with_a_cause()
    {
        _folder.With("big.csv", Csv + string.Concat(Enumerable.Repeat("2,4,MICU,resting comfortably in bed\n", 20_000)));
        Outcome full = _folder.Shell("deid run in.csv -o - > /dev/full"), closed =
            _folder.Shell("deid run big.csv -o - | head -c 1");
        Assert.Equal((1, 1), (full.Status, closed.Status));
        Assert.Contains("no space is left", full.Errors);
        Assert.Contains("the pipe was closed", closed.Errors);
    }
}
