using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats.Columnar;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>Chooses the sink that writes a file or stream in the input's format and encoding.</summary>
internal static class Sinks
{
    public static Sink For(OutputKind kind, OutputFile file, NoteSource source, ScrubSettings settings, Compression compression =
        Compression.None)
    {
        if (kind == OutputKind.Main && source is ParquetSource parquet)
            return new ParquetSink(parquet, file, settings.MayLackOffsets);
        return new StreamSink(kind, file)
        {
            Compression = compression,
            Encoding = kind == OutputKind.Main && source is StreamSource stream ? stream.Encoding : TextEncoding.Utf8,

            // With its header, a table of rejects can be mended and run.
            Preamble = kind == OutputKind.Main || (kind == OutputKind.Rejects && source.Format.Header.Count > 0)
                ? [.. source.Format.Preamble]
                : [],
        };
    }
}
