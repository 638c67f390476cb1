namespace Deid;

/// <summary>
/// Bad input, bad settings, a failed read or write, or a failed filter. The message is safe to log: it never quotes a note.
/// </summary>
public class DeidException : Exception
{
    internal DeidException(string message, Exception? inner = null)
        : base(message, inner)
    {
    }
}
