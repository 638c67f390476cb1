using System.Text;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Writing;

/// <summary>
/// Writes each note as a file of its own, in its input's encoding and compression, inside <c>FOLDER.partial</c>.
/// </summary>
internal sealed class FolderSink : Sink
{
    private readonly string _path;
    private readonly string _partial;
    private readonly string _lockPath;
    private readonly bool _renames;
    private readonly FileStream _lock;

    /// <param name="renames">Name the files by their rows' ids, which are pseudonyms.</param>
    public FolderSink(string path, bool renames)
        : base(OutputKind.Main)
    {
        (_path, _partial, _renames) = (Paths.Real(path), OutputFile.PartialOf(path), renames);
        _lockPath = _partial + ".lock";
        try
        {
            // The lock file also shows that a partial folder is ours to remove.
            if (Directory.Exists(_partial) && !File.Exists(_lockPath))
                throw new UsageException($"{_partial} is in the way; move or remove it");
            _lock = OutputFile.OpenLocked(_lockPath, ownerOnly: false, keepContent: false);
            if (Directory.Exists(_partial))
                Directory.Delete(_partial, recursive: true);
            Directory.CreateDirectory(_partial);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw OutputFile.Failure(path, error);
        }
    }

    public override void Pack(ScrubBatch batch, ByteBuffer room)
    {
        foreach (ref Row row in batch.Rows)
        {
            NoteFile file = ((List<NoteFile>)batch.Attachment!)[row.Place];
            string name = _renames ? Encoding.UTF8.GetString(batch.Bytes[row.Id]) + ".txt" + Suffix(file.Compression) : file.Id;
            string path = Path.Join(_partial, name);
            ReadOnlySpan<byte> text = file.Encoding.Encode(batch.Output(Kind)[batch.FieldList[row.MainText].Written], room);
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path, Compressions.Pack([.. file.Encoding.Mark, .. text], file.Compression, room));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                throw OutputFile.Failure(path, error);
            }
        }
    }

    // A folder that is there already is never deleted: its files are replaced one by one, and any others stay.
    public override void Publish()
    {
        if (!Directory.Exists(_path))
            Directory.Move(_partial, _path);
        foreach (string file in Directory.Exists(_partial) ? Directory.GetFiles(_partial, "*", SearchOption.AllDirectories) : [])
        {
            string target = Path.Join(_path, Path.GetRelativePath(_partial, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(file, target, overwrite: true);
        }

        Discard();
    }

    public override void Discard()
    {
        if (Directory.Exists(_partial))
            Directory.Delete(_partial, recursive: true);
        Dispose();
        File.Delete(_lockPath);
    }

    public override void Dispose() => _lock.Dispose();

    private static string Suffix(Compression compression) => compression switch
    {
        Compression.Gzip => ".gz",
        Compression.Zstd => ".zst",
        _ => "",
    };
}
