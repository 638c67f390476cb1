using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Reading;

/// <summary>A file of a folder, as a batch holds it.</summary>
/// <param name="Id">Its path inside the folder, with forward slashes.</param>
internal sealed record NoteFile(string Id, Slice Text, TextEncoding Encoding, Compression Compression, string? Fault = null);

/// <summary>A folder tree in which each file is one note and its own patient, in the order of their names.</summary>
internal sealed class FolderSource : NoteSource
{
    private const int MostFilesInBatch = 256;

    private readonly List<string> _ids = [];
    private int _next;

    public FolderSource(string path, InputOptions options)
        : base(path)
    {
        if (options.Format is not (null or FormatName.Text) || options.NamesColumns)
            throw new UsageException($"{path} is a folder, so each file is one note; give tables and records one at a time");
        Format = new FolderFormat(options);
        List(new(path), "");
    }

    public override NoteFormat Format { get; }

    public override long? Length => _ids.Count;

    public override ValueTask<bool> FillAsync(NoteBatch batch, CancellationToken cancel)
    {
        List<NoteFile> files = [];
        while (_next < _ids.Count && files.Count < MostFilesInBatch && batch.Bytes.Length < Format.Options.ChunkBytes)
            files.Add(Read(_ids[_next++], batch.Bytes));
        (batch.Attachment, batch.RawLength, batch.SourceName, batch.Position) = (files, batch.Bytes.Length, Name, _next);
        return new(files.Count > 0);
    }

    public override ValueTask DisposeAsync() => default;

    private void List(DirectoryInfo folder, string prefix)
    {
        foreach (FileSystemInfo entry in folder.EnumerateFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            if (entry.Name.StartsWith('.') || entry is DirectoryInfo { LinkTarget: not null })
                Warnings.Add($"{Path.Join(Name, prefix + entry.Name)}: hidden files and links to folders are left out");
            else if (entry is DirectoryInfo inner)
                List(inner, $"{prefix}{entry.Name}/");
            else
                _ids.Add(prefix + entry.Name);
        }
    }

    private NoteFile Read(string id, ByteBuffer bytes)
    {
        string path = Path.Join(Name, id);
        int start = bytes.Length;
        try
        {
            using FileStream file = InputStream.OpenFile(path);
            using Stream text =
                new InputStream(file, path).Decode(Format.Options.Encoding, out Compression packing, out TextEncoding encoding);

            // One byte over the limit is enough for the parser to refuse the file.
            while (bytes.Length - start <= Format.Options.MaxNoteBytes && text.Read(bytes.GetSpan(16 << 10)) is > 0 and int count)
                bytes.Advance(count);
            return new(id, bytes.Since(start), encoding, packing);
        }
        catch (InputException error)
        {
            bytes.Truncate(start);
            return new(id, default, TextEncoding.Utf8, Compression.None, error.Cause);
        }
    }

    private sealed class FolderFormat(InputOptions options) : PlainTextFormat(options, null)
    {
        // A bad file stays where it is, and what is set aside is its name.
        public override void Parse(NoteBatch batch)
        {
            foreach (NoteFile file in (List<NoteFile>)batch.Attachment!)
            {
                if ((file.Fault ?? AddNote(batch, file.Text, file.Id)) is string fault)
                    batch.Reject(batch.Bytes.Append(file.Id + "\n"), fault, Path.Join(batch.SourceName, file.Id));
            }
        }
    }
}
