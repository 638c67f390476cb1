using System.Text;
using Deid.Matching.Findings;
using Deid.Pipeline.Finding;

namespace Deid.Pipeline.Tests.Finding;

public sealed class ExistingTagTests
{
    [Fact]
    public void Every_tag_and_shifted_date_stays_as_it_is()
    {
        TagSet tags = Scrubbing.Usual.Detector.Tags;
        string[] insides =
        [
            .. Enumerable.Range(0, tags.Count).Select(tag => $"{tags.Text((Tag)tag)} {1990 + tag}"),
            "2024-06-14", "08-15", "2003", "07", "2151-7-16", "Hospital1 18",
                "First Name8 (NamePattern2) 1234", "Telephone/Fax (1) 250",
            "Known lastname 12", "Name (NI) ",
        ];
        string text =
            string.Concat(insides.Select(inside => $"Seen with [**{inside}**] on [**{inside}**], MRN [**{inside}**].\n"));
        Assert.Equal(text, new Scrubbing("a.txt") { Settings = Scrubbing.Shifting }.Run(text).Text);
    }

    [Fact]
    public void Scrubbing_twice_changes_nothing_more()
    {
        Scrubbing run = new("a.text");
        string once = run.Run(InventedNotes.As("text", InventedNotes.Make(100, seed: 8))).Text;
        Assert.Equal(once, run.Run(once).Text);
    }

    [Theory]
    [InlineData("[**Dr. Okoro**]", "Okoro")]
    [InlineData("[**Jennifer Smith**]", "Smith")]
    [InlineData("[**Last Name (STitle) Dr. Okoro**]", "Okoro")]
    [InlineData("[**Telephone/Fax 617-555-0142**]", "0142")]
    [InlineData("[**Medical Record Number 4417823**]", "4417823")]
    [InlineData("[**12/30/2018**]", "2018")]
    [InlineData("[**Date 1**]12/30/2018 [** Dr. Okoro", "2018")]
    public void An_identifier_in_or_beside_the_brackets_goes(string text, string identifier) =>
        Assert.DoesNotContain(identifier, new Scrubbing("a.txt").Run(text).Text);

    [Fact]
    public void A_hit_across_a_tag_keeps_its_parts_on_both_sides()
    {
        byte[] text = "St. Odile [**Hospital 3**] Annex"u8.ToArray();
        List<Hit> left = [];
        new ExistingTags(new()).Spare(text, [new(0, text.Length, Tag.Hospital)], left);
        Assert.Equal(["St. Odile", "Annex"], left.Select(hit => Encoding.UTF8.GetString(text[hit.Start..hit.End])));
    }
}
