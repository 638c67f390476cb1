namespace Deid.Matching.Settings;

/// <summary>A site's <c>lists/*.txt</c>, <c>dict/*.txt</c> or <c>patterns.txt</c>. Other names are ignored.</summary>
/// <param name="Name">The path inside the site folder, such as <c>lists/keep.txt</c>.</param>
/// <param name="Path">The path to show in messages.</param>
/// <param name="Utf8">The content, with no byte-order mark. Lines end in LF, CRLF or CR.</param>
internal sealed record SiteFile(string Name, string Path, ReadOnlyMemory<byte> Utf8);

/// <summary>A line of a site file that cannot be used. The message never quotes the line.</summary>
internal sealed class SiteFileException(string path, int line, string cause) : FormatException($"{path}, line {line}: {cause}");
