using Spectre.Console;

namespace Deid.Cli.Feedback;

/// <summary>All use of Spectre.Console, so that a run without a terminal never loads it.</summary>
internal static class Terminal
{
    /// <param name="redirectLines">Is given the way to write a line above the bar.</param>
    public static Task ShowProgressAsync(
        TextWriter errors, string verb, Task work, Func<(double? Fraction, string Text)> describe,
        Action<Action<string>> redirectLines)
    {
        IAnsiConsole console = Open(errors);
        redirectLines(console.WriteLine);
        return console.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 20 }, new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(async context =>
            {
                ProgressTask bar = context.AddTask(verb, maxValue: 1);
                while (!work.IsCompleted)
                {
                    (double? fraction, bar.Description) = describe();
                    (bar.Value, bar.IsIndeterminate) = (fraction ?? 0, fraction is null);
                    await Task.WhenAny(work, Task.Delay(100));
                }
            });
    }

    public static void ShowTable(TextWriter errors, IEnumerable<(string Type, long Count)> findings)
    {
        Table table = new Table().RoundedBorder().AddColumn("Type").AddColumn(new TableColumn("Findings").RightAligned());
        foreach ((string type, long count) in findings)
            table.AddRow(type, $"{count:N0}");
        Open(errors).Write(table);
    }

    // Standard error decides: the notes themselves may be piped in and out.
    private static IAnsiConsole Open(TextWriter errors) => AnsiConsole.Create(new()
    {
        Out = new AnsiConsoleOutput(errors),
        Interactive = InteractionSupport.Yes,
        Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
    });
}
