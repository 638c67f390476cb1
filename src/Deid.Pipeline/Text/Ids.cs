namespace Deid.Pipeline.Text;

/// <summary>Patient ids as they are compared.</summary>
internal static class Ids
{
    /// <summary>Trimmed, and without the <c>.0</c> that pandas gives the whole numbers of a column that has gaps.</summary>
    public static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> id)
    {
        id = Lines.Trim(id);
        return id is [.. { IsEmpty: false } whole, (byte)'.', (byte)'0'] && !whole.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? whole
            : id;
    }
}
