using System.Text;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Surrogates.Kinds;

/// <summary>
/// Replaces addresses with ones reserved for examples: the domains of RFC 2606, the networks of RFC 5737 and RFC 3849.
/// </summary>
internal sealed class InternetSurrogates(Draws draws, Output output, NameSurrogates names, NumberSurrogates numbers)
{
    private static readonly byte[][] UrlOpenings = [[.. "http://"u8], [.. "https://"u8], [.. "ftp://"u8], [.. "www."u8]];

    /// <summary>The mailbox's words are replaced as names, so that <c>maria.okoro</c> stays <c>Maria Okoro</c>'s.</summary>
    public bool TryWriteEmail(ReadOnlySpan<byte> text)
    {
        int at = text.LastIndexOf((byte)'@');
        if (at <= 0)
            return false;
        ReadOnlySpan<byte> mailbox = text[..at];
        while (Spelling.TakeWord(ref mailbox, out ReadOnlySpan<byte> gap, out ReadOnlySpan<byte> word))
        {
            output.Append(gap);
            int digit = word.IndexOfAnyInRange((byte)'0', (byte)'9');
            if (digit != 0)
                names.WriteWord(digit < 0 ? word : word[..digit]);
            if (digit >= 0 && !numbers.TryWrite(word[digit..]))
                return false;
        }

        if (output.Written.IsEmpty)
            return false;
        output.Append((byte)'@');
        draws.Start(Purpose.Host, text[at..]);
        WriteDomain(HostCase(text[at..]));
        return true;
    }

    public bool TryWriteUrl(ReadOnlySpan<byte> text)
    {
        foreach (byte[] opening in UrlOpenings)
        {
            if (text.Length > opening.Length && Ascii.EqualsIgnoreCase(text[..opening.Length], opening))
            {
                output.Append(text[..opening.Length]);
                text = text[opening.Length..];
            }
        }

        int path = text.IndexOfAny("/?#"u8);
        ReadOnlySpan<byte> host = path < 0 ? text : text[..path];
        draws.Start(Purpose.Host, host);
        if (draws.Value.IsEmpty)
            return false;
        LetterCase letterCase = HostCase(host);
        output.Append(PlaceSurrogates.DrawTown(draws), letterCase);
        output.Append((byte)'.');
        WriteDomain(letterCase);
        if (path >= 0)
        {
            output.Append((byte)'/');
            draws.Start(Purpose.Path, text);
            for (int i = 0; i < 8 && path + 1 < text.Length; i++)
                output.Append([draws.NextOf("bcdfghjkmnpqrstvwxz23456789"u8)], letterCase);
        }

        return true;
    }

    public bool TryWriteIp(ReadOnlySpan<byte> text)
    {
        draws.Start(Purpose.Ip, text);
        do
        {
            output.Truncate(0);
            if (text.Count((byte)':') >= 2)
                WriteIpv6();
            else
                WriteIpv4();
        }
        while (Ascii.EqualsIgnoreCase(output.Written, text));
        return true;
    }

    private void WriteIpv4()
    {
        output.Append(draws.Next(3) switch { 0 => "192.0.2."u8, 1 => "198.51.100."u8, _ => "203.0.113."u8 });
        output.AppendNumber(1 + draws.Next(254));
    }

    private void WriteIpv6()
    {
        output.Append("2001:db8:"u8);
        for (int group = 0; group < 3; group++)
        {
            output.Append((byte)':');
            output.AppendNumber(1 + draws.Next(0xFFFF), "x");
        }
    }

    private void WriteDomain(LetterCase letterCase) =>
        output.Append(draws.Next(3) switch { 0 => "example.com"u8, 1 => "example.org"u8, _ => "example.net"u8 }, letterCase);

    private static LetterCase HostCase(ReadOnlySpan<byte> host) =>
        Spelling.CaseOf(host) == LetterCase.Upper ? LetterCase.Upper : LetterCase.Lower;
}
