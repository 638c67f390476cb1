using System.Text;

namespace Deid.Matching.Findings;

/// <summary>Turns hits into what library users get.</summary>
internal static class Matches
{
    /// <param name="utf8">A string's UTF-8. A lone surrogate has become U+FFFD, which is also one UTF-16 unit.</param>
    public static PhiMatch[] Of(ReadOnlySpan<byte> utf8, ReadOnlySpan<Hit> hits, TagSet tags)
    {
        PhiMatch[] matches = new PhiMatch[hits.Length];
        for (int i = 0, read = 0, end = 0; i < hits.Length; read = hits[i++].End)
        {
            Hit hit = hits[i];
            int start = end + Encoding.UTF8.GetCharCount(utf8[read..hit.Start]);
            end = start + Encoding.UTF8.GetCharCount(utf8[hit.Start..hit.End]);
            matches[i] = new(start, end, tags.TypeOf(hit.Tag), tags.Text(hit.Tag));
        }

        return matches;
    }
}
