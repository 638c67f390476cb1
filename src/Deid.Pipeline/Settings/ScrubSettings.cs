using Deid.Matching;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Settings;

/// <summary>What to find, and what to put in its place. Runs may share it.</summary>
internal sealed record ScrubSettings(Site Site, Detector Detector)
{
    public ScrubSettings(Site site)
        : this(site, new Detector(site.Detection))
    {
    }

    public ReplaceMode Replace { get; init; }

    /// <summary>Needed for surrogates and pseudonyms. It also gives each patient a date offset, except under a mask.</summary>
    public SecretKey? Key { get; init; }

    /// <summary>Whether some patient may have no date offset.</summary>
    public bool MayLackOffsets =>
        (Key is null || Replace == ReplaceMode.Mask) && (Site.Config.UseShiftFile || Site.Config.DateOffset == 0);
}
