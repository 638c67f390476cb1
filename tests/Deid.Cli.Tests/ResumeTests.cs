using System.Diagnostics;
using System.Text.Json;

namespace Deid.Cli.Tests;

public sealed class ResumeTests : IDisposable
{
    private const int Notes = 24_000;
    private const string Options = "--on-error skip --config ~/c --quiet";
    private static readonly string[] Suffixes = [".csv.gz", ".spans", ".rejects"];

    private readonly Workspace _folder = new();

    // Names recur without their cue, so the output is only right if memory and tag numbers survive the break.
    public ResumeTests()
    {
        Random random = new(1);
        string filler = string.Concat(Enumerable.Repeat("Resting comfortably. ", 12));
        string Name() => $"Zab{(char)random.Next('a', 'z')}rex";
        _folder.With("c", "Date offset = 9")
            .With("in.csv", "id,patient_id,text\n" + string.Concat(Enumerable.Range(0, Notes).Select(id =>
            id % 997 == 0 ? "bad\n"
            : $"{id},{random.Next(900)},\"Dr. {Name()} aware 12/30/2018.\n{filler} awaiting {Name().ToLowerInvariant()} input\"\n")));
    }

    public void Dispose() => _folder.Dispose();

    [LinuxFact]
    public void After_real_kills_at_many_points_the_bytes_are_those_of_an_unbroken_run()
    {
        Assert.Equal(3, _folder.Run(Command("whole")).Status);
        long size = new FileInfo(_folder["whole.spans"]).Length;
        int kills = 0;
        for (int step = 0; step <= 12 && !File.Exists(_folder["out.csv.gz"]); step++)
        {
            using Process run = StartUntil($"--resume --workers {(step % 3 * 8) + 1}", size * step / 12);
            run.Kill();
            run.WaitForExit();
            kills += run.ExitCode == 137 ? 1 : 0;
        }

        bool unfinished = File.Exists(_folder["out.csv.gz.checkpoint"]);
        Assert.Equal(3, _folder.Run(Command("out") + " --resume --summary ~/s").Status);
        AssertSameOutputs();
        Assert.InRange(kills, 4, 13);
        Assert.Equal(unfinished, Resumed() > Notes / 2);
        Assert.DoesNotContain(_folder.Names, name =>
            name.EndsWith("partial", StringComparison.Ordinal) || name.EndsWith("checkpoint", StringComparison.Ordinal));
    }

    [LinuxFact]
    public void An_interrupt_leaves_a_private_checkpoint_that_fits_only_the_same_input_and_settings()
    {
        Process run = StartUntil("--workers 1", 500_000);
        _folder.Shell($"kill -TERM {run.Id}");
        Outcome stopped = Workspace.Finish(run);
        Assert.Equal(1, stopped.Status);
        Assert.Contains("interrupted; the same command with --resume", stopped.Errors);
        Assert.DoesNotContain("out.csv.gz", _folder.Names);
        Assert.True(_folder.IsOwnerOnly("out.csv.gz.checkpoint"));
        Assert.DoesNotMatch("(?i)zab.rex|resting", _folder.Read("out.csv.gz.checkpoint"));

        Assert.Contains("the settings", _folder.Run(Command("out") + " --resume --replace mask").Errors);
        Assert.Contains("the settings", _folder.With("c", "Date offset = 8").Run(Command("out") + " --resume").Errors);
        _folder.With("c", "Date offset = 9");
        (string input, DateTime time) = (_folder.Read("in.csv"), File.GetLastWriteTimeUtc(_folder["in.csv"]));
        Assert.Contains("the input has changed", _folder.With("in.csv", input + "\n").Run(Command("out") + " --resume").Errors);
        Rewrite(input.Replace("Resting", "Nesting"), time);
        Assert.Contains("the input has changed", _folder.Run(Command("out") + " --resume").Errors);
        Rewrite(input, time);

        // A power cut may lose any of the last writes.
        using (FileStream spans = File.OpenWrite(_folder["out.spans.partial"]))
            RandomAccess.Write(spans.SafeFileHandle, new byte[100], 400_000);
        _folder.Run(Command("out") + " --resume --summary ~/s");
        _folder.Run(Command("whole"));
        AssertSameOutputs();
        Assert.InRange(Resumed(), 1, Notes / 4);
    }

    [LinuxFact]
    public void A_run_that_fails_to_write_goes_on_once_there_is_room()
    {
        // The runtime's double-mapped code would count against the limit.
        Outcome full = _folder.Shell($"ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 deid {Command("out").Replace("~/", "")}");
        Assert.Equal(1, full.Status);
        Assert.Matches("cannot write out.spans: .*--resume", full.Errors);
        _folder.Run(Command("out") + " --resume --summary ~/s");
        _folder.Run(Command("whole"));
        AssertSameOutputs();
        Assert.InRange(Resumed(), 1000, Notes - 1);
    }

    [LinuxFact]
    public void One_processor_gives_the_same_bytes_and_the_same_failures()
    {
        const string Alone = "DOTNET_PROCESSOR_COUNT=1 DOTNET_EnableWriteXorExecute=0 deid";
        string command = Command("out").Replace("~/", "");
        Assert.Contains("--resume", _folder.Shell($"ulimit -f 1000; {Alone} {command}").Errors);
        Assert.Equal(3, _folder.Shell($"{Alone} {command} --resume").Status);
        _folder.Run(Command("whole") + " --workers 5");
        AssertSameOutputs();
        Assert.Contains("in.csv, line 2", _folder.Shell($"{Alone} run in.csv -o stopped").Errors);
    }

    [Fact]
    public void Resuming_a_finished_run_succeeds_but_never_replaces_another_output()
    {
        _folder.With("in.txt", "Dr. Okoro").Do("run ~/in.txt -o ~/out --resume");
        _folder.Do("run ~/in.txt -o ~/out --resume");
        Assert.Equal(2, _folder.Run("run ~/in.txt -o ~/out --resume --replace mask").Status);
        Assert.Equal(Workspace.Okoro, _folder.Read("out"));
    }

    private static string Command(string name) =>
        $"run ~/in.csv -o ~/{name}.csv.gz --spans ~/{name}.spans --rejects ~/{name}.rejects {Options}";

    private Process StartUntil(string options, long spanBytes)
    {
        Process run = _folder.Start($"{Command("out").Replace("~/", "")} {options}");
        while (!run.HasExited && !(new FileInfo(_folder["out.spans.partial"]) is { Exists: true } spans && spans.Length >= spanBytes))
            Thread.Sleep(1);
        return run;
    }

    private void Rewrite(string input, DateTime time) => File.SetLastWriteTimeUtc(_folder.With("in.csv", input)["in.csv"], time);

    private long Resumed() => JsonDocument.Parse(_folder.Read("s")).RootElement.GetProperty("records_resumed").GetInt64();

    private void AssertSameOutputs() =>
        Assert.All(Suffixes, suffix =>
            Assert.Equal(File.ReadAllBytes(_folder["whole" + suffix]), File.ReadAllBytes(_folder["out" + suffix])));
}
