using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>E-mail, web, IP and hardware addresses. Each regex sees only a short window around its trigger.</summary>
internal sealed partial class InternetFilter : IFilter
{
    private const int Reach = 128;
    private const int MostMailboxParts = 6;
    private const RegexOptions Spaced = RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace;
    private static readonly WordSet CommonEndings = new("com org net edu gov");
    private static readonly WordSet MailHosts = new("gmail yahoo hotmail outlook aol icloud comcast protonmail");
    private static readonly SearchValues<byte> EndsUrl = SearchValues.Create(" \t\r\n<>\"|"u8);
    private readonly char[] _window = new char[2 * Reach];

    public string Name => "internet";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        FindEmail(scan);
        foreach (int index in scan.CueWords)
        {
            if (passage.Is(index, Cue.Web) && !passage[index].IsClaimed)
                ReadWebWord(scan, index);
        }

        foreach (int index in scan.Numbers)
        {
            Gap own = passage[index].Gap, first = passage[index + 1].Gap;
            Gap ahead = first | passage[index + 2].Gap | passage[index + 3].Gap;
            bool dotted = ahead == Gap.Period;
            bool grouped = (first == Gap.Colon) | (own == Gap.Colon) | ((own | ahead) == Gap.Hyphen);
            if (!(dotted | grouped) || passage[index].IsClaimed)
                continue;
            if (dotted)
                ReadDotted(scan, index);
            if (grouped)
                ReadHexGroups(scan, passage[index].Start);
        }
    }

    private void FindEmail(Scan scan)
    {
        ReadOnlySpan<byte> text = scan.Passage.Text.Span;
        for (int at = 0; text[at..].IndexOf((byte)'@') is int next and >= 0; at++)
        {
            at += next;
            bool glued = scan.Passage.CharAt(at - 1) is not (' ' or '@') && scan.Passage.CharAt(at + 1) is not (' ' or '@');
            if (glued && Match(Email(), text, at, out int start, out int end))
                scan.FoundText(start, end, Tag.Email, "an e-mail address");
        }
    }

    private void ReadWebWord(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        ReadOnlySpan<byte> text = passage.Text.Span;
        if (StartOfSpeltEmail(passage, index) is int first and >= 0)
        {
            scan.Found(first, index, Tag.Email, "an e-mail address spelt out");
            return;
        }

        bool punctuated = passage[index].Gap == Gap.Period || passage[index + 1].Gap.Has(Gap.Period | Gap.Slash);
        if (punctuated && Match(Url(), text, passage[index].Start, out int start, out int end))
            scan.FoundText(start, EndOfUrl(text, end), Tag.Url, "a web address");
    }

    // "jdoe at example dot com", "jdoe [at] gmail.com", "jdoe @ example.com"
    private static int StartOfSpeltEmail(Passage passage, int ending)
    {
        bool dot = passage.Is(ending - 1, "dot"u8);
        int host = dot ? ending - 2 : ending - 1;
        if ((!dot && passage[ending].Gap != Gap.Period) || !passage.Is(ending, CommonEndings))
            return -1;
        bool sign = (passage[host].Gap & ~Gap.White) == Gap.At;
        bool word = passage.Is(host - 1, "at"u8) && (dot || passage.Is(host, MailHosts) || passage[host].Gap.Has(Gap.Close));
        int first = sign ? host - 1 : host - 2;
        if (!(sign || word) || passage[first].Shape == Shape.Edge)
            return -1;
        for (int parts = 0; parts < MostMailboxParts && first > Passage.First; parts++)
        {
            if (passage[first].Gap is Gap.None or Gap.Period or Gap.Hyphen || passage.CharAt(passage[first].Start - 1) == '_')
                first--;
            else if (passage.Is(first - 1, "dot"u8))
                first -= 2;
        }

        return Math.Max(first, Passage.First);
    }

    private static int EndOfUrl(ReadOnlySpan<byte> text, int end)
    {
        if (end < text.Length && !"/:?#"u8.Contains(text[end]) && !char.IsAsciiLetterOrDigit((char)text[end]))
            return end;
        int length = text[end..].IndexOfAny(EndsUrl);
        return end + (length < 0 ? text[end..] : text.Slice(end, length)).TrimEnd(".,;:!?)]}'"u8).Length;
    }

    private void ReadDotted(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        bool bloodGas = passage.Value(index) == 7 && passage.Is(index - 1, Cue.Measure);
        if (!bloodGas && Match(IPv4(), passage.Text.Span, passage[index].Start, out int start, out int end))
            scan.FoundText(start, end, Tag.Ip, "an IPv4 address");
    }

    private void ReadHexGroups(Scan scan, int at)
    {
        ReadOnlySpan<byte> text = scan.Passage.Text.Span;
        ReadOnlySpan<byte> near = text[Math.Max(0, at - 24)..Math.Min(text.Length, at + 24)];
        if (near.Count((byte)':') < 5 && near.Count((byte)'-') < 5 && near.IndexOf("::"u8) < 0)
            return;
        if (Match(IPv6(), text, at, out int start, out int end))
            scan.FoundText(start, end, Tag.Ip, "an IPv6 address");
        else if (Match(Mac(), text, at, out start, out end))
            scan.FoundText(start, end, Tag.DeviceNumber, "a hardware address");
    }

    // Finds a match that covers an offset, within the unspaced run of text around it.
    private bool Match(Regex pattern, ReadOnlySpan<byte> text, int offset, out int start, out int end)
    {
        int from = Math.Max(0, offset - Reach), to = Math.Min(text.Length, offset + Reach);
        from += text[from..offset].LastIndexOfAny(" \t\r\n"u8) + 1;
        to = text[offset..to].IndexOfAny(" \t"u8) is int space and >= 0 ? offset + space : to;
        Ascii.ToUtf16(text[from..to], _window, out int length);
        foreach (ValueMatch match in pattern.EnumerateMatches(_window.AsSpan(0, length)))
        {
            (start, end) = (from + match.Index, from + match.Index + match.Length);
            if (start <= offset && offset < end)
                return true;
        }

        start = end = 0;
        return false;
    }

    // "levo@5mcg.Pt" is a rate, so a host that starts with a digit needs a common ending.
    [GeneratedRegex("""
        (?<![a-z0-9]) [a-z0-9] (?>[\w%+'-]|\.(?!\.))* @ (?:\r\n?|\n)?
        (?: (?:(?>[a-z0-9-]+)\.)+ (?:\r\n?|\n)? (?:com|org|net|edu|gov)\b (?:\.[a-z]{2}\b)?
          | (?!\d) (?:(?>[a-z0-9-]+)\.)+ [a-z]{2,}
          | gmail|yahoo|hotmail|outlook|aol|icloud )
        """, Spaced)]
    private static partial Regex Email();

    // A bare name needs an ending that is no clinical word (net, us), or else a path.
    [GeneratedRegex("""
        (?:https?|ftp)://[\w\[.@-]*\w
        | \bwww\.[\w.-]*\w
        | (?<![\w-]) (?:(?>[a-z0-9-]+)\.)+
          (?: (?:com|org|edu|gov|(?:co|ac|nhs)\.uk)\b (?:\.[a-z]{2}\b)? | (?<=\w{7}\.)(?:net|io)\b | [a-z]{2,6}(?=/[a-z]\w\w) )
        """, Spaced)]
    private static partial Regex Url();

    [GeneratedRegex(@"(?<!\d\.?)(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?!\.?\d)")]
    private static partial Regex IPv4();

    [GeneratedRegex("""
        (?<![a-z0-9])
        (?: (?:[0-9a-f]{1,4}:){7} [0-9a-f]{1,4}
          | [0-9a-f]{3,4} (?::[0-9a-f]{1,4}){0,6} :: (?:[0-9a-f]{1,4} (?::[0-9a-f]{1,4}){0,6})? )
        (?![a-z0-9])
        """, Spaced)]
    private static partial Regex IPv6();

    // With hyphens it needs a letter, or it is a row of readings.
    [GeneratedRegex("""
        (?<![a-z0-9]) (?: (?:[0-9a-f]{2}:){5} | (?=[\d-]{0,16}[a-f]) (?:[0-9a-f]{2}-){5} ) [0-9a-f]{2} (?![a-z0-9])
        """, Spaced)]
    private static partial Regex Mac();
}
