using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;

namespace Deid.Pipeline.Reading;

/// <summary>One of <paramref name="Count"/> parts of an input, counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static readonly Shard Whole = new(0, 1);

    public bool Holds(PatientKey patient) => Count == 1 || patient.Shard(Count) == Index;

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>How to read an input. What is null or empty is detected.</summary>
internal sealed record InputOptions
{
    public const int UsualNoteBytes = 64 << 20;
    public const int MostNoteBytes = 512 << 20;

    public FormatName? Format { get; init; }

    public string? Encoding { get; init; }

    public IReadOnlyList<string> TextColumns { get; init; } = [];

    public IReadOnlyList<string> DateColumns { get; init; } = [];

    public string? PatientColumn { get; init; }

    public string? IdColumn { get; init; }

    /// <summary>The table holds no notes, only ids and dates that must stay joined to them.</summary>
    public bool NoText { get; init; }

    public bool PseudonymizeIds { get; init; }

    public IReadOnlyList<string> PseudonymColumns { get; init; } = [];

    public DateOrder DateOrder { get; init; }

    public int TwoDigitYearThreshold { get; init; } = 30;

    public int MaxNoteBytes { get; init; } = UsualNoteBytes;

    public bool SkipBadRecords { get; init; }

    public bool SpreadsheetSafe { get; init; }

    /// <summary>Lay records out as deid 1.1's <c>.res</c> does, whatever the empty lines between them were.</summary>
    public bool ClassicLayout { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>The size of a batch. It changes no output but the framing of a compressed one.</summary>
    public int ChunkBytes { get; init; } = 256 << 10;

    public bool NamesColumns =>
        NoText || TextColumns.Count + DateColumns.Count + PseudonymColumns.Count > 0 || (PatientColumn ?? IdColumn) is not null;
}
