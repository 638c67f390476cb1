using Deid.Matching.Scanning.Patterns;

namespace Deid.Matching.Scanning;

internal static class FilterChain
{
    /// <summary>
    /// Sure patterns come first: what they claim is out of later filters' sight, and is evidence for the weighed ones.
    /// </summary>
    public static IFilter[] Create(Detector detector) =>
    [
        new SitePatternFilter(detector.Patterns),
        new KnownPatientFilter(detector.Settings),
        new InternetFilter(),
        new LabelledNumberFilter(),
        new NumericDateFilter(),
        new PhoneFilter(),
        new BareNumberFilter(),
        new AgeFilter(),
        new MonthNameFilter(),
        new AddressFilter(),
        new YearFilter(),
        new ListFilter(detector.Settings),
        new DoubtFilter(detector.Weights),
        new WordFilter(detector.Weights, detector.Lexicon.Spelling),
    ];
}
