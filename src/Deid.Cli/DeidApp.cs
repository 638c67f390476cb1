using System.CommandLine;
using System.CommandLine.Parsing;
using Deid.Cli.Commands;
using Deid.Matching.Settings;
using Deid.Pipeline;

namespace Deid.Cli;

/// <summary>The exit status of <c>deid</c>.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int Usage = 2;
    public const int Skipped = 3;
}

/// <summary>Chooses the command, and turns whatever it throws into a message and an exit status.</summary>
internal static class DeidApp
{
    /// <param name="output">In place of the console, for tests.</param>
    public static async Task<int> RunAsync(string[] args, TextWriter? output = null, TextWriter? errors = null)
    {
        InvocationConfiguration invocation = new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
        if (output is not null && errors is not null)
            (invocation.Output, invocation.Error) = (output, errors);
        RootCommand root = new("""
            Removes protected health information from clinical notes.
            deid NAME CONFIG is the call of deid 1.1: it reads NAME.text, and writes NAME.res, NAME.phi and NAME.info.
            """)
        {
            RunCommand.Create(),
            LearnCommand.Create(),
            ExplainCommand.Create(),
            ScoreCommand.Create(),
            ReviewCommand.Create(),
            KeygenCommand.Create(),
            BenchCommand.Create(),
        };
        Command command = ClassicCommand.IsMeant(args, root) ? ClassicCommand.Create() : root;
        ParseResult parsed = command.Parse(args, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
                return await parsed.InvokeAsync(invocation);
            await RefuseAsync(parsed, args, invocation);
            return Exit.Usage;
        }
        catch (Exception error)
        {
            invocation.Error.WriteLine($"deid: {Describe(error)}");
            return error is UsageException ? Exit.Usage : Exit.Failed;
        }
    }

    public static string Describe(Exception error) => error switch
    {
        OperationCanceledException => "interrupted",
        DeidException or SiteFileException or InvalidDataException or IOException or UnauthorizedAccessException => error.Message,
        OutOfMemoryException => "out of memory; try fewer --workers, a lower --max-note-size, or --shard",

        // Any other message might quote a note.
        _ => $"internal error ({error.GetType().Name}); please report it with these lines:\n{error.StackTrace}",
    };

    private static async Task RefuseAsync(ParseResult parsed, string[] args, InvocationConfiguration invocation)
    {
        if (args.Length == 0)
        {
            invocation.Output = invocation.Error;
            await parsed.CommandResult.Command.Parse("--help").InvokeAsync(invocation);
            return;
        }

        foreach (ParseError error in parsed.Errors)
            invocation.Error.WriteLine($"deid: {error.Message}");
        string name = parsed.CommandResult.Parent is null ? "" : parsed.CommandResult.Command.Name + " ";
        invocation.Error.WriteLine($"See: deid {name}--help");
    }
}
