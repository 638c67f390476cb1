using System.Security.Cryptography;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Learning;

/// <summary>A file that was written, with its count of entries. An edited file's new version has another name.</summary>
internal sealed record LearnedFile(string Name, int Entries, bool BesideEdited);

/// <summary>
/// Writes a learned site into a folder. A manifest holds the hash of each file as it was written; a file that differs
/// from it, or is not in it, is a person's and stays as it is.
/// </summary>
internal sealed class LearnedFolder
{
    /// <summary>Ends the name of a new version beside an edited file.</summary>
    public const string Beside = ".new";
    private const string Manifest = "learned.manifest";
    private const string Version = "deid learned folder 1";
    private readonly string _folder;
    private readonly SortedDictionary<string, string> _hashes = new(StringComparer.Ordinal);

    /// <summary>Checks the folder, so that a fault shows before the archive is read.</summary>
    public LearnedFolder(string folder)
    {
        _folder = folder;
        if (File.Exists(folder) || Paths.IsDevice(folder))
            throw new UsageException($"{folder} is not a folder; deid learn writes a site folder");
        string path = Path.Combine(folder, Manifest);
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [Version];
        if (lines is not [Version, ..])
            throw new InputException(path, 1, "not a manifest of this version; delete it, and every file here counts as edited");
        foreach (string[] cells in lines.Skip(1).Select(line => line.Split(' ', 2)))
        {
            if (cells is [string hash, string name] && !name.Contains("..", StringComparison.Ordinal) && !Path.IsPathRooted(name))
                _hashes[name] = hash;
        }

        string nearest = Paths.Real(folder);
        while (!Path.Exists(Path.GetDirectoryName(nearest) ?? nearest))
            nearest = Path.GetDirectoryName(nearest)!;
        OutputFile.CheckCreatable(Directory.Exists(folder) ? Path.Combine(folder, Manifest + Beside) : nearest);
    }

    public List<LearnedFile> Write(LearnedSite site)
    {
        CreateFolder(_folder);
        CreateFolder(Path.Combine(_folder, "lists"));
        List<LearnedFile> written = [];
        foreach ((string wanted, Func<TextWriter, int> write) in site.Files())
        {
            string name = wanted;
            while (!IsOurs(name))
                name += Beside;
            written.Add(new(name, Publish(name, write), name != wanted));
            _hashes[name] = HashOf(name);
        }

        // What an earlier pass wrote and this one did not is out of date.
        foreach (string name in _hashes.Keys.Except(written.Select(file => file.Name)).Where(IsOurs).ToList())
        {
            File.Delete(Path.Combine(_folder, name));
            _hashes.Remove(name);
        }

        Publish(Manifest, writer =>
        {
            writer.Write(string.Concat([$"{Version}\n", .. _hashes.Select(file => $"{file.Value} {file.Key}\n")]));
            return _hashes.Count;
        });
        return written;
    }

    private static void CreateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, Paths.OwnerOnly | UnixFileMode.UserExecute);
    }

    private bool IsOurs(string name) => !File.Exists(Path.Combine(_folder, name)) || _hashes.GetValueOrDefault(name) == HashOf(name);

    private string HashOf(string name)
    {
        using FileStream file = File.OpenRead(Path.Combine(_folder, name));
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private int Publish(string name, Func<TextWriter, int> write)
    {
        using OutputFile file = OutputFile.Open(Path.Combine(_folder, name), ownerOnly: true);
        try
        {
            StreamWriter writer = new(file.Stream, leaveOpen: true, bufferSize: 1 << 16);
            int entries = write(writer);
            writer.Flush();
            file.Finish();
            file.Publish();
            return entries;
        }
        catch (IOException error)
        {
            file.Discard();
            throw OutputFile.Failure(file.Name, error);
        }
    }
}
