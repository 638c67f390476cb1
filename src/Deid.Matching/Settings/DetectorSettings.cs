namespace Deid.Matching.Settings;

/// <summary>Everything that decides what a <see cref="Detector"/> finds.</summary>
internal sealed record DetectorSettings
{
    public Filters Filters { get; init; } = Filters.Default;

    public ListSwitches Lists { get; init; } = ListSwitches.Default;

    public bool BuiltInLists { get; init; } = true;

    public IReadOnlyList<SiteFile> SiteFiles { get; init; } = [];

    public IReadOnlyList<IPhiFilter> OwnFilters { get; init; } = [];

    public KnownPatients KnownPatients { get; init; } = new();
}
