using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Findings;
using Deid.Matching.Text;

namespace Deid.Matching.Settings;

/// <summary>A line of <c>patterns.txt</c>: <c>tag = regex</c>.</summary>
internal sealed record SitePattern(Tag Tag, Regex Regex)
{
    public static IEnumerable<SitePattern> Read(SiteFile file, TagSet tags)
    {
        string[] lines = Encoding.UTF8.GetString(file.Utf8.Span).ReplaceLineEndings("\n")
            .Split('\n', StringSplitOptions.TrimEntries);
        foreach ((int index, string line) in lines.Index())
        {
            if (line.Length == 0 || line[0] == '#')
                continue;
            string[] parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [{ Length: > 0 } tag, { Length: > 0 } pattern])
                throw new SiteFileException(file.Path, index + 1, "expected <tag> = <regex>");
            if (tag.Any(letter => letter is '[' or ']' or '*' or '"' or '\\' or '\t'))
            {
                throw new SiteFileException(
                    file.Path, index + 1, "a tag cannot hold brackets, asterisks, quotes, backslashes or tabs");
            }

            yield return new(tags.Register(tag, PhiType.Id), Compile(pattern, file.Path, index + 1));
        }
    }

    private static Regex Compile(string pattern, string path, int line)
    {
        // Notes are matched in their plain forms, so the pattern must be too.
        FoldedText folded = new();
        folded.Load(Encoding.UTF8.GetBytes(pattern));
        try
        {
            const RegexOptions Options = RegexOptions.NonBacktracking | RegexOptions.Multiline;
            return new(Encoding.ASCII.GetString(folded.Span), Options, Regex.InfiniteMatchTimeout);
        }
        catch (RegexParseException error)
        {
            throw new SiteFileException(path, line, $"the regex is not valid ({error.Error}, at its character {error.Offset})");
        }
        catch (NotSupportedException)
        {
            throw new SiteFileException(
                path, line, "the regex is too large, or needs backtracking (a look-around, back-reference or atomic group)");
        }
    }
}
