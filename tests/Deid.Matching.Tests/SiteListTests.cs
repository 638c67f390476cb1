using Deid.Matching.Findings;
using Deid.Matching.Settings;
using Deid.Matching.Words;

namespace Deid.Matching.Tests;

/// <summary>The dictionaries of the 1.1 manual, as a site's files.</summary>
public class SiteListTests
{
    private const string Plain = "the pillow case is clean; the pillow is on the chair";
    private const string Cued = "Spoke with Zorvath about the plan.";

    [Theory]
    [InlineData("company_names_unambig", nameof(ListSwitches.Companies))]
    [InlineData("countries_unambig", nameof(ListSwitches.Countries))]
    [InlineData("doctor_first_names", nameof(ListSwitches.Doctors))]
    [InlineData("doctor_last_names", nameof(ListSwitches.Doctors))]
    [InlineData("ethnicities_unambig", nameof(ListSwitches.Ethnicities))]
    [InlineData("locations_unambig", nameof(ListSwitches.Locations))]
    [InlineData("local_places_unambig", nameof(ListSwitches.LocalPlaces))]
    [InlineData("stripped_hospitals", nameof(ListSwitches.Hospitals))]
    [InlineData("us_states", nameof(ListSwitches.States))]
    public void An_unambiguous_list_removes_its_entries_while_its_switch_is_on(string list, string name)
    {
        ListSwitches key = Enum.Parse<ListSwitches>(name);
        DetectorSettings on = new()
        {
            Filters = Filters.Default | Filters.State,
            Lists = ListSwitches.Default | key,
            SiteFiles = [Notes.File($"lists/{list}.txt", "CHAIR\r\n")],
        };
        Assert.Equal(Plain.Replace("chair", "[chair]"), new Detector(on).Bracket(Plain));
        Assert.Equal(Plain, new Detector(on with { Lists = on.Lists & ~key }).Bracket(Plain));
    }

    [Theory]
    [InlineData("female_names")]
    [InlineData("male_names")]
    [InlineData("last_names")]
    [InlineData("locations")]
    [InlineData("company_names")]
    public void Only_an_unambiguous_entry_goes_without_context(string list)
    {
        Assert.Contains("[chair]", Notes.Site(Notes.File($"lists/{list}_unambig.txt", "chair")).Bracket(Plain));
        Assert.Equal(Plain, Notes.Site(Notes.File($"lists/{list}_ambig.txt", "chair")).Bracket(Plain));
    }

    [Theory]
    [InlineData("female_names_ambig")]
    [InlineData("male_names_ambig")]
    [InlineData("last_names_ambig")]
    [InlineData("female_names_popular")]
    [InlineData("male_names_popular")]
    [InlineData("last_names_popular")]
    [InlineData("locations_ambig")]
    [InlineData("local_places_ambig")]
    public void An_ambiguous_or_popular_entry_is_evidence(string list)
    {
        Detector site = Notes.Site(Notes.File($"lists/{list}.txt", "zorvath"));
        Assert.NotEqual(Notes.Default.Weigh(Cued, "Zorvath").Score, site.Weigh(Cued, "Zorvath").Score);
    }

    [Fact]
    public void An_ambiguous_company_is_evidence_after_a_word_of_work()
    {
        const string Text = "She works at Zorvath now.";
        Detector site = Notes.Site(Notes.File("lists/company_names_ambig.txt", "zorvath"));
        Assert.True(site.Weigh(Text, "Zorvath").Score > Notes.Default.Weigh(Text, "Zorvath").Score);
    }

    [Theory]
    [InlineData("stripped_hospitals")]
    [InlineData("locations_unambig")]
    [InlineData("local_places_unambig")]
    [InlineData("ward_names")]
    public void An_entry_of_several_words_matches_only_whole(string list)
    {
        Detector site = Notes.Site(Notes.File($"lists/{list}.txt", "Pillow Case"));
        Assert.Equal("the [pillow case] is clean; the pillow is on the chair", site.Bracket(Plain));
        Assert.Equal("the [PILLOW\r\nCASE] is on", site.Bracket("the PILLOW\r\nCASE is on"));
    }

