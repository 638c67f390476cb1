namespace Deid.Matching.Findings;

/// <summary>How much a <see cref="FindingStore"/> records beyond the findings.</summary>
internal enum Detail
{
    None,

    /// <summary>Also the candidates that were weighed and kept. Fast.</summary>
    Kept,

    /// <summary>Also the evidence for each. Slow: it builds strings.</summary>
    Evidence,
}
