namespace Deid.Matching.Findings;

/// <summary>One reason, and how far it moved the score. Its name may quote words of the note.</summary>
internal readonly record struct Evidence(string Name, double Weight);

/// <summary>Why a finding was removed or a candidate kept.</summary>
/// <param name="Score">Log odds above the threshold: the nearer to 0, the more doubtful. Null for a fixed pattern.</param>
internal sealed record Weighing(int Start, int End, Tag Tag, bool Removed, double? Score, IReadOnlyList<Evidence> Evidence);
