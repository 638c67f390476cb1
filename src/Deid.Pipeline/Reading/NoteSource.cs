using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Formats.Columnar;

namespace Deid.Pipeline.Reading;

/// <summary>An open input. One thread fills batches from it; any number then parse them.</summary>
internal abstract class NoteSource(string name) : IAsyncDisposable
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    public abstract NoteFormat Format { get; }

    /// <summary>In bytes, files or rows, as <see cref="NoteBatch.Position"/> counts; null for a pipe.</summary>
    public abstract long? Length { get; }

    /// <summary>What opening it showed, such as a title above the header.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Opens a file, a folder, or standard input for <c>-</c>.</summary>
    public static async Task<NoteSource> OpenAsync(string path, InputOptions options)
    {
        if (path == "-")
            return await OpenAsync(Console.OpenStandardInput(), "standard input", options);
        return Directory.Exists(path)
            ? new FolderSource(path, options)
            : await OpenAsync(InputStream.OpenFile(path), path, options, Path.GetFileName(path));
    }

    /// <summary>Opens a stream, which the source then owns.</summary>
    /// <param name="fileName">Suggests the format, and is the id of a plain text.</param>
    public static async Task<NoteSource> OpenAsync(Stream stream, string name, InputOptions options, string? fileName = null)
    {
        try
        {
            InputStream raw = new(stream, name);
            return (options.Format
                ?? (FormatDetection.IsParquet(raw.Head, fileName) ? FormatName.Parquet : null)) == FormatName.Parquet
                ? await ParquetSource.CreateAsync(stream, name, options, fileName)
                : await StreamSource.OpenAsync(raw, name, options, fileName);
        }
        catch
        {
            await stream.DisposeAsync();
            throw;
        }
    }

    /// <summary>Fills a cleared batch's raw bytes; false at the end. The same input always gives the same batches.</summary>
    public abstract ValueTask<bool> FillAsync(NoteBatch batch, CancellationToken cancel);

    /// <summary>Finds a filled batch's records. Thread-safe.</summary>
    public void Parse(NoteBatch batch)
    {
        if (batch.Chunk == Chunk.WholeRecords)
            Format.Parse(batch);
        else if (batch.Chunk == Chunk.OversizeStart)
            batch.Reject(new(0, batch.RawLength), Format.OversizeCause);

        // A bad record's patient is unknown, so shard 0 answers for it.
        bool elsewhere = Format.Options is { SkipBadRecords: true, Shard.Index: > 0 };
        batch.Counts[elsewhere ? Counter.OtherShards : Counter.Skipped] += batch.BadRecords.Count;
        if (elsewhere)
            batch.BadRecords.Clear();
    }

    public abstract ValueTask DisposeAsync();
}
