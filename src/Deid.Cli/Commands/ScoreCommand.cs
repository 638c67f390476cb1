using System.CommandLine;
using Deid.Pipeline.Scoring;

namespace Deid.Cli.Commands;

/// <summary><c>deid score GOLD FOUND</c>: recall and precision against a gold standard.</summary>
internal static class ScoreCommand
{
    public static Command Create()
    {
        Argument<string> gold = new("GOLD"), found = new("FOUND");
        Option<bool> json = new("--json") { Description = "Print the score as JSON." };
        Command command = new("score", "Measure recall and precision against a gold standard.") { gold, found, json };
        command.SetAction(parsed =>
        {
            Score score = new ScoreJob(parsed.GetRequiredValue(gold), parsed.GetRequiredValue(found)).Run();
            if (parsed.GetValue(json))
                ScoreReport.WriteJson(score, parsed.InvocationConfiguration.Output);
            else
                ScoreReport.WriteText(score, parsed.InvocationConfiguration.Output);
            ScoreReport.WriteWarnings(score, parsed.InvocationConfiguration.Error);
        });
        return command;
    }
}
