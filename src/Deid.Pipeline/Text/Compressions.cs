using System.IO.Compression;
using CommunityToolkit.HighPerformance;

namespace Deid.Pipeline.Text;

internal enum Compression { None, Gzip, Zstd }

/// <summary>
/// gzip and zstd. Each batch is packed alone, as a member or frame that any reader joins to the next:
/// so workers pack in parallel, and a resumed run appends.
/// </summary>
internal static class Compressions
{
    // Without it, a gzip that is cut short reads as a shorter file.
    static Compressions() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static Compression Detect(ReadOnlySpan<byte> head, string name) => head switch
    {
        [0x1F, 0x8B, ..] => Compression.Gzip,
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Compression.Zstd,
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x50, 0x4B, 3, 4, ..] =>
            throw new InputException(
                name, "zip, Office, bzip2 and xz files are not read; unpack it, or export it as CSV or text"),
        [] or [0x1F] or [0x28, ..] when head.Length < 4 && OfPath(name) != Compression.None =>
            throw new InputException(name, "the compressed data is truncated or damaged"),
        _ => Compression.None,
    };

    public static Compression OfPath(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gz" or ".gzip" => Compression.Gzip,
        ".zst" or ".zstd" => Compression.Zstd,
        _ => Compression.None,
    };

    /// <summary>The extension that tells the format, in lower case: <c>.csv</c> for <c>notes.CSV.gz</c>.</summary>
    public static string InnerExtension(string path) =>
        Path.GetExtension(OfPath(path) == Compression.None ? path : Path.GetFileNameWithoutExtension(path)).ToLowerInvariant();

    public static Stream Unpack(Stream packed, Compression compression) =>
        compression == Compression.Gzip
            ? new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true)
            : Zstd.Unpack(packed);

    /// <summary>The bytes themselves, or a packed copy in <paramref name="room"/>.</summary>
    public static ReadOnlySpan<byte> Pack(ReadOnlySpan<byte> bytes, Compression compression, ByteBuffer room)
    {
        if (compression == Compression.None)
            return bytes;
        room.Clear();
        if (compression == Compression.Zstd)
            Zstd.Pack(bytes, room);
        else if (bytes.IsEmpty)
            room.Append([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        else
            Gzip(bytes, room);
        return room.Span;
    }

    private static void Gzip(ReadOnlySpan<byte> bytes, ByteBuffer room)
    {
        using GZipStream gzip = new(room.AsStream(), new ZLibCompressionOptions { CompressionLevel = 3 });
        gzip.Write(bytes);
    }

    // A class of its own, so that the library is loaded only when it is used.
    private static class Zstd
    {
        [ThreadStatic]
        private static ZstdSharp.Compressor? t_compressor;

        public static ZstdSharp.DecompressionStream Unpack(Stream packed) => new(packed, checkEndOfStream: true, leaveOpen: true);

        public static void Pack(ReadOnlySpan<byte> bytes, ByteBuffer room)
        {
            t_compressor ??= new(level: 3);
            t_compressor.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
            room.Advance(t_compressor.Wrap(bytes, room.GetSpan(ZstdSharp.Compressor.GetCompressBound(bytes.Length))));
        }
    }
}
