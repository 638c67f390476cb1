namespace Deid.Pipeline.Scoring;

/// <summary>The union of some spans, which may come in any order and overlap.</summary>
internal sealed class Coverage
{
    // Sorted, and neither overlapping nor touching.
    private readonly List<int> _starts = [];
    private readonly List<int> _ends = [];

    public Coverage(IEnumerable<Label> labels)
    {
        foreach (Label label in labels.OrderBy(label => label.Start))
        {
            if (_ends.Count > 0 && label.Start <= _ends[^1])
            {
                _ends[^1] = Math.Max(_ends[^1], label.End);
            }
            else
            {
                _starts.Add(label.Start);
                _ends.Add(label.End);
            }
        }
    }

    /// <summary>Whether the label overlaps a span or lies right beside one.</summary>
    public bool Touches(Label label) => EndOfLastStartingBy(label.End) >= label.Start;

    public bool Overlaps(Label label) => EndOfLastStartingBy(label.End - 1) > label.Start;

    public bool Covers(Label label) => EndOfLastStartingBy(label.Start) >= label.End;

    private int EndOfLastStartingBy(int offset)
    {
        int index = _starts.BinarySearch(offset);
        index = index >= 0 ? index : ~index - 1;
        return index < 0 ? -1 : _ends[index];
    }
}
