namespace Deid.Pipeline.Text;

/// <summary>Walks the fields of a line that deid 1.1 separates with <c>||||</c>.</summary>
internal ref struct BarFields(ReadOnlySpan<byte> line)
{
    private readonly ReadOnlySpan<byte> _line = line;

    public static ReadOnlySpan<byte> Separator => "||||"u8;

    /// <summary>Where the next field starts.</summary>
    public int Position { get; private set; }

    /// <summary>The next field, trimmed; empty after the last.</summary>
    public ReadOnlySpan<byte> Next()
    {
        ReadOnlySpan<byte> rest = _line[Position..];
        int length = rest.IndexOf(Separator);
        Position += length < 0 ? rest.Length : length + Separator.Length;
        return Lines.Trim(length < 0 ? rest : rest[..length]);
    }
}
