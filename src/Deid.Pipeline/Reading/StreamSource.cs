using System.Buffers;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Reading;

/// <summary>Cuts a stream into chunks of whole records. This stage is serial, so it leaves all parsing to the workers.</summary>
internal sealed class StreamSource : NoteSource
{
    private const int HeadLength = 64 << 10;

    private readonly InputStream _raw;
    private readonly BatchPipeReader _pipe;
    private StreamFormat _format = null!;
    private long _line = 1;
    private long _chunks;
    private bool _inOversize;

    private StreamSource(InputStream raw, string name, InputOptions options)
        : base(name)
    {
        _raw = raw;
        Stream text = raw.Decode(options.Encoding, out _, out TextEncoding encoding);
        _pipe = new(text);
        Encoding = encoding;
    }

    public override NoteFormat Format => _format;

    public override long? Length => _raw.Size;

    public TextEncoding Encoding { get; }

    public static async Task<StreamSource> OpenAsync(InputStream raw, string name, InputOptions options, string? fileName)
    {
        StreamSource source = new(raw, name, options);
        ReadOnlySequence<byte> buffer = (await source._pipe.ReadAtLeastAsync(HeadLength)).Buffer;
        byte[] head = buffer.ToArray();
        if (head.AsSpan().StartsWith("PAR1\x15"u8))
            throw new InputException(name, "Parquet compresses its own pages and cannot be read inside gzip or zstd; unpack it");
        source._format = FormatDetection.Choose(head, options, name, fileName, out Slice header);
        int title = Lines.BlankLength(head.AsSpan(0, header.Start));
        if (title < header.Start)
            source.Warnings.Add($"{name}, line {1 + Lines.Count(head.AsSpan(0, title))}: text above the header is left out");
        source._line += Lines.Count(head.AsSpan(0, header.End));
        source._pipe.AdvanceTo(buffer.GetPosition(header.End));
        return source;
    }

    public override async ValueTask<bool> FillAsync(NoteBatch batch, CancellationToken cancel)
    {
        InputOptions options = _format.Options;
        _pipe.ReadInto(batch.Bytes);

        // Escapes and other fields make a record longer than its note.
        int most = options.MaxNoteBytes + (options.MaxNoteBytes / 4) + HeadLength;
        for (int wanted = _inOversize ? most : Math.Min(options.ChunkBytes, most); ; wanted = (int)Math.Min(wanted * 2L, most))
        {
            ReadOnlySequence<byte> buffer = (await _pipe.ReadAtLeastAsync(wanted + 1, cancel)).Buffer;
            bool atEnd = buffer.Length <= wanted;
            ReadOnlySpan<byte> text = batch.Bytes.Span[..(atEnd ? batch.Bytes.Length : wanted)];
            int length = _inOversize ? CutOversize(batch, text, 0, atEnd) : atEnd ? text.Length : _format.Cut(text);
            if (length == 0 && wanted == most && !atEnd && batch.Chunk == Chunk.WholeRecords)
                length = CutOversize(batch, text, 1, atEnd);
            if (length == 0 && !atEnd && batch.Chunk == Chunk.WholeRecords)
                continue;

            _pipe.AdvanceTo(buffer.GetPosition(length));
            (batch.RawLength, batch.FirstLine, batch.SourceName, batch.Position) = (length, _line, Name, _raw.Position);
            batch.IsWholeInput = _chunks++ == 0 && atEnd;
            _line += Lines.Count(batch.Raw);

            // An empty text file is still a note.
            return length > 0 || batch.IsWholeInput || batch.Chunk != Chunk.WholeRecords;
        }
    }

    public override ValueTask DisposeAsync() => _pipe.CompleteAsync();

    private int CutOversize(NoteBatch batch, ReadOnlySpan<byte> text, int from, bool atEnd)
    {
        batch.Chunk = _inOversize ? Chunk.OversizeRest : Chunk.OversizeStart;
        if (!_format.Options.SkipBadRecords)
            throw new InputException(Name, _line, _format.OversizeCause);
        int next = _format.Resume(text[from..], atEnd);
        _inOversize = next < 0 && !atEnd;

        // The next record may have begun near the end, so the second half is looked at again.
        return next >= 0 ? from + next : atEnd ? text.Length : text.Length / 2;
    }
}