    [Theory]
    [InlineData("dict/common_words.txt", "chair")]
    [InlineData("dict/commonest_words.txt", "chair")]
    [InlineData("dict/sno_edited.txt", "chair")]
    [InlineData("dict/medical_terms.txt", "chair")]
    [InlineData("dict/notes_common.txt", "chair")]
    [InlineData("dict/medical_phrases.txt", "the chair")]
    [InlineData("lists/keep.txt", "chair")]
    public void A_dictionary_shields_a_listed_name(string file, string entry)
    {
        Detector site = Notes.Site(Notes.File("lists/last_names_unambig.txt", "chair"), Notes.File(file, entry));
        Assert.Equal(Plain, site.Bracket(Plain));
    }

    [Fact]
    public void A_kept_word_is_still_a_name_after_a_title()
    {
        Detector site = Notes.Site(Notes.File("lists/keep.txt", "zorvath"));
        Assert.Equal("Seen by Dr. [Zorvath].", site.Bracket("Seen by Dr. Zorvath."));
    }

    [Theory]
    [InlineData("last_name_prefixes")]
    [InlineData("prefixes_unambig")]
    public void A_listed_prefix_is_tagged_as_one(string list)
    {
        const string note = "Seen by Dr. Zor Kowalski today.";
        Assert.DoesNotContain("Name Prefix (Prefixes)", Notes.Default.TagsByText(note)["Zor"]);
        Assert.Contains("Name Prefix (Prefixes)", Notes.Site(Notes.File($"lists/{list}.txt", "zor")).TagsByText(note)["Zor"]);
    }

    [Theory]
    [InlineData("us_area_code", "099", "wrote 099 555 1423", "099 555 1423")]
    [InlineData("us_states_abbre", "QZ", "wrote QZ 04736", "04736")]
    [InlineData("more_us_state_abbreviations", "Qzz", "wrote Qzz 04736", "04736")]
    public void A_list_of_codes_confirms_a_number(string list, string entry, string note, string number)
    {
        Assert.Contains($"[{number}]", Notes.Site(Notes.File($"lists/{list}.txt", entry)).Bracket(note));
        Assert.DoesNotContain($"[{number}]", Notes.Default.Bracket(note));
    }

    [Fact]
    public void The_sites_class_for_a_word_wins()
    {
        Assert.True(Lookup(Notes.Default).Lists.HasFlag(Listed.UnambiguousName));
        Detector site = Notes.Site(Notes.File("lists/last_names_ambig.txt", "Kowalski"));
        Assert.False(Lookup(site).Lists.HasFlag(Listed.UnambiguousName));
    }

    [Fact]
    public void Without_built_in_lists_only_the_sites_names_are_known()
    {
        Detector bare = new(new() { BuiltInLists = false, SiteFiles = [Notes.File("lists/last_names_unambig.txt", "chair")] });
        Assert.NotEqual(0, Lookup(Notes.Default).Surname);
        Assert.Equal(0, Lookup(bare).Surname);
        Assert.Equal("Dr. [Kowalski] is on the [chair]", bare.Bracket("Dr. Kowalski is on the chair"));
    }

    [Fact]
    public void A_listed_word_says_which_list_removed_it()
    {
        Weighing weighing = Notes.Site(Notes.File("lists/ward_names.txt", "chair")).Weigh(Plain, "chair");
        Assert.Contains(weighing.Evidence, evidence => evidence.Name.Contains("wards"));
    }

    private static WordInfo Lookup(Detector detector) =>
        detector.Lexicon.Words[detector.Lexicon.Words.Find(Matching.Text.WordKey.Of("kowalski"u8))];
}
