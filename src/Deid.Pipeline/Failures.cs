namespace Deid.Pipeline;

/// <summary>The options cannot work, whatever the records hold.</summary>
internal sealed class UsageException(string message) : DeidException(message);

/// <summary>An input or a settings file that cannot be used as it is.</summary>
internal sealed class InputException : DeidException
{
    public InputException(string place, string cause)
        : base($"{place}: {cause}") => Cause = cause;

    public InputException(string path, long line, string cause)
        : this($"{path}, line {line}", cause)
    {
    }

    public string Cause { get; }
}

/// <summary>An output could not be written. What was written before stays valid, so the run can be resumed.</summary>
internal sealed class OutputException(string message, Exception inner) : DeidException(message, inner);

/// <summary>The checkpoint belongs to another run. It is left as it is.</summary>
internal sealed class CannotResumeException(string message) : DeidException(message);
