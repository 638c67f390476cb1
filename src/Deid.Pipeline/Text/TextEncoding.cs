using System.Text;
using CommunityToolkit.HighPerformance.Buffers;

namespace Deid.Pipeline.Text;

/// <summary>How a file spells its text, so that the output can spell it the same way.</summary>
/// <param name="Other">Null for UTF-8 and for detected Windows-1252, which pass through as <see cref="MixedText"/>.</param>
/// <param name="Mark">The file's byte-order mark, or nothing.</param>
internal sealed record TextEncoding(Encoding? Other, byte[] Mark)
{
    public static readonly TextEncoding Utf8 = new(null, []);

    public string Name => Other?.WebName ?? "utf-8";

    /// <summary>A byte-order mark outranks <paramref name="name"/>, which outranks the look of the first bytes.</summary>
    public static TextEncoding Detect(ReadOnlySpan<byte> head, string? name = null)
    {
        Encoding? named = name is null ? null : Find(name);
        return head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(null, [.. head[..3]]),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, [.. head[..4]]),
            [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(bigEndian: true, byteOrderMark: false), [.. head[..4]]),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, [.. head[..2]]),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, [.. head[..2]]),
            _ when named is not null => named is UTF8Encoding or ASCIIEncoding ? Utf8 : new(named, []),
            _ => new(GuessWide(head[..Math.Min(head.Length, 4096)]), []),
        };
    }

    /// <summary>Reads a whole settings file as valid UTF-8 with no byte-order mark.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] file)
    {
        TextEncoding encoding = Detect(file);
        ReadOnlyMemory<byte> body = file.AsMemory(encoding.Mark.Length);
        if (encoding.Other is not null)
            return Encoding.UTF8.GetBytes(encoding.Other.GetString(body.Span));
        return System.Text.Unicode.Utf8.IsValid(body.Span) ? body : MixedText.AsUtf8(body.Span, new()).ToArray();
    }

    /// <summary>Whole characters of UTF-8 in this encoding: the text itself, or a copy in <paramref name="room"/>.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> utf8, ByteBuffer room)
    {
        if (Other is null)
            return utf8;
        using SpanOwner<char> chars = SpanOwner<char>.Allocate(utf8.Length);
        ReadOnlySpan<char> text = chars.Span[..Encoding.UTF8.GetChars(utf8, chars.Span)];
        room.Clear();
        room.Advance(Other.GetBytes(text, room.GetSpan(Other.GetByteCount(text))));
        return room.Span;
    }

    private static Encoding Find(string name)
    {
        string usual = name.ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" or "utf16le" or "utf-16-le" => "utf-16",
            "utf16be" or "utf-16-be" => "utf-16be",
            "latin-1" => "latin1",
            "ansi" or "1252" => "windows-1252",
            _ => name,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(usual) ?? Encoding.GetEncoding(usual);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UsageException($"--encoding {name} is not known; try utf-8, utf-16, windows-1252 or iso-8859-1");
        }
    }

    // Latin text in UTF-16 or UTF-32 has zeros at fixed places of each unit.
    private static Encoding? GuessWide(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
            return null;
        Span<int> zeros = stackalloc int[4];
        for (int i = 0; i < head.Length; i++)
            zeros[i & 3] += head[i] == 0 ? 1 : 0;
        int most = head.Length / 8;
        return (zeros[0] > most, zeros[1] > most, zeros[2] > most, zeros[3] > most) switch
        {
            (false, true, false, true) => Encoding.Unicode,
            (true, false, true, false) => Encoding.BigEndianUnicode,
            (false, true, true, true) => Encoding.UTF32,
            (true, true, true, false) => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            _ => null,
        };
    }
}
