using System.Text;
using Deid.Matching.Findings;
using Deid.Matching.Settings;

namespace Deid.Matching.Tests.Patterns;

public class KnownPatientFilterTests
{
    private static readonly Detector Detector = Knowing(
        (Tag.KnownFirstName, "Hope"),
        (Tag.KnownLastName, "Lantern-Vérquist"),
        (Tag.Phone, "4125550"),
        (Tag.Phone, "0995550142"),
        (Tag.KnownIdentifier, "extra blanket 7"));

    [Theory]
    [InlineData("There is [hope] for sleep")]
    [InlineData("THERE IS [HOPE] FOR SLEEP")]
    [InlineData("Took [Verquist]'s pulse, then [verquist]’s pressure")]
    [InlineData("turned [verqiust], turned [verquis], turned [verquisst], turned [varquist]")]
    [InlineData("the [lantern] is lit")]
    [InlineData("said [Extra  Blanket-7] twice")]
    [InlineData("wrote [41 25 55 0] and [(099) 555 0142]")]
    [InlineData("a hole, a hop and an extra blanket")]
    public void Finds_what_is_known_of_the_patient(string expected) =>
        Assert.Equal(expected, Detector.Bracket(expected.Replace("[", "").Replace("]", ""), patient: "7"));

    [Fact]
    public void Leaves_other_patients_notes_alone()
    {
        const string note = "there is hope that the extra blanket 7 is here";
        Assert.Equal(note, Detector.Bracket(note, patient: "77"));
    }

    [Fact]
    public void Tags_first_and_last_names()
    {
        Hit[] hits = Detector.CreateFinder().Hits([.. "Hope Verquist slept"u8], patient: "7");
        Assert.Equal(["Known patient firstname", "Known patient lastname"], hits.Select(hit => Detector.Tags.Text(hit.Tag)));
    }

    private static Detector Knowing(params (Tag Tag, string Value)[] values)
    {
        KnownPatients known = new();
        foreach ((Tag tag, string value) in values)
            known.Add("7"u8, tag, Encoding.UTF8.GetBytes(value));
        return new(new() { KnownPatients = known });
    }
}
