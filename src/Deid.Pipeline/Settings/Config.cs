using Deid.Matching.Settings;

namespace Deid.Pipeline.Settings;

/// <summary>The values of a classic config file. A new one holds the defaults.</summary>
internal sealed record Config
{
    public bool CompareWithGold { get; init; }

    /// <summary>In days; 0 is no offset.</summary>
    public int DateOffset { get; init; }

    public bool UseShiftFile { get; init; }

    public DateOnly DefaultDate { get; init; } = new(2000, 1, 1);

    public int TwoDigitYearThreshold { get; init; } = 30;

    public Filters Filters { get; init; } = Filters.Default;

    public ListSwitches Lists { get; init; } = ListSwitches.Default;
}
