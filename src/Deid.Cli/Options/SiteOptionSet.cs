using System.CommandLine;
using Deid.Pipeline.Settings;

namespace Deid.Cli.Options;

/// <summary><c>--config</c>, <c>--site</c> and <c>--no-builtin-lists</c>, for any command that finds identifiers.</summary>
internal sealed class SiteOptionSet
{
    private readonly Option<string> _config = Choices.Text("--config", "FILE", "A config file in the format of deid 1.1.");
    private readonly Option<string[]> _sites =
        Choices.Texts("--site", "DIR", "A site folder: lists/, dict/, known.csv, patterns.txt, shift.txt.");
    private readonly Option<bool> _noBuiltIn = NoBuiltInLists();

    public SiteOptionSet(Command command)
    {
        command.Add(_config);
        command.Add(_sites);
        command.Add(_noBuiltIn);
    }

    public static Option<bool> NoBuiltInLists() =>
        Choices.Flag("--no-builtin-lists", "Use the site's name and place lists alone.");

    public string? ConfigPath(ParseResult parsed) => parsed.GetValue(_config);

    public string[] Folders(ParseResult parsed) => parsed.GetValue(_sites) ?? [];

    /// <param name="moreFolders">Site folders to read after those of the options.</param>
    public Site Load(ParseResult parsed, Action<string> warn, params string[] moreFolders) => Site.Load(
        ConfigPath(parsed) is string path ? ConfigFile.Load(path) : new(),
        [.. Folders(parsed), .. moreFolders],
        builtInLists: !parsed.GetValue(_noBuiltIn),
        warn);
}
