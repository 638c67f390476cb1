using System.Text;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Turns files into text by the rules of a run, so that both count the same code points.</summary>
internal static class ScoringFiles
{
    public static string ReadAll(string path)
    {
        using StreamReader reader = OpenBytes(path);
        return Decode(reader.ReadToEnd());
    }

    /// <summary>The lines that are not blank, trimmed.</summary>
    public static IEnumerable<(string Text, Origin Origin)> Lines(string path)
    {
        using StreamReader reader = OpenBytes(path);
        for (long number = 1; reader.ReadLine() is string bytes; number++)
        {
            // Files joined with cat have a byte-order mark at each seam.
            if (Decode(bytes).TrimStart('\uFEFF').TrimEnd('\x1A').Trim() is { Length: > 0 } line)
                yield return (line, new(path, number));
        }
    }

    /// <summary>Scoring opens a file more than once, which would lose the start of a pipe.</summary>
    public static FileStream OpenRereadable(string path)
    {
        FileStream? file = path == "-" ? null : InputStream.OpenFile(path);
        if (file is { CanSeek: true })
            return file;
        file?.Dispose();
        throw new UsageException($"{path}: scoring cannot read a pipe; save it to a file, which may be compressed");
    }

    // Latin-1 gives one char a byte, so lines can be split before they are decoded.
    private static StreamReader OpenBytes(string path) => new(
        new InputStream(OpenRereadable(path), path).Decode(null, out _, out _), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);

    private static string Decode(string bytes) => Ascii.IsValid(bytes) ? bytes : MixedText.AsString(Encoding.Latin1.GetBytes(bytes));
}
