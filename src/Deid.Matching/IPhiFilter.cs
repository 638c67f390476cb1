namespace Deid;

/// <summary>
/// Finds one more kind of identifier. It adds to what the built-in filters find, and can take nothing away.
/// Findings that overlap become one, except that a name which was found anyway may keep its own tag.
/// </summary>
public interface IPhiFilter
{
    /// <summary>
    /// What scrubbed text calls the findings. It cannot hold brackets, asterisks, quotes, backslashes or control characters.
    /// </summary>
    string Tag { get; }

    /// <summary>The kind of the findings.</summary>
    PhiType Type { get; }

    /// <summary>
    /// Is called on several threads at once. If it throws, or gives a range outside the text, the call that it serves
    /// fails with a <see cref="DeidException"/> and the note reaches no output.
    /// </summary>
    /// <param name="text">One whole note as it was written, with U+FFFD in place of any lone surrogate.</param>
    /// <returns>The identifiers' ranges of <paramref name="text"/>, in any order.</returns>
    IEnumerable<Range> Find(string text);
}
