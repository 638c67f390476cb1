using Microsoft.Win32.SafeHandles;

namespace Deid.Pipeline.Writing;

/// <summary>
/// An output that is written as <c>NAME.partial</c> and gets its name when it is complete.
/// Standard output, pipes and devices have no such step, and are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BytesBetweenSyncs = 64 << 20;

    private readonly string? _path;
    private Task _sync = Task.CompletedTask;
    private long _unsynced;

    private OutputFile(Stream stream, string name, string? path) => (Stream, Name, _path) = (stream, name, path);

    public Stream Stream { get; }

    public string Name { get; }

    /// <summary>Whether it appears by rename, and so can be resumed.</summary>
    public bool IsFile => _path is not null;

    public static string PartialOf(string path) => Paths.Real(path) + ".partial";

    /// <summary>A caller's stream, which is closed with this.</summary>
    public static OutputFile Of(Stream stream, string name) => new(stream, name, null);

    /// <param name="keepContent">Open the partial file of an interrupted run as it is.</param>
    public static OutputFile Open(string path, bool ownerOnly = false, bool keepContent = false)
    {
        if (path == "-")
            return Of(OpenStandardOutput(), "standard output");
        try
        {
            return OpenDirect(path) is Stream direct
                ? Of(direct, path)
                : new(OpenLocked(PartialOf(path), ownerOnly, keepContent), path, Paths.Real(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, error);
        }
    }

    /// <summary>Fails as <see cref="Open"/> would for a missing or protected folder, and touches no partial file.</summary>
    public static void CheckCreatable(string path)
    {
        if (Paths.IsDevice(path) || Path.Exists(path))
            return;
        try
        {
            File.Create($"{Paths.Real(path)}.{Path.GetRandomFileName()}", 0, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, error);
        }
    }

    /// <summary>The lock keeps two runs from writing the same file.</summary>
    public static FileStream OpenLocked(string path, bool ownerOnly, bool keepContent)
    {
        FileStreamOptions options =
            new() { Mode = FileMode.OpenOrCreate, Access = FileAccess.ReadWrite, Share = FileShare.None, BufferSize = 0 };
        if (ownerOnly && !OperatingSystem.IsWindows())
            options.UnixCreateMode = Paths.OwnerOnly;
        if (new FileInfo(path).LinkTarget is not null)
            File.Delete(path);
        FileStream file = new(path, options);
        if (ownerOnly && !OperatingSystem.IsWindows() && File.GetUnixFileMode(file.SafeFileHandle) != Paths.OwnerOnly)
            File.SetUnixFileMode(file.SafeFileHandle, Paths.OwnerOnly);
        if (!keepContent && file.Length > 0)
            file.SetLength(0);
        return file;
    }

    public static DeidException Failure(string name, Exception error)
    {
        string cause = (error, error.HResult & 0xFFFF) switch
        {
            (DirectoryNotFoundException, _) => "its folder does not exist",
            (UnauthorizedAccessException, _) => "no permission to write it",
            (ArgumentOutOfRangeException, _) => "the file is too large for the file system or the user's limit",
            (_, 28 or 112 or 122) => "no space is left on the disk, or in the quota",
            (_, 32) when !OperatingSystem.IsWindows() => "the pipe was closed by its reader",
            (_, 11 or 32) => "another run is writing it",
            _ => error.Message,
        };
        return new OutputException($"cannot write {name}: {cause}", error);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Stream.Write(bytes);

            // Syncing in the background keeps the last sync short.
            if (IsFile && (_unsynced += bytes.Length) > BytesBetweenSyncs && _sync.IsCompleted)
            {
                _sync.GetAwaiter().GetResult();
                (_sync, _unsynced) = (Task.Run(Sync), 0);
            }
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(Name, error);
        }
    }

    /// <summary>Makes the content safe from a power cut, which a rename alone does not.</summary>
    public void Finish()
    {
        try
        {
            Stream.Flush();
            _sync.GetAwaiter().GetResult();
            if (IsFile)
                Sync();
        }
        catch (IOException error)
        {
            throw Failure(Name, error);
        }
    }

    /// <summary>Whether a file of the same content already has the output's name.</summary>
    public bool MatchesExisting()
    {
        using FileStream existing = File.OpenRead(_path!);
        byte[] theirs = new byte[1 << 16], ours = new byte[1 << 16];
        Stream.Position = 0;
        bool same = existing.Length == Stream.Length;
        while (same && existing.Read(theirs) is > 0 and int count)
        {
            Stream.ReadExactly(ours, 0, count);
            same = ours.AsSpan(0, count).SequenceEqual(theirs.AsSpan(0, count));
        }

        return same;
    }

    public void Publish()
    {
        Dispose();
        if (_path is not null)
            File.Move(_path + ".partial", _path, overwrite: true);
    }

    public void Discard()
    {
        Dispose();
        if (_path is not null)
            File.Delete(_path + ".partial");
    }

    public void Dispose() => Stream.Dispose();

    private void Sync() => RandomAccess.FlushToDisk(((FileStream)Stream).SafeFileHandle);

    // A named pipe looks like an empty file until it is opened.
    private static FileStream? OpenDirect(string path)
    {
        bool device = Paths.IsDevice(path);
        if (!device && new FileInfo(Paths.Real(path)) is not { Exists: true, Length: 0 })
            return null;
        FileStream stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (device || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    // The console's stream ignores a closed pipe, and a file stream ignores the position that the shell shares.
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();
        FileStream stream = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        if (!stream.CanSeek)
            return stream;
        stream.Dispose();
        return Console.OpenStandardOutput();
    }
}
