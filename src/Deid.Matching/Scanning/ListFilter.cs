using Deid.Matching.Findings;
using Deid.Matching.Settings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>
/// Entries that need no context: a site's unambiguous lists, holidays and, on request, regions and ethnicities.
/// </summary>
internal sealed class ListFilter(DetectorSettings settings) : IFilter
{
    private static readonly (Listed List, Tag Tag, string Reason)[] ByPriority =
    [
        (Listed.SiteHospital, Tag.Hospital, "on the site's list of hospitals"),
        (Listed.Ward, Tag.Ward, "on the site's list of wards"),
        (Listed.DoctorLast, Tag.DoctorLastName, "on the site's list of doctors' last names"),
        (Listed.DoctorFirst, Tag.DoctorFirstName, "on the site's list of doctors' first names"),
        (Listed.LocalPlace, Tag.Location, "on the site's list of local places"),
        (Listed.Holiday, Tag.Holiday, "a holiday"),
        (Listed.State, Tag.State, "a US state"),
        (Listed.Country, Tag.Country, "a country"),
        (Listed.Ethnicity, Tag.Ethnicity, "an ethnicity"),
        (Listed.SiteCompany, Tag.Company, "on the site's list of unambiguous companies"),
        (Listed.SiteFemale, Tag.FemaleFirstName, "on the site's list of unambiguous female names"),
        (Listed.SiteMale, Tag.MaleFirstName, "on the site's list of unambiguous male names"),
        (Listed.SitePlace, Tag.Location, "on the site's list of unambiguous places"),
        (Listed.SiteLast, Tag.LastName, "on the site's list of unambiguous last names"),
    ];

    private readonly Listed _removed = Lists.Unambiguous | Listed.Holiday
        | (settings.Filters.HasFlag(Filters.State) && settings.Lists.HasFlag(ListSwitches.States) ? Listed.State : 0)
        | (settings.Lists.HasFlag(ListSwitches.Countries) ? Listed.Country : 0)
        | (settings.Lists.HasFlag(ListSwitches.Ethnicities) ? Listed.Ethnicity : 0);

    public string Name => "lists";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        int resume = 0;
        foreach (int first in scan.CueWords)
        {
            if (first < resume || !passage[first].On(_removed) || passage[first].IsClaimed)
                continue;
            (int last, Tag tag, string? reason) = Longest(passage, first);
            if (reason is null)
                continue;
            resume = last + 1;
            bool person = passage.Is(first - 1, Cue.Title) && last == first && scan.Tags.TypeOf(tag) != PhiType.Name;
            if (person)
                scan.ListedWords.Add(new(first, Tag.LastNameByTitle, reason));
            else if (tag is Tag.Holiday or Tag.State or Tag.Country or Tag.Ethnicity)
                scan.Found(first, last, tag, reason);
            for (int index = first; index <= last && !person && !passage[index].IsClaimed; index++)
                scan.ListedWords.Add(new(index, tag, reason));
        }
    }

    private (int Last, Tag Tag, string? Reason) Longest(Passage passage, int first)
    {
        (int Last, Tag Tag, string? Reason) best = (first - 1, default, null);
        foreach ((Listed list, Tag tag, string reason) in ByPriority)
        {
            if (!passage[first].On(list & _removed))
                continue;
            int last = first;
            while (passage[last + 1].Is(TokenFlags.PhraseTail) && passage[last + 1].On(list))
                last++;
            if (last > best.Last && !IsShielded(passage, first, last, list))
                best = (last, tag, reason);
        }

        return best;
    }

    // A medical phrase or keep.txt shields an entry inside it. A site's dictionaries also shield single words of its
    // national lists, which are then weighed; so does being a state or the like, which the config decides.
    private static bool IsShielded(Passage passage, int first, int last, Listed list)
    {
        Listed shields = passage[first].Lists & passage[last].Lists;
        if ((shields & (Listed.MedicalPhrase | Listed.Keep)) != 0)
            return true;
        bool national = (list & Lists.Unambiguous & ~Lists.Local) != 0;
        return national && ((shields & Lists.Regions) != 0 || (first == last && (shields & Listed.SiteWord) != 0));
    }
}
