using Deid.Matching.Settings;

namespace Deid.Matching.Words;

/// <summary>What an entry of a list file says about its word or phrase. Levels are floors.</summary>
internal sealed record ListFile(Listed Lists = Listed.None, ListSwitches Switch = ListSwitches.None)
{
    private const byte Rare = 3;
    private const byte Popular = 8;

    public byte Surname { get; init; }

    public byte Female { get; init; }

    public byte Male { get; init; }

    public byte Place { get; init; }

    public byte Dictionary { get; init; }

    public Clinical Clinical { get; init; }

    public NameUsage Usage { get; init; }

    public bool MayBeNational => (Lists & Words.Lists.Unambiguous & ~Words.Lists.Local) != 0;

    /// <summary>The meaning of a site's file, or null for a name that the detector does not read.</summary>
    public static ListFile? OfSite(string name) => name switch
    {
        "lists/female_names_unambig.txt" => new(Listed.SiteFemale) { Female = Rare },
        "lists/male_names_unambig.txt" => new(Listed.SiteMale) { Male = Rare },
        "lists/last_names_unambig.txt" => new(Listed.SiteLast) { Surname = 1 },
        "lists/female_names_ambig.txt" => new(Listed.SiteAmbiguousName) { Female = 2 },
        "lists/male_names_ambig.txt" => new(Listed.SiteAmbiguousName) { Male = 2 },
        "lists/last_names_ambig.txt" => new(Listed.SiteAmbiguousName) { Surname = 1 },
        "lists/female_names_popular.txt" => new() { Female = Popular },
        "lists/male_names_popular.txt" => new() { Male = Popular },
        "lists/last_names_popular.txt" => new() { Surname = Popular },
        "lists/doctor_first_names.txt" => new(Listed.DoctorFirst, ListSwitches.Doctors),
        "lists/doctor_last_names.txt" => new(Listed.DoctorLast, ListSwitches.Doctors) { Surname = Rare },
        "lists/locations_unambig.txt" => new(Listed.SitePlace | Listed.Town, ListSwitches.Locations) { Place = Rare },
        "lists/locations_ambig.txt" => new(Listed.SiteAmbiguousPlace | Listed.Town, ListSwitches.Locations) { Place = Rare },
        "lists/local_places_unambig.txt" => new(Listed.LocalPlace | Listed.Town, ListSwitches.LocalPlaces) { Place = Popular },
        "lists/local_places_ambig.txt" => new(Listed.LocalAmbiguous, ListSwitches.LocalPlaces),
        "lists/local_names_ambig.txt" => new(Listed.LocalAmbiguous, ListSwitches.Doctors),
        "lists/stripped_hospitals.txt" => new(Listed.SiteHospital, ListSwitches.Hospitals),
        "lists/company_names_unambig.txt" => new(Listed.SiteCompany, ListSwitches.Companies),
        "lists/ward_names.txt" => new(Listed.Ward),
        "lists/keep.txt" => new(Listed.Keep),
        "dict/common_words.txt" => new(Listed.SiteWord) { Dictionary = 2 },
        "dict/commonest_words.txt" => new(Listed.SiteWord) { Dictionary = 4 },
        "dict/sno_edited.txt" or "dict/medical_terms.txt" => new(Listed.SiteWord),
        "dict/notes_common.txt" => new(Listed.SiteWord) { Clinical = Clinical.Everyday },
        _ => OfEither(name),
    };

    /// <summary>The meaning of a built-in file. The frequency tables give the levels, so these give none.</summary>
    public static ListFile? OfBuiltIn(string name) => name switch
    {
        "lists/female_names_unambig.txt" or "lists/male_names_unambig.txt" or "lists/last_names_unambig.txt" =>
            new(Listed.UnambiguousName),
        "lists/locations_unambig.txt" or "lists/locations_ambig.txt" => new(Listed.Town),
        "lists/company_names_unambig.txt" => new(Listed.Company),
        "dict/notes_common.txt" => new() { Clinical = Clinical.Everyday },
        "dict/usage/rarely_names.txt" => new() { Usage = NameUsage.MostlyPlain },
        "dict/usage/mostly_names.txt" => new() { Usage = NameUsage.MostlyName },
        "dict/clinical/abbreviations.txt" => new() { Clinical = Clinical.Abbreviation },
        "dict/clinical/drugs.txt" => new() { Clinical = Clinical.Drug },
        "dict/clinical/devices.txt" => new() { Clinical = Clinical.Device },
        "dict/clinical/eponyms.txt" => new() { Clinical = Clinical.Eponym },
        "dict/clinical/everyday.txt" or "dict/clinical/organisms.txt" or "dict/clinical/terms.txt" =>
            new() { Clinical = Clinical.Term },
        _ => OfEither(name),
    };

    public void Apply(ref WordInfo word)
    {
        word.Lists |= Lists;
        word.Clinical |= Clinical;
        word.Usage = Usage == NameUsage.Either ? word.Usage : Usage;
        word.Surname = Math.Max(word.Surname, Surname);
        word.Female = Math.Max(word.Female, Female);
        word.Male = Math.Max(word.Male, Male);
        word.Place = Math.Max(word.Place, Place);
        word.Dictionary = Math.Max(word.Dictionary, Dictionary);

        if ((Lists & Listed.LocalAmbiguous) != 0)
            word.Suspicion = sbyte.MaxValue;

        // The site's class for a word wins over ours.
        if ((word.Lists & (Listed.SiteAmbiguousName | Listed.Keep)) != 0)
            word.Lists &= ~Listed.UnambiguousName;
    }

    private static ListFile? OfEither(string name) => name switch
    {
        "lists/facility_names.txt" => new(Listed.Facility, ListSwitches.Hospitals),
        "lists/company_names_ambig.txt" => new(Listed.AmbiguousCompany, ListSwitches.Companies),
        "lists/countries_unambig.txt" => new(Listed.Country),
        "lists/ethnicities_unambig.txt" => new(Listed.Ethnicity),
        "lists/us_states.txt" => new(Listed.State),
        "lists/us_states_abbre.txt" or "lists/more_us_state_abbreviations.txt" => new(Listed.StateCode),
        "lists/us_area_code.txt" => new(Listed.AreaCode),
        "lists/last_name_prefixes.txt" => new(Listed.NamePrefix),
        "lists/prefixes_unambig.txt" => new(Listed.NamePrefix | Listed.SurePrefix),
        "lists/holidays.txt" => new(Listed.Holiday),
        "dict/medical_phrases.txt" => new(Listed.MedicalPhrase),
        _ => null,
    };
}
