namespace Deid.Pipeline.Writing;

/// <summary>Tells whether two paths are one file, and what kind of thing a path names.</summary>
internal static class Paths
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly StringComparison Case = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    /// <summary>The full path with every link followed, as far as it exists.</summary>
    public static string Real(string path) => Real(path, linksLeft: 40);

    /// <summary>Whether <paramref name="path"/> is <paramref name="other"/> or lies inside it.</summary>
    public static bool IsWithin(string path, string other) =>
        (Real(path) + Path.DirectorySeparatorChar)
            .StartsWith(Path.TrimEndingDirectorySeparator(Real(other)) + Path.DirectorySeparatorChar, Case);

    /// <summary>Standard input or output, or a name such as <c>/dev/null</c> that a rename must never replace.</summary>
    public static bool IsDevice(string path) => path == "-" || IsSpecial(Path.GetFullPath(path)) || IsSpecial(Real(path));

    private static bool IsSpecial(string path) =>
        (path.StartsWith("/dev/", Case) && !path.StartsWith("/dev/shm/", Case)) || path.StartsWith("/proc/", Case);

    private static string Real(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not string parent)
            return path;
        parent = Real(parent, linksLeft);
        path = Path.Join(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is string target
            ? Real(Path.Combine(parent, target), linksLeft - 1)
            : path;
    }
}
