namespace Deid.Pipeline.Scoring.Reading;

/// <summary>The one place where scoring turns files into text.</summary>
internal static class ScoringFiles
{
    public static string ReadAll(string path)
    {
        using StreamReader reader = Open(path);
        return reader.ReadToEnd();
    }

    /// <summary>The lines that are not blank, trimmed.</summary>
    public static IEnumerable<(string Text, Origin Origin)> Lines(string path)
    {
        using StreamReader reader = Open(path);
        for (long number = 1; reader.ReadLine() is string line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
                yield return (line.Trim(), new(path, number));
        }
    }

    private static StreamReader Open(string path) => new(path);
}
