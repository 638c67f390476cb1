using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Deid.Bench.Corpus;
using Deid.Pipeline;

namespace Deid.Bench.Figures;

/// <summary>What a whole process took.</summary>
internal readonly record struct Usage(double Seconds, double PeakMegabytes);

/// <summary>Runs and times programs on generated corpora, in a temporary folder. It needs Linux, GNU time and taskset.</summary>
internal sealed class Rig(string deid, long size, int rounds, CancellationToken cancel) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("deid-bench-");
    private readonly Dictionary<(CorpusPlan, string), CorpusFile> _corpora = [];

    public long Size => size;

    public int Rounds => rounds;

    public CancellationToken Cancel => cancel;

    public int? ArchiveNotes { get; init; }

    public string? Site { get; init; }

    public string At(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>Where a timed command writes. It is emptied after each.</summary>
    public string Output(string name) => At(Path.Combine("output", name));

    public CorpusFile Corpus(string extension = CorpusFile.Records) => Corpus(CorpusPlan.OfSize(size), extension);

    public CorpusFile Corpus(CorpusPlan plan, string extension = CorpusFile.Records)
    {
        if (!_corpora.TryGetValue((plan, extension), out CorpusFile? corpus))
        {
            corpus = CorpusFile.Write(NoteGenerator.Generate(plan).TakeWhile(_ => !cancel.IsCancellationRequested), At($"{_corpora.Count}{extension}"));
            cancel.ThrowIfCancellationRequested();
            _corpora.Add((plan, extension), corpus);
        }

        return corpus;
    }

    public string[] Deid(params string[] arguments) => [deid, .. arguments];

    public string[] Run(CorpusFile corpus, int workers, params string[] options) =>
        Deid(["run", corpus.Path, "-o", Output(Path.GetFileName(corpus.Path)), "--workers", $"{workers}", "--quiet", .. options]);

    /// <summary>The command, held to the first of the processors that this process may use.</summary>
    public static string[] Pinned(int cores, string[] command)
    {
        using Process self = Process.GetCurrentProcess();
        ulong allowed = OperatingSystem.IsLinux() ? (ulong)self.ProcessorAffinity : 0;
        return BitOperations.PopCount(allowed) >= cores
            ? ["taskset", "-c", string.Join(',', Enumerable.Range(0, 64).Where(cpu => ((allowed >> cpu) & 1) == 1).Take(cores)), .. command]
            : throw new DeidException($"this needs Linux and {cores} processors");
    }

    /// <summary>Each command's best time and highest peak. The commands take turns, so that a change of load hits all alike.</summary>
    public async Task<Usage[]> CompareAsync(params string[][] commands)
    {
        Usage[] best = [.. commands.Select(_ => new Usage(double.MaxValue, 0))];
        for (int round = 0; round < rounds; round++)
        {
            for (int i = 0; i < commands.Length; i++)
            {
                Usage usage = await TimeAsync(commands[i]);
                best[i] = new(Math.Min(best[i].Seconds, usage.Seconds), Math.Max(best[i].PeakMegabytes, usage.PeakMegabytes));
            }
        }

        return best;
    }

    public async Task<Usage> TimeAsync(string[] command)
    {
        DirectoryInfo output = Directory.CreateDirectory(Output(""));
        ProcessStartInfo start = new("time", ["-f", "%M", "-o", At("peak"), .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            long started = Stopwatch.GetTimestamp();
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration stop = cancel.Register(() => process.Kill(entireProcessTree: true));
            process.BeginOutputReadLine();
            string errors = process.StandardError.ReadToEnd();
            await process.WaitForExitAsync(cancel);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            cancel.ThrowIfCancellationRequested();
            return process.ExitCode == 0
                ? new(seconds, long.Parse(File.ReadAllText(At("peak")), CultureInfo.InvariantCulture) * 1024 / 1e6)
                : throw new DeidException($"{string.Join(' ', command)} exited with {process.ExitCode}:\n{errors.TrimEnd()}");
        }
        catch (Win32Exception)
        {
            throw new DeidException("GNU time was not found; Debian's package is named time");
        }
        finally
        {
            output.Delete(recursive: true);
        }
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
