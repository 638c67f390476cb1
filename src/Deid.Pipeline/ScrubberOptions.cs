namespace Deid;

/// <summary>What a <see cref="Scrubber"/> finds, and what it puts in its place. The files are read once, when it is made.</summary>
public sealed class ScrubberOptions
{
    /// <summary>Folders of a site's own lists, known identifiers, patterns and date offsets.</summary>
    public IReadOnlyList<string> SiteFolders { get; init; } = [];

    /// <summary>The path of a config file in the format of deid 1.1; null for the defaults.</summary>
    public string? ConfigFile { get; init; }

    /// <summary>The default is <see cref="ReplaceMode.Tag"/>.</summary>
    public ReplaceMode Replace { get; init; }

    /// <summary>The path of a key from <c>deid keygen</c>, for surrogates and for each patient's secret date offset.</summary>
    public string? KeyFile { get; init; }

    /// <summary>Filters to run beside the built-in ones.</summary>
    public IReadOnlyList<IPhiFilter> Filters { get; init; } = [];

    /// <summary>
    /// Hears of what is doubtful but not fatal, such as a misspelt list's name or text outside any record.
    /// It may be called on any thread. No warning quotes a note.
    /// </summary>
    public Action<string>? OnWarning { get; init; }
}
