using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Settings;
using Deid.Matching.Words;

namespace Deid.Matching;

/// <summary>The lists, patterns and weights for one set of settings. Immutable, and shared by all workers.</summary>
internal sealed class Detector
{
    private const string Image = "lists.bin";

    public Detector(DetectorSettings settings)
    {
        Settings = settings;
        using Stream stream = OpenImage();
        ImageReader image = new(stream);
        image.ReadArray<byte>();
        Lexicon = Lexicon.Read(image);
        Weights = Weights.Read(image);
        ForgetUnwantedLists();
        LoadSiteLists();
        Patterns = [.. settings.SiteFiles.Where(file => file.Name == "patterns.txt")
            .SelectMany(file => SitePattern.Read(file, Tags))];
        OwnFilters = [.. settings.OwnFilters.Select(filter => new OwnFilter(filter, Tags))];
        EnabledTags = [.. Enumerable.Range(0, Tags.Count).Select(tag => settings.Filters.HasFlag(FilterOf((Tag)tag)))];
    }

    /// <summary>The SHA-256 of the built-in lists and weights, in hex.</summary>
    public static string BuiltInHash
    {
        get
        {
            using Stream stream = OpenImage();
            return Convert.ToHexStringLower(new ImageReader(stream).ReadArray<byte>());
        }
    }

    public DetectorSettings Settings { get; }

    public TagSet Tags { get; } = new();

    public Lexicon Lexicon { get; }

    public Weights Weights { get; }

    public IReadOnlyList<SitePattern> Patterns { get; }

    public OwnFilter[] OwnFilters { get; }

    /// <summary>For each tag, whether the config's filter for it is on.</summary>
    public bool[] EnabledTags { get; }

    public Finder CreateFinder() => new(this);

    private static Stream OpenImage() =>
        typeof(Detector).Assembly.GetManifestResourceStream(Image)
            ?? throw new InvalidOperationException("The built-in lists are missing.");

    private void ForgetUnwantedLists()
    {
        bool Off(ListSwitches list) => !Settings.BuiltInLists || !Settings.Lists.HasFlag(list);
        Listed unwanted = (Off(ListSwitches.Locations) ? Listed.Town : 0)
            | (Off(ListSwitches.Hospitals) ? Listed.Facility : 0)
            | (Off(ListSwitches.Companies) ? Listed.Company | Listed.AmbiguousCompany : 0)
            | (Settings.BuiltInLists ? 0 : Listed.UnambiguousName);
        if (unwanted != Listed.None)
            Lexicon.Forget(unwanted, names: !Settings.BuiltInLists);
    }

    private void LoadSiteLists()
    {
        if (Settings.SiteFiles.Count == 0)
            return;
        ListLoader loader = new(Lexicon.Words, Lexicon.Phrases);
        foreach (SiteFile file in Settings.SiteFiles)
        {
            if (ListFile.OfSite(file.Name) is { } list && Settings.Lists.HasFlag(list.Switch))
                loader.Load(list, file.Utf8.Span);
        }

        Lexicon.Phrases.Link();
    }

    private Filters FilterOf(Tag tag) => tag switch
    {
        Tag.Ssn => Filters.Ssn,
        Tag.Ward => Filters.Ward,
        Tag.State or Tag.Country or Tag.Ethnicity or >= Tag.FirstCustom => Filters.None,
        _ => Tags.TypeOf(tag) switch
        {
            PhiType.Name => Filters.Name,
            PhiType.Place or PhiType.Org => Filters.Location,
            PhiType.Date or PhiType.Year => Filters.Date,
            PhiType.Age => Filters.Age,
            PhiType.Phone => Filters.Telephone,
            PhiType.Email => Filters.Email,
            PhiType.Url or PhiType.Ip => Filters.Url,
            PhiType.Id => Filters.UnitNumber,
            _ => Filters.None,
        },
    };
}
