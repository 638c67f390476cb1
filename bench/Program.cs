using System.CommandLine;
using Deid;
using Deid.Bench;
using Deid.Bench.Benchmarks;

// BenchmarkDotNet has a command line of its own.
if (args is ["micro", .. string[] rest])
    return Suite.Run(rest);

RootCommand root = new("Measures Deid. See bench/README.md.")
{
    Commands.Generate(),
    Commands.Figures(),
    Commands.Chart(),
    new Command("micro", "Run BenchmarkDotNet, with its own options, such as --filter and --job."),
};
try
{
    return await root.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is DeidException or IOException or UnauthorizedAccessException or OperationCanceledException)
{
    Console.Error.WriteLine($"bench: {error.Message}");
    return 1;
}
