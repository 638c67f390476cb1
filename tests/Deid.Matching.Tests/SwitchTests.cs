using Deid.Matching.Settings;

namespace Deid.Matching.Tests;

public class SwitchTests
{
    private const string Note = "SSN 987-65-4320. See www.example.org. Write to a@example.net. Call 617-555-0142. MRN 4471902. "
        + "A 93 year old. Mail to PO Box 412. Seen 3/14/2019. Seen by Dr. Kowalski. Grew up in Nebraska. Moved to the chair.";

    private static readonly Dictionary<Filters, string> FoundBy = new()
    {
        [Filters.Ssn] = "987-65-4320",
        [Filters.Url] = "www.example.org",
        [Filters.Email] = "a@example.net",
        [Filters.Telephone] = "617-555-0142",
        [Filters.UnitNumber] = "4471902",
        [Filters.Age] = "93",
        [Filters.Location] = "PO Box 412",
        [Filters.Date] = "3/14/2019",
        [Filters.Name] = "Kowalski",
        [Filters.State] = "Nebraska",
        [Filters.Ward] = "chair",
    };

    public static TheoryData<string> EachFilter => [.. Enum.GetNames<Filters>().Except(["None", "Default"])];

    [Theory]
    [MemberData(nameof(EachFilter))]
    public void Switching_a_filter_off_keeps_its_identifiers_and_no_others(string name)
    {
        Filters off = Enum.Parse<Filters>(name);
        Detector detector = new(new()
        {
            Filters = (Filters.Default | Filters.State) & ~off,
            SiteFiles = [Notes.File("lists/ward_names.txt", "chair")],
        });
        Assert.Equal(FoundBy.Values.Except([FoundBy[off]]), detector.TagsByText(Note).Select(found => found.Key));
    }

    [Fact]
    public void Regions_and_ethnicities_stay_by_default()
    {
        const string note = "A Portuguese man who grew up in Portugal and then in Nebraska.";
        Assert.Equal(note, Notes.Default.Bracket(note));
    }
}
