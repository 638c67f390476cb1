using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace Deid.Pipeline.Surrogates.Keys;

/// <summary>A key file that cannot be made or used. The message never quotes the file.</summary>
internal sealed class KeyFileException(string path, string cause) : IOException($"{path}: {cause}");

/// <summary>
/// A key file is one line: <c>deid-key-v1 KEY ID</c>, both in hexadecimal. The id serves as a checksum,
/// because a damaged key would work and silently disagree with every earlier release.
/// </summary>
internal static class KeyFile
{
    private const string Family = "deid-key-v";
    private const string Header = Family + "1";
    private const int MaxLength = 1024;

    /// <summary>Writes a new random key to an owner-only file. It never replaces a file.</summary>
    public static SecretKey Create(string path)
    {
        byte[] bytes = RandomNumberGenerator.GetBytes(SecretKey.Length);
        SecretKey key = new(bytes);
        FileStream file = CreateNew(path);
        try
        {
            using (file)
            {
                file.Write(Encoding.ASCII.GetBytes($"{Header} {Convert.ToHexStringLower(bytes)} {key.Id}\n"));
                file.Flush(flushToDisk: true);
            }
        }
        catch (IOException error)
        {
            File.Delete(path);
            throw new KeyFileException(path, $"cannot write the key: {error.Message}");
        }

        return key;
    }

    public static SecretKey Load(string path)
    {
        string[] fields = Read(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length == 0 || !fields[0].StartsWith(Family, StringComparison.OrdinalIgnoreCase))
            throw new KeyFileException(path, "not a key file. Make one with 'deid keygen FILE'.");
        if (!fields[0].Equals(Header, StringComparison.OrdinalIgnoreCase))
            throw new KeyFileException(path, "this release reads only key files of version 1.");

        Span<byte> bytes = stackalloc byte[SecretKey.Length];
        if (fields is [_, { Length: SecretKey.Length * 2 } hex, string id]
            && Convert.FromHexString(hex, bytes, out _, out _) == OperationStatus.Done
            && new SecretKey(bytes) is var key && key.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        {
            return key;
        }

        throw new KeyFileException(path, "the key is damaged. Restore the file from its backup.");
    }

    /// <summary>Whether the file's mode lets anyone but its owner read it, which deserves a warning.</summary>
    public static bool IsExposed(string path) =>
        !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0;

    private static FileStream CreateNew(string path)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            return new(path, options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new KeyFileException(path, Path.Exists(path)
                ? "already exists. A key is never overwritten, because earlier releases depend on it; choose another name."
                : $"cannot create the key file: {Cause(error)}.");
        }
    }

    private static string Read(string path)
    {
        try
        {
            using StreamReader reader = new(path);
            Span<char> text = stackalloc char[MaxLength];
            return new(text[..reader.ReadBlock(text)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Someone may have typed the key itself in place of its file's name.
            bool looksLikeKey = path.Split(' ', '/')
                .Any(part => part.Length >= SecretKey.Length * 2 && part.All(char.IsAsciiHexDigit));
            throw looksLikeKey
                ? new KeyFileException("--key-file", "give the name of a key file, never the key itself.")
                : new KeyFileException(path,
                    $"cannot read the key file: {(Directory.Exists(path) ? "it is a folder" : Cause(error))}.");
        }
    }

    private static string Cause(Exception error) => error switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        UnauthorizedAccessException => "permission denied",
        ArgumentException => "not a valid file name",
        _ => error.Message,
    };
}
