using System.Diagnostics;
using Deid.Matching;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Running;
using Deid.Pipeline.Writing;

namespace Deid.Cli.Feedback;

/// <summary>
/// A command's warnings, progress and closing summary, all on standard error: drawn on a terminal, plain lines elsewhere.
/// </summary>
internal sealed class Reporter(TextWriter errors, bool quiet)
{
    private static readonly TimeSpan BeforeBar = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly bool _draws = !quiet && !Console.IsErrorRedirected && errors == Console.Error
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private readonly Lock _lock = new();
    private Action<string> _writeLine = errors.WriteLine;
    private (RunProgress Progress, long Time)? _first;
    private RunProgress _latest;

    public RunListener Listener => new(Warn, Note);

    public void Warn(string message) => _writeLine($"deid: warning: {message}");

    /// <summary>Shows the progress that <see cref="Listener"/> hears while the work runs.</summary>
    public async Task<T> WatchAsync<T>(string verb, Func<Task<T>> start)
    {
        _first = null;
        Task<T> work = Task.Run(start);
        if (_draws && !await EndsWithinAsync(work, BeforeBar))
        {
            await Terminal.ShowProgressAsync(errors, verb, work, Describe, writeLine => _writeLine = writeLine);
            _writeLine = errors.WriteLine;
        }

        while (!quiet && !await EndsWithinAsync(work, BetweenLines))
        {
            (double? fraction, string text) = Describe();
            errors.WriteLine($"{verb}: {(fraction is null ? "" : $"{fraction * 100:0}%, ")}{text}");
        }

        return await work;
    }

    public void ShowNotices(RunSummary summary)
    {
        foreach (string notice in summary.Notices())
            errors.WriteLine($"deid: notice: {notice}");
    }

    public void Close(RunSummary summary)
    {
        ShowNotices(summary);
        if (quiet)
            return;
        Counts counts = summary.Counts;
        string resumed = summary.Result.ResumedAt > 0 ? $", resumed after {summary.Result.ResumedAt:N0} records" : "";
        errors.WriteLine(
            $"Scrubbed {Plural(counts[Counter.Written], "note")} of {Plural(counts[Counter.Patients], "patient")} in "
            + $"{summary.Elapsed.TotalSeconds:0.0} s{resumed}: {Plural(counts.Findings, "finding")}.");
        (string Type, long Count)[] found =
            [.. Enum.GetValues<PhiType>().Where(type => counts[type] > 0).Select(type => (Reports.NameOf(type), counts[type]))];
        if (found.Length > 0 && _draws)
            Terminal.ShowTable(errors, found);
        else if (found.Length > 0)
            errors.WriteLine($"Findings by type: {string.Join(", ", found.Select(row => $"{row.Type} {row.Count}"))}");
        if (summary.Result.Unscanned.Count > 0)
            errors.WriteLine($"Copied but not scanned: {string.Join(", ", summary.Result.Unscanned)}");
        if (Directory.Exists(summary.Job.Input) && summary is { Format: FormatName.Text, Job.Options.PseudonymizeIds: false })
            errors.WriteLine("Copied but not scanned: the names of files and folders");
    }

    private static string Plural(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static async Task<bool> EndsWithinAsync(Task work, TimeSpan time)
    {
        await work.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return work.IsCompleted;
    }

    private void Note(RunProgress progress)
    {
        lock (_lock)
        {
            _first ??= (progress, Stopwatch.GetTimestamp());
            _latest = progress;
        }
    }

    // Rates count from the first batch, so that start-up and a resumed part do not bend them.
    private (double? Fraction, string Text) Describe()
    {
        lock (_lock)
        {
            if (_first is not (RunProgress first, long since))
                return (null, "starting");
            double seconds = Stopwatch.GetElapsedTime(since).TotalSeconds;
            string text = $"{_latest.Records:N0} notes, {(_latest.Records - first.Records) / seconds:N0} notes/s";
            if (_latest.Fraction is not double done || done <= first.Fraction)
                return (_latest.Fraction, text);
            TimeSpan left = TimeSpan.FromSeconds(Math.Clamp(seconds * (1 - done) / (done - first.Fraction!.Value), 0, 1e8));
            return (done, $"{text}, {(int)left.TotalHours}:{left:mm\\:ss} left");
        }
    }
}
