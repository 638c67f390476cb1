namespace Deid;

/// <summary>How to read a stream of notes. What is null or empty is detected, as <c>deid run</c> detects it.</summary>
public sealed class StreamOptions
{
    /// <summary>Give it if you know it: a table that is not recognised is scrubbed as one plain note.</summary>
    public FormatName? Format { get; init; }

    /// <summary>The name of the input's encoding, such as <c>windows-1252</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The columns or fields to scrub.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>The columns or fields of dates to shift. The first dates the note.</summary>
    public IReadOnlyList<string> DateColumns { get; init; } = [];

    /// <summary>The column or field of the patient's id.</summary>
    public string? PatientColumn { get; init; }

    /// <summary>The column or field of the note's id.</summary>
    public string? IdColumn { get; init; }

    /// <summary>How many batches are worked on at once; by default, one a processor. It never changes the output.</summary>
    public int? Workers { get; init; }
}
