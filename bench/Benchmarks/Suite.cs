using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Deid.Bench.Benchmarks;

/// <summary>Runs BenchmarkDotNet in this process, which spares a build of the lists and lets the table show each checked count.</summary>
internal static class Suite
{
    public static int Run(string[] args)
    {
        IConfig config = ManualConfig.Create(DefaultConfig.Instance)
            .AddDiagnoser(new MemoryDiagnoser(new(displayGenColumns: false)))
            .AddColumn(new WorkColumn("MB/s", (work, nanoseconds) => $"{work.Bytes * 1e3 / nanoseconds:N0}"))
            .AddColumn(new WorkColumn("Count", (work, _) => $"{work.Expected:N0}"))
            .WithOptions(ConfigOptions.DisableLogFile);
        string[] everything = args.Any(arg => arg is "--filter" or "-f") ? [] : ["--filter", "*"];
        Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Suite).Assembly).Run([.. args, .. everything, "--inProcess"], config)];
        bool onlyAsks = args.Any(arg => arg is "--list" or "--help" or "--info");
        bool measured = summaries.Length > 0 && summaries.All(summary =>
            !summary.HasCriticalValidationErrors && summary.Reports.All(report => report is { Success: true, ResultStatistics: not null }));
        return measured || onlyAsks ? 0 : 1;
    }

    private sealed class WorkColumn(string name, Func<Work, double, string> show) : IColumn
    {
        public string Id => name;

        public string ColumnName => name;

        public bool AlwaysShow => true;

        public ColumnCategory Category => ColumnCategory.Custom;

        public int PriorityInCategory => 0;

        public bool IsNumeric => true;

        public UnitType UnitType => UnitType.Dimensionless;

        public string Legend => name == "Count" ? "What every call returned, and was checked against" : "Millions of input bytes a second";

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase) => summary[benchmarkCase]?.ResultStatistics is { } time
            ? show(Work.Of(benchmarkCase.Descriptor.Type, benchmarkCase.Parameters.Items is [{ } only] ? only.Value : null), time.Mean)
            : "failed";

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

        public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

        public bool IsAvailable(Summary summary) => true;
    }
}
