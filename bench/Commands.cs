using System.CommandLine;
using Deid.Bench.Corpus;
using Deid.Bench.Figures;
using Deid.Bench.Reporting;
using Deid.Pipeline;
using Deid.Pipeline.Text;

namespace Deid.Bench;

/// <summary>The command line.</summary>
internal static class Commands
{
    public static Command Generate()
    {
        Argument<string> file = new("FILE") { Description = "Its extension gives the format: .text (records), .csv or .jsonl." };
        Option<long?> size = Size("Stop at this much note text.");
        Option<int?> notes = Count("--notes", "Stop at this many notes.");
        Option<int?> patients = Count("--patients", $"Default: one for every {CorpusPlan.NotesOfPatient} notes.");
        Option<int> seed = new("--seed") { DefaultValueFactory = _ => CorpusPlan.UsualSeed };
        Command command = new("generate", "Write a seeded corpus of invented notes.") { file, size, notes, patients, seed };
        command.SetAction(parsed =>
        {
            CorpusPlan plan = (parsed.GetValue(size), parsed.GetValue(notes)) switch
            {
                (long bytes, null) => CorpusPlan.OfSize(bytes),
                (null, int count) => CorpusPlan.OfNotes(count),
                _ => throw new UsageException("give either --size or --notes"),
            };
            plan = plan with { Patients = parsed.GetValue(patients) ?? plan.Patients, Seed = parsed.GetValue(seed) };
            CorpusFile made = CorpusFile.Write(plan, parsed.GetRequiredValue(file));
            Console.WriteLine($"{made.Path}: {made.Megabytes:0.0} MB, {made.Notes:N0} notes, up to {plan.Patients:N0} patients, "
                + $"{made.Identifiers:N0} identifiers");
        });
        return command;
    }

    public static Command Figures()
    {
        Argument<string[]> names = new("NAME") { Description = $"Default: all but {string.Join(" and ", Catalogue.Long)}." };
        names.AcceptOnlyFromAmong([.. Catalogue.All.Keys]);
        Option<FileInfo> deid = new Option<FileInfo>("--deid") { Description = "The published program.", Required = true }.AcceptExistingOnly();
        Option<long?> size = Size("Of the corpus. Default: 500MB.");
        Option<int?> notes = Count("--archive-notes", "Default: 2 million for archive, 10 million for learn-archive.");
        Option<int?> rounds = Count("--rounds", "Each time is the best of this many. Default: 3.");
        Option<DirectoryInfo> site = new Option<DirectoryInfo>("--site") { Description = "Also time the start with it." }.AcceptExistingOnly();
        Option<string> results = new("--results") { Description = "Add the figures to this JSON file, in place of older ones." };
        Command command = new("figures", "Measure the program, as ratios within one run.") { names, deid, size, notes, rounds, site, results };
        command.SetAction((parsed, cancel) =>
        {
            Rig rig = new(parsed.GetRequiredValue(deid).FullName, parsed.GetValue(size) ?? (500 << 20), parsed.GetValue(rounds) ?? 3, cancel)
            {
                ArchiveNotes = parsed.GetValue(notes),
                Site = parsed.GetValue(site)?.FullName,
            };
            return Catalogue.RunAsync(parsed.GetValue(names) ?? [], rig, parsed.GetValue(results));
        });
        return command;
    }

    public static Command Chart()
    {
        Argument<FileInfo> results = new Argument<FileInfo>("RESULTS") { Description = "What figures --results wrote." }.AcceptExistingOnly();
        Argument<string> svg = new("SVG");
        Command command = new("chart", "Draw the figures.") { results, svg };
        command.SetAction(parsed => BarChart.Draw(Results.Load(parsed.GetRequiredValue(results).FullName)).Save(parsed.GetRequiredValue(svg)));
        return command;
    }

    private static Option<long?> Size(string description) => Positive("--size", description, Sizes.Read);

    private static Option<int?> Count(string name, string description) =>
        Positive<int>(name, description, text => int.TryParse(text, out int count) ? count : null);

    private static Option<T?> Positive<T>(string name, string description, Func<string, T?> parse)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null || value.Value <= T.Zero)
                    result.AddError($"{name} must be a whole number above zero.");
                return value;
            },
        };
}
