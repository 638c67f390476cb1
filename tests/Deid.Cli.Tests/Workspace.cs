using System.Diagnostics;

namespace Deid.Cli.Tests;

internal sealed record Outcome(int Status, string Output, string Errors);

/// <summary>A temporary folder, and ways to run <c>deid</c> on its files.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Okoro = "Dr. [**Last Name (STitle) 1**]";

    public static readonly string Samples = Path.Join(AppContext.BaseDirectory, "samples");
    private static readonly string Program = Path.Join(AppContext.BaseDirectory, "deid.dll");

    public string Root { get; } = Directory.CreateTempSubdirectory("deid-test-").FullName;

    /// <summary>The names at the top of the folder, sorted.</summary>
    public string[] Names =>
        [.. Directory.GetFileSystemEntries(Root).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Join(Root, name);

    public static string Record(string text, int patient = 1, int note = 1, string date = "") =>
        $"START_OF_RECORD={patient}||||{note}||||{(date == "" ? "" : date + "||||")}\n{text}||||END_OF_RECORD\n";

    public Workspace With(string name, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], content);
        return this;
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public bool IsOwnerOnly(string name) =>
        OperatingSystem.IsWindows() || File.GetUnixFileMode(this[name]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite);

    /// <summary>Runs in this process. Arguments are split at spaces, and <c>~/</c> stands for the folder.</summary>
    public Outcome Run(string arguments, params string[] more)
    {
        using StringWriter output = new(), errors = new();
        string[] args = [.. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word.Replace("~/", Root + "/")), .. more];
        int status = Task.Run(() => DeidApp.RunAsync(args, output, errors)).GetAwaiter().GetResult();
        return new(status, output.ToString(), errors.ToString().Replace(Root + "/", ""));
    }

    /// <summary>Runs in this process, and must succeed.</summary>
    public Outcome Do(string arguments, params string[] more)
    {
        Outcome outcome = Run(arguments, more);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome;
    }

    /// <summary>Starts a process of its own, in the folder.</summary>
    public Process Start(string arguments) => Start("dotnet", [Program, .. arguments.Split(' ')]);

    public Outcome RunProcess(string arguments) => Finish(Start(arguments));

    /// <summary>Runs a bash script in the folder, with <c>deid</c> as a function.</summary>
    public Outcome Shell(string script) =>
        Finish(Start("bash", ["-c", $"set -o pipefail; deid() {{ dotnet '{Program}' \"$@\"; }}; {script}"]));

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private Process Start(string program, string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = Root,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}

/// <summary>A test that needs bash, signals or <c>/dev/full</c>.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
