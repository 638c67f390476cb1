using Deid.Bench.Reporting;
using Deid.Pipeline;

namespace Deid.Bench.Figures;

/// <summary>Every measurement by its name.</summary>
internal static class Catalogue
{
    public static readonly OrderedDictionary<string, Func<Rig, Task<Figure[]>>> All = new()
    {
        ["gzip"] = Throughput.AgainstGzipAsync,
        ["workers"] = Throughput.TwoWorkersAsync,
        ["formats"] = Throughput.FormatsAsync,
        ["surrogate"] = Throughput.SurrogateAsync,
        ["learn"] = Throughput.LearnAsync,
        ["learn-accuracy"] = LearningCurve.MeasureAsync,
        ["start"] = Footprint.StartAsync,
        ["memory"] = Footprint.MemoryAsync,
        ["linear"] = LongLines.MeasureAsync,
        ["stages"] = Internals.StagesAsync,
        ["filters"] = Internals.FiltersAsync,
        ["allocation"] = Internals.AllocationAsync,
        ["archive"] = Footprint.ArchiveAsync,
        ["learn-archive"] = Footprint.LearnArchiveAsync,
    };

    /// <summary>These take gigabytes of disk, and run only when named.</summary>
    public static readonly string[] Long = ["archive", "learn-archive"];

    /// <summary>Prints the figures, and disposes of the rig. A missed target is reported; only a failure to measure gives status 1.</summary>
    public static async Task<int> RunAsync(string[] names, Rig rig, string? resultsPath)
    {
        using (rig)
        {
            Results results = File.Exists(resultsPath) ? Results.Load(resultsPath) : new();
            string machine = Results.ThisMachine();
            Console.WriteLine($"{machine}\nCorpus of {rig.Size / 1e6:0.#} MB of text; best of {rig.Rounds}.");
            int status = 0;
            foreach (string name in names.Length > 0 ? names : All.Keys.Except(Long))
            {
                Console.WriteLine($"\n{name}");
                try
                {
                    Figure[] figures = await All[name](rig);
                    Array.ForEach(figures, Console.WriteLine);
                    results.Measurements[name] = new(machine, rig.Size, rig.Rounds, figures);
                }
                catch (DeidException error)
                {
                    Console.Error.WriteLine($"bench: {name} was not measured: {error.Message}");
                    results.Measurements.Remove(name);
                    status = 1;
                }

                if (resultsPath is not null)
                    results.Save(resultsPath);
            }

            return status;
        }
    }
}
