using Deid.Matching.Findings;
using Deid.Matching.Settings;

namespace Deid.Matching;

/// <summary>The lists, patterns and weights for one set of settings. Immutable, and shared by all workers.</summary>
internal sealed class Detector(DetectorSettings settings)
{
    /// <summary>The SHA-256 of the built-in lists and weights, in hex.</summary>
    public static string BuiltInHash => "";

    public DetectorSettings Settings { get; } = settings;

    public TagSet Tags { get; } = new();

    public Finder CreateFinder() => new(this);
}
