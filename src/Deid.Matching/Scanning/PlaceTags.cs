using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Scanning.Patterns;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>Makes one finding of a place's or an organisation's words, with the numbers that belong to them.</summary>
internal static class PlaceTags
{
    private const int HighestFloor = 20;

    private static readonly WordSet KindsOfCare = new(
        "acute ambulatory assisted care coronary critical daycare department elementary emergency facility health high infusion "
        + "inpatient intensive living local long mental nursing occupational outpatient outside pediatric physical primary "
        + "progressive room skilled subacute surgical term therapy unit urgent");

    public static void Report(Scan scan, Span<Verdict> run, WordClass kind)
    {
        Passage passage = scan.Passage;
        while (run.Length > 1 && IsArticle(passage, run[0]))
            run = run[1..];
        while (run.Length > 1 && passage[run[^1].Index].Kind == WordKind.Grammar && run[^1].ListTag is null)
            run = run[..^1];
        (int first, int last) = (run[0].Index, run[^1].Index);
        Tag? listed = null;
        foreach (Verdict verdict in run)
            listed ??= verdict.ListTag is { } own && scan.Tags.TypeOf(own) != PhiType.Name ? own : null;
        bool beforeFacility = passage.Is(last + 1, Cue.Facility) && passage[last + 1].Gap == Gap.Space;
        if (listed is null && beforeFacility && IsRegion(passage, first, last) && !passage[first].On(Listed.Ethnicity))
            (last, kind) = (last + 1, WordClass.Org);
        if (listed is null && (IsRegion(passage, first, last) || IsGeneric(passage, first, last)))
            return;
        Tag tag = listed ?? (kind == WordClass.Place ? TagOfPlace(passage, last) : TagOfOrganisation(passage, first, last));
        if (kind == WordClass.Place && last > first && IsHouseNumber(passage, first - 1))
            (first, tag) = (first - 1, Tag.StreetAddress);
        if ((tag == Tag.Ward || (first == last && listed is null)) && IsFloor(passage, last + 1))
            last += passage.Is(last + 2, Cue.Geography) && passage[last + 2].Gap.Within(Gap.Space) ? 2 : 1;
        foreach (ref Verdict verdict in run)
        {
            (verdict.Tag, verdict.RunFirst, verdict.RunLast) = (tag, first, last);
            bool telling = passage.Info(verdict.Index).InNotes <= 2
                && !passage.Is(verdict.Index, Cues.Establishment | Cue.Geography);
            if (run.Length == 1 || telling)
                WordRuns.Teach(scan, verdict, tag);
        }

        bool possessive = passage[last].Is(TokenFlags.Possessive) && kind == WordClass.Org;
        scan.Hits.Add(new(passage[first].Start, passage[last].End + (possessive ? 2 : 0), tag));
        if (kind == WordClass.Place)
            AddressFilter.ReadZip(scan, last + 1, "five digits after a place");
    }

    /// <summary>Buildings bear people's names, and the floor gives them away: "to Ellery 5".</summary>
    public static bool IsBuilding(Passage passage, in Verdict verdict) =>
        verdict.ListTag is null && passage.Digits(verdict.Index + 1) == 1 && IsFloor(passage, verdict.Index + 1)
        && passage.Is(verdict.Index - 1, Cue.Locative | Cue.Function | Cue.Transfer);

    // States, countries and ethnicities are the config's to decide. "New York, NY" is a city.
    private static bool IsRegion(Passage passage, int first, int last)
    {
        for (int index = first; index <= last; index++)
        {
            if (!passage[index].On(Lists.Regions) || passage[index].On(Listed.Facility))
                return false;
        }

        ref Token next = ref passage[last + 1];
        bool beforeState = next.On(Listed.State | Listed.StateCode) && next.Gap.Has(Gap.Comma)
            && passage[first].On(Listed.Town) && (next.Shape != Shape.Lower || next.Length > 2);
        return !beforeState;
    }

    private static bool IsArticle(Passage passage, in Verdict verdict) =>
        verdict.ListTag is null && (passage.Is(verdict.Index, "the"u8) || passage.Is(verdict.Index, "a"u8))
        && !passage[verdict.Index].On(Lists.Named);

    // "The hospital" and "pain clinic" name nothing.
    private static bool IsGeneric(Passage passage, int first, int last)
    {
        for (int index = first; index <= last; index++)
        {
            ref readonly WordInfo word = ref passage.Info(index);
            bool common = passage.Is(index, Cues.Establishment | Cues.Grammar | Cue.Service) || passage.Is(index, KindsOfCare)
                || (word.Speech >= Speech.Medical && word.InNotes >= 3);
            bool distinctive = !common || word.IsFamousName || word.Usage == NameUsage.MostlyName;
            if (passage[index].On(Listed.Facility | Listed.Company) || (passage[index].Length > 1 && distinctive))
                return false;
        }

        return last < first + 2 || !passage.Is(first, Cue.Institution);
    }

    private static bool IsHouseNumber(Passage passage, int index) =>
        passage.Digits(index) is >= 2 and <= 5 && !passage[index].IsClaimed && passage[index + 1].Gap.Within(Gap.White)
        && (passage.Is(index - 1, Cue.Locative | Cue.Residence) || passage[index].Gap.Has(Gap.Colon));

    // The 5 of "Ellery 5", but not of "Mercy 5 days ago".
    private static bool IsFloor(Passage passage, int index) =>
        passage.Digits(index) is 1 or 2 && passage.Value(index) <= HighestFloor
        && !passage[index].IsClaimed && passage[index].Gap == Gap.Space
        && !passage[index + 1].IsNumber && passage[index + 1].Gap != Gap.None && !passage.IsQuantity(index)
        && !(passage.Is(index + 1, Cue.Duration | Cue.Unit) && passage[index + 1].Gap.Within(Gap.White | Gap.Hyphen));

    private static Tag TagOfPlace(Passage passage, int last) => passage.Is(last, Cue.Street) ? Tag.StreetAddress : Tag.Location;

    private static Tag TagOfOrganisation(Passage passage, int first, int last)
    {
        Tag tag = passage.Follows(first, Cue.Work, 3) ? Tag.Company : Tag.Hospital;
        for (int index = first; index <= last; index++)
        {
            if (passage.Is(index, Cue.Facility))
                return Tag.Hospital;
            if (IsSchool(passage, index))
                tag = Tag.University;
            else if (tag != Tag.University && IsCompany(passage, index))
                tag = Tag.Company;
        }

        return tag;
    }

    private static bool IsSchool(Passage passage, int index) =>
        passage.Is(index, "university"u8) || passage.Is(index, "univ"u8)
        || passage.Is(index, "college"u8) || passage.Is(index, "school"u8);

    private static bool IsCompany(Passage passage, int index) =>
        passage.Is(index, Cue.Institution) || passage[index].On(Listed.Company | Listed.AmbiguousCompany);
}
