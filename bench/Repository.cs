namespace Deid.Bench;

/// <summary>The checkout that this program was built in, whose notes and lists it reads.</summary>
internal static class Repository
{
    public static string At(string relative)
    {
        for (DirectoryInfo? folder = new(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Deid.sln")))
                return Path.Combine(folder.FullName, relative);
        }

        throw new IOException("the benchmarks run only inside a checkout of Deid");
    }

    /// <summary>The entries of a list that are plain lower-case words.</summary>
    public static string[] Entries(string list) =>
        [.. File.ReadLines(At(list)).Where(line => line.Length > 2 && line.Split(' ').All(word => word.Length > 0 && word.All(char.IsAsciiLetterLower)))];
}
