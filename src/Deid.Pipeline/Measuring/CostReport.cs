using Deid.Pipeline.Batches;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;

namespace Deid.Pipeline.Measuring;

/// <summary>What each filter and stage costs on the first part of an input, and how the run scales. It holds no note text.</summary>
/// <param name="Runs">By rising count of workers, from one.</param>
internal sealed record CostReport(long Bytes, IReadOnlyList<FilterCost> Filters, IReadOnlyList<TrialRun> Runs)
{
    /// <summary>Enough batches for each worker to get several.</summary>
    private const long SteadyBytesForWorker = 4 << 20;

    private double Megabytes => Bytes / 1e6;

    /// <param name="open">Opens the input anew.</param>
    public static async Task<CostReport> MeasureAsync(
        Func<Task<NoteSource>> open, ScrubSettings settings, long mostBytes, int mostWorkers, RunListener listener, CancellationToken cancel)
    {
        const int Rounds = 3;
        NoteSource source = await open();
        await using LeadingPart part = new(source, mostBytes);
        part.Warnings.AddRange(source.Warnings);
        List<SampleNote> notes = await SampleNote.ReadAllAsync(part, listener, cancel);
        if (notes.TrueForAll(note => note.Text.Length == 0))
            throw new InputException(part.Name, "it holds no notes to measure");

        List<TrialRun> runs = await TrialRun.BestAsync(
            async () => new LeadingPart(await open(), mostBytes), settings, TrialRun.WorkerCounts(mostWorkers), Rounds, cancel);
        return new(part.Bytes, new FilterTimer(settings.Detector).Measure(notes, Rounds, cancel), runs);
    }

    public void Write(TextWriter output)
    {
        Counts counts = Runs[0].Counts;
        output.WriteLine($"Measured on {Megabytes:0.0##} MB. Notes: {counts[Counter.Written]:N0}. Findings: {counts.Findings:N0}. "
            + $"Processors: {Environment.ProcessorCount}.");
        if (Bytes < SteadyBytesForWorker * Runs[^1].Workers)
            output.WriteLine($"These figures are rough: steady ones need {SteadyBytesForWorker >> 20} MB or more for each worker.");
        WriteFilters(output);
        WriteStages(output, Runs[Math.Min(1, Runs.Count - 1)]);
        WriteScaling(output);
    }

    private void WriteFilters(TextWriter output)
    {
        double total = Filters.Sum(filter => filter.Time.TotalSeconds);
        output.WriteLine($"\n{"Filter",-26}{"ms/MB",9}{"Share",9}{"Hits",12}");
        foreach (FilterCost filter in Filters)
            output.WriteLine($"{Row(filter.Name, filter.Time, filter.Time.TotalSeconds / total)}{filter.Hits,12:N0}".TrimEnd());
    }

    private void WriteStages(TextWriter output, TrialRun run)
    {
        output.WriteLine($"\n{(ThreadClock.IsAvailable ? "Stage, CPU time" : "Stage, elapsed time"),-26}{"ms/MB",9}{"Share",9}");
        foreach (StageTime stage in run.Stages)
            output.WriteLine(Row(stage.Label, stage.Time, stage.Time / run.StageTotal));
        output.WriteLine($"The slowest serial stage, {run.SlowestSerial.Name}, would keep up with about "
            + $"{Math.Max(1, run.StageTotal / run.SlowestSerial.Time):0} workers. Writing to a file is not measured.");
    }

    private void WriteScaling(TextWriter output)
    {
        output.WriteLine($"\n{"Workers",-26}{"MB/s",9}{"Speed-up",9}{"Notes/s",12}");
        foreach (TrialRun run in Runs)
        {
            double seconds = run.Elapsed.TotalSeconds;
            output.WriteLine(
                $"{run.Workers,-26}{Megabytes / seconds,9:0.0}{Runs[0].Elapsed / run.Elapsed,9:0.00}{run.Counts[Counter.Written] / seconds,12:N0}");
        }
    }

    private string Row(string name, TimeSpan time, double share) => $"{name,-26}{time.TotalMilliseconds / Megabytes,9:0.000}{share,9:0.0%}";
}
