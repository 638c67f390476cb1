using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Settings;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A site's own regular expressions, over the folded text.</summary>
internal sealed class SitePatternFilter(IReadOnlyList<SitePattern> patterns) : IFilter
{
    private char[] _chars = [];

    public string Name => "site patterns";

    public void Find(Scan scan)
    {
        if (patterns.Count == 0)
            return;
        ReadOnlySpan<byte> text = scan.Passage.Text.Span;
        if (_chars.Length < text.Length)
            _chars = new char[text.Length * 2];
        Ascii.ToUtf16(text, _chars, out int length);
        for (int i = 0; i < patterns.Count; i++)
        {
            foreach (ValueMatch match in patterns[i].Regex.EnumerateMatches(_chars.AsSpan(0, length)))
            {
                if (match.Length > 0)
                    scan.FoundText(match.Index, match.Index + match.Length, patterns[i].Tag, "a pattern of the site");
            }
        }
    }
}
