namespace Deid.Pipeline.Scoring;

/// <summary>How many of some things were right.</summary>
internal readonly record struct Share(long Right, long Total)
{
    public long Wrong => Total - Right;

    /// <summary>Null when there was nothing to count, which is neither a perfect nor a failing score.</summary>
    public double? Ratio => Total == 0 ? null : (double)Right / Total;

    public Share With(bool right) => new(Right + (right ? 1 : 0), Total + 1);
}

/// <summary>A <see cref="Share"/> of spans, overall and by category.</summary>
internal sealed class Tally
{
    private const string NoCategory = "(none)";
    private readonly SortedDictionary<string, Share> _categories = new(StringComparer.Ordinal);

    public Share Overall { get; private set; }

    /// <summary>Empty when no span had a category.</summary>
    public IEnumerable<KeyValuePair<string, Share>> ByCategory =>
        _categories.Keys.Any(name => name != NoCategory) ? _categories : [];

    public void Add(Label label, bool right)
    {
        string category = label.Category ?? NoCategory;
        _categories[category] = _categories.GetValueOrDefault(category).With(right);
        Overall = Overall.With(right);
    }
}

internal enum MistakeKind
{
    /// <summary>A gold span that no finding overlaps or touches.</summary>
    Missed,

    /// <summary>A gold span that counts as found, though some of it is left in the note.</summary>
    Partial,

    /// <summary>A finding that overlaps or touches no gold span.</summary>
    False,
}

internal sealed record Mistake(MistakeKind Kind, LabelledNote Note, Label Label);

/// <summary>The result of comparing findings with a gold standard.</summary>
internal sealed class Score
{
    public Tally Recall { get; } = new();

    public Tally Precision { get; } = new();

    /// <summary>Null unless the text of every gold note was at hand.</summary>
    public WordScore? Words { get; set; }

    public int GoldNotes { get; set; }

    public int NotesOnlyInGold { get; set; }

    public long NotesOnlyInFound { get; set; }

    /// <summary>The findings in notes that the gold lacks, whether they were counted or not.</summary>
    public long FindingsOutsideGold { get; set; }

    public ExtraNotes ExtraNotes { get; init; }

    /// <summary>The mistakes in the gold's notes, in the gold's order.</summary>
    public List<Mistake> Mistakes { get; } = [];

    /// <summary>What a reader must know before trusting the figures.</summary>
    public List<string> Warnings { get; } = [];
}
