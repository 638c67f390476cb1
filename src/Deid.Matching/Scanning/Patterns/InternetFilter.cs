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
    private static readonly SearchValues<byte> EndsUrl = SearchValues.Create(" \t\r\n<>\"|"u8);
    private readonly char[] _window = new char[2 * Reach];

    public string Name => "internet";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        ReadOnlySpan<byte> text = passage.Text.Span;
        for (int at = text.IndexOf((byte)'@'); at >= 0; at = text[(at + 1)..].IndexOf((byte)'@') is int next and >= 0 ? at + 1 + next : -1)
        {
            if (Match(Email(), text, at, out int start, out int end))
                scan.FoundText(start, end, Tag.Email, "an e-mail address");
        }

        foreach (int index in scan.CueWords)
        {
            if (passage.Is(index, Cue.Web) && !passage[index].IsClaimed && (passage[index].Gap == Gap.Period || passage[index + 1].Gap.Has(Gap.Period | Gap.Slash))
                && Match(Url(), text, passage[index].Start, out int start, out int end))
            {
                scan.FoundText(start, EndOfUrl(text, end), Tag.Url, "a web address");
            }
        }

        foreach (int index in scan.Numbers)
        {
            Gap first = passage[index + 1].Gap, second = passage[index + 2].Gap, third = passage[index + 3].Gap;
            bool dotted = (first == Gap.Period) & (second == Gap.Period) & (third == Gap.Period);
            if ((dotted | (first == Gap.Colon) | (passage[index].Gap == Gap.Colon)) && !passage[index].IsClaimed)
                ReadNumeric(scan, index, dotted);
        }
    }

    private static int EndOfUrl(ReadOnlySpan<byte> text, int end)
    {
        if (end < text.Length && text[end] is not ((byte)'/' or (byte)':' or (byte)'?' or (byte)'#') && !char.IsAsciiLetterOrDigit((char)text[end]))
            return end;
        int length = text[end..].IndexOfAny(EndsUrl);
        return end + (length < 0 ? text[end..] : text.Slice(end, length)).TrimEnd(".,;:!?)]}'"u8).Length;
    }

    private void ReadNumeric(Scan scan, int index, bool dotted)
    {
        ReadOnlySpan<byte> text = scan.Passage.Text.Span;
        int at = scan.Passage[index].Start;
        if (dotted && Match(IPv4(), text, at, out int start, out int end))
            scan.FoundText(start, end, Tag.Ip, "an IPv4 address");
        ReadOnlySpan<byte> near = text[Math.Max(0, at - 24)..Math.Min(text.Length, at + 24)];
        if (near.Count((byte)':') < 5 && near.IndexOf("::"u8) < 0)
            return;
        if (Match(IPv6(), text, at, out start, out end))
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

    [GeneratedRegex(@"(?<![A-Za-z0-9])[A-Za-z0-9](?>[\w%+'-]|\.(?!\.))*@(?:\r?\n)?(?:(?:(?>[A-Za-z0-9-]+)\.)+[A-Za-z]{2,}|(?i:gmail|yahoo|hotmail|outlook|aol|icloud))")]
    private static partial Regex Email();

    // A bare name needs an ending that is no clinical word (net, us), or else a path.
    [GeneratedRegex(@"(?i)(?:https?|ftp)://[\w\[.@-]*\w|\bwww\.[\w.-]*\w|(?<![\w-])(?:(?>[a-z0-9-]+)\.)+(?:(?:com|org|edu|gov|(?:co|ac|nhs)\.uk)\b(?:\.[a-z]{2}\b)?|(?<=\w{7}\.)(?:net|io)\b|[a-z]{2,6}(?=/\w{3}))")]
    private static partial Regex Url();

    [GeneratedRegex(@"(?<!\d\.?)(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?!\.?\d)")]
    private static partial Regex IPv4();

    [GeneratedRegex(@"(?i)(?<![a-z0-9])(?:(?:[0-9a-f]{1,4}:){7}[0-9a-f]{1,4}|[0-9a-f]{3,4}(?::[0-9a-f]{1,4}){0,6}::(?:[0-9a-f]{1,4}(?::[0-9a-f]{1,4}){0,6})?)(?![a-z0-9])")]
    private static partial Regex IPv6();

    [GeneratedRegex(@"(?i)(?<![a-z0-9])(?:[0-9a-f]{2}:){5}[0-9a-f]{2}(?![a-z0-9])")]
    private static partial Regex Mac();
}
