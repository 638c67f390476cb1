namespace Deid.Pipeline.Scoring;

/// <summary>A gold span or a finding, in code points from the start of its note, end exclusive.</summary>
internal readonly record struct Label(int Start, int End, string? Category = null);

/// <summary>One note of a gold standard, of a file of findings, or of the notes that both point into.</summary>
/// <param name="Origin">Where it was read, for messages.</param>
internal sealed record LabelledNote(string? Patient, string Id, Origin Origin)
{
    public List<Label> Labels { get; init; } = [];

    public string? Text { get; init; }

    public DateOnly? Date { get; init; }

    /// <summary>The patient that a name such as <c>220-01.xml</c> implies. The detector uses it; pairing does not.</summary>
    public string? PatientByFileName { get; init; }
}
