using System.Text;

namespace Deid.Pipeline.Surrogates;

internal enum LetterCase : byte { Mixed, Upper, Lower }

/// <summary>The surrogate that is being written.</summary>
internal sealed class Output
{
    // No pool's entry is longer than 32 bytes, and each stands for at least one byte of the finding.
    private readonly byte[] _bytes = new byte[32 * SurrogateWriter.MaxTextLength];
    private int _length;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    public void Truncate(int length) => _length = length;

    public void Append(byte value) => _bytes[_length++] = value;

    public void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_bytes.AsSpan(_length));
        _length += text.Length;
    }

    public void Append(ReadOnlySpan<byte> ascii, LetterCase letterCase)
    {
        Span<byte> target = _bytes.AsSpan(_length, ascii.Length);
        Append(ascii);
        if (letterCase == LetterCase.Upper)
            Ascii.ToUpperInPlace(target, out _);
        else if (letterCase == LetterCase.Lower)
            Ascii.ToLowerInPlace(target, out _);
    }

    public void AppendNumber(int number, ReadOnlySpan<char> format = default)
    {
        number.TryFormat(_bytes.AsSpan(_length), out int written, format, provider: null);
        _length += written;
    }
}
