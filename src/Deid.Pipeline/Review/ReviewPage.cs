using System.Security.Cryptography;
using System.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Review;

/// <summary>Joins the files of <c>Page/</c> and a review's data into one HTML file.</summary>
internal static class ReviewPage
{
    // They become one module, in which each may use what any other declares; only main.js starts anything.
    private static readonly string[] Scripts =
    [
        "dom.js", "notes.js", "marks.js", "estimates.js", "gold.js", "site-lines.js", "zip.js", "cursor.js",
        "lists.js", "note-view.js", "inspector.js", "summary.js", "downloads.js", "actions.js", "main.js",
    ];

    private static readonly string[] Styles = ["page.css", "summary.css", "note.css"];

    public static void Write(ReadOnlySpan<byte> data, OutputFile output)
    {
        (string script, string style) = (Join(Scripts), Join(Styles));

        // The browser then runs no other code and fetches nothing, whatever a note holds.
        string policy = $"default-src 'none'; script-src '{Hash(script)}'; style-src '{Hash(style)}'; "
            + "img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'";
        string[] halves = Read("page.html")
            .Replace("{{policy}}", policy, StringComparison.Ordinal)
            .Replace("{{fingerprint}}", Convert.ToHexStringLower(SHA256.HashData(data)), StringComparison.Ordinal)
            .Replace("{{style}}", style, StringComparison.Ordinal)
            .Replace("{{script}}", script, StringComparison.Ordinal)
            .Split("{{data}}");
        output.Write(Encoding.UTF8.GetBytes(halves[0]));
        output.Write(data);
        output.Write(Encoding.UTF8.GetBytes(halves[1]));
    }

    private static string Hash(string code) => $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)))}";

    private static string Join(string[] names) => string.Join('\n', names.Select(Read));

    // A browser hashes code after it has turned CRLF into LF.
    private static string Read(string name)
    {
        using StreamReader reader = new(typeof(ReviewPage).Assembly.GetManifestResourceStream($"review/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
