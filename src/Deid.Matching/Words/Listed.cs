namespace Deid.Matching.Words;

/// <summary>The lists that hold a word or phrase. Where the model needs one, the first in this order counts.</summary>
[Flags]
internal enum Listed : uint
{
    None = 0,

    // Built-in lists, and a site's files of the same names.
    MedicalPhrase = 1 << 0,
    Facility = 1 << 1,
    Company = 1 << 2,
    AmbiguousCompany = 1 << 3,
    Holiday = 1 << 4,
    State = 1 << 5,
    StateCode = 1 << 6,
    Country = 1 << 7,
    Ethnicity = 1 << 8,
    Town = 1 << 9,
    SurePrefix = 1 << 10,
    NamePrefix = 1 << 11,
    UnambiguousName = 1 << 12,
    AreaCode = 1 << 13,

    // A site's entries that are removed wherever they stand.
    DoctorLast = 1 << 14,
    DoctorFirst = 1 << 15,
    SiteHospital = 1 << 16,
    Ward = 1 << 17,
    LocalPlace = 1 << 18,
    SiteCompany = 1 << 19,
    SitePlace = 1 << 20,
    SiteFemale = 1 << 21,
    SiteMale = 1 << 22,
    SiteLast = 1 << 23,

    // A site's entries that are weighed.
    SiteAmbiguousName = 1 << 24,
    SiteAmbiguousPlace = 1 << 25,
    SiteWord = 1 << 26,
    Keep = 1 << 27,

    /// <summary>Known to be a name or a place at this site, but a plain word too.</summary>
    LocalAmbiguous = 1 << 28,

    /// <summary>A cue that wakes a pattern filter (<see cref="Cues.Triggers"/>).</summary>
    Trigger = 1 << 29,
}

internal static class Lists
{
    public const Listed SiteNames = Listed.SiteFemale | Listed.SiteMale | Listed.SiteLast;
    public const Listed Doctors = Listed.DoctorFirst | Listed.DoctorLast;

    /// <summary>Lists of one site's own people and places, as opposed to its copies of national lists.</summary>
    public const Listed Local = Doctors | Listed.SiteHospital | Listed.Ward | Listed.LocalPlace;
    public const Listed Unambiguous = Local | SiteNames | Listed.SiteCompany | Listed.SitePlace;
    public const Listed Ambiguous = Listed.SiteAmbiguousName | Listed.SiteAmbiguousPlace | Listed.SiteWord;
    public const Listed Named = Listed.Facility | Listed.Company | Listed.Town | Listed.LocalAmbiguous;
    public const Listed Regions = Listed.State | Listed.Country | Listed.Ethnicity;

    /// <summary>The lists that the model was trained with.</summary>
    public const Listed Weighed = (Listed)((uint)Listed.AreaCode - 1);

    /// <summary>The first weighed list among these, as its place in <see cref="Listed"/>; 0 for none.</summary>
    public static int Rank(Listed lists) =>
        (lists & Weighed) == 0 ? 0 : System.Numerics.BitOperations.TrailingZeroCount((uint)lists) + 1;
}
