using System.Globalization;

namespace Deid.Pipeline.Scoring;

/// <summary>A place in an input. Line 0 is the whole file.</summary>
internal readonly record struct Origin(string Path, long Line = 0)
{
    public override string ToString() => Line == 0 ? Path : $"{Path}, line {Line}";

    public InputException Error(string cause) => new(ToString(), cause);

    /// <summary>The span whose offsets are written here. An empty one is refused, as it could touch without removing.</summary>
    public Label ReadLabel(ReadOnlySpan<char> start, ReadOnlySpan<char> end, string? category)
    {
        if (!int.TryParse(start, NumberStyles.None, CultureInfo.InvariantCulture, out int from)
            || !int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out int to))
            throw Error("a span needs a start and an end that are whole numbers, 0 or more");
        if (to <= from)
            throw Error($"the span from {from} to {to} is empty or backwards; the end is exclusive");
        return new(from, to, string.IsNullOrWhiteSpace(category) ? null : category.Trim());
    }
}
