using Deid.Matching.Settings;

namespace Deid.Matching.Tests;

/// <summary>The tags of the 1.1 manual's Appendix B. The two for known patients are tested with their filter.</summary>
public class TagTests
{
    private static readonly Detector Detector = new(new()
    {
        Filters = Filters.Default | Filters.State,
        Lists = ListSwitches.Default | ListSwitches.Countries | ListSwitches.Ethnicities,
        SiteFiles =
        [
            Notes.File("lists/doctor_first_names.txt", "Ansgar"),
            Notes.File("lists/doctor_last_names.txt", "Thorvik"),
            Notes.File("lists/female_names_unambig.txt", "Philippa"),
            Notes.File("lists/male_names_unambig.txt", "Leopold"),
            Notes.File("lists/ward_names.txt", "Ellery"),
            Notes.File("lists/company_names_unambig.txt", "Zentrax"),
        ],
    });

    [Theory]
    [InlineData("Ansgar came by.", "Ansgar", "Doctor First Name")]
    [InlineData("Thorvik came by.", "Thorvik", "Doctor Last Name")]
    [InlineData("Philippa came by.", "Philippa", "Female First Name (un)")]
    [InlineData("Leopold came by.", "Leopold", "Male First Name (un)")]
    [InlineData("Patient: Kowalski, Jennifer", "Kowalski", "Last Name (LF)")]
    [InlineData("Patient: Kowalski, Jennifer", "Jennifer", "First Name (LF)")]
    [InlineData("Seen by Jennifer Kowalski, MD", "Kowalski", "Last Name (MD)")]
    [InlineData("Her PCP Jennifer Kowalski was called.", "Kowalski", "Last Name (PRE)")]
    [InlineData("Her daughter Jennifer visited.", "Jennifer", "First Name (NI)")]
    [InlineData("Her name is Jennifer Kowalski.", "Jennifer", "First Name (NameIs)")]
    [InlineData("Seen by Dr. Van Houten today.", "Van", "Name Prefix (Prefixes)")]
    [InlineData("Seen by Dr. Van Houten today.", "Houten", "Last Name (Prefixes)")]
    [InlineData("Seen by Dr. Kowalski today.", "Kowalski", "Last Name (STitle)")]
    [InlineData("Drs. Kowalski and Nakamura are aware.", "Nakamura", "Last Name (PTitle)")]
    [InlineData("Spoke with Jennifer R. Kowalski today.", "R", "Name (NamePattern)")]
    [InlineData("Lives at 48 Larkspur Lane.", "48 Larkspur Lane", "Street Address")]
    [InlineData("She lives in Worcester with her son.", "Worcester", "Location")]
    [InlineData("He is a student at Tufts University.", "Tufts University", "Location (Universities)")]
    [InlineData("Transferred from Mercy Hospital today.", "Mercy Hospital", "Hospital")]
    [InlineData("Moved to Ellery today.", "Ellery", "Wardname")]
    [InlineData("Mail to PO Box 412.", "PO Box 412", "PO BOX")]
    [InlineData("Mail to Maine 04736.", "04736", "State/Zipcode")]
    [InlineData("Grew up in Nebraska.", "Nebraska", "State")]
    [InlineData("Grew up in Portugal.", "Portugal", "Country")]
    [InlineData("Laid off by Zentrax.", "Zentrax", "Company")]
    [InlineData("Call 617-555-0142.", "617-555-0142", "Telephone/Fax")]
    [InlineData("Pager 48213.", "48213", "Pager number")]
    [InlineData("SSN 987-65-4320.", "987-65-4320", "Social Security Number")]
    [InlineData("MRN 4471902.", "4471902", "Medical Record Number")]
    [InlineData("Unit number 4471902.", "4471902", "Unit Number")]
    [InlineData("A 93 year old.", "93", "Age over 90")]
    [InlineData("Write to a@example.org.", "a@example.org", "E-mail address")]
    [InlineData("See www.example.org.", "www.example.org", "URL")]
    [InlineData("Fell on Thanksgiving.", "Thanksgiving", "Holiday")]
    [InlineData("A Portuguese man.", "Portuguese", "Ethnicity")]
    public void Spells_each_tag_as_the_manual_does(string note, string text, string tag) =>
        Assert.Equal([tag], Detector.TagsByText(note)[text]);
}
