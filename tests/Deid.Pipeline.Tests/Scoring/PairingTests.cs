using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Tests.Scoring;

public sealed class PairingTests : ScoringFolder
{
    private const string OneNote = "Patient 1 Note 1\n0 0 4\n";
    private const string TwoNotes = OneNote + "Patient 2 Note 1\n0 0 4\n";
    private const string Sample = """{"id":1,"patient_id":1,"spans":[{"start":0,"end":4}]}""";
    private const string NoPatient = """{"id":"1","spans":[{"start":0,"end":4}]}""";

    [Fact]
    public void A_gold_note_that_the_findings_lack_is_missed()
    {
        Score score = Job(TwoNotes, OneNote).Run();
        Assert.Equal(new(1, 2), score.Recall.Overall);
        Assert.Contains("lack 1 of 2 gold notes", Assert.Single(score.Warnings));
    }

    [Theory]
    [InlineData(OneNote, null, 2, "count as false positives")]
    [InlineData(OneNote, "Skip", 1, "left out")]
    [InlineData(Sample, null, 1, "left out")]
    [InlineData(Sample, "Count", 2, "count as false positives")]
    public void Notes_outside_the_gold_are_always_reported(string gold, string? choice, int findings, string warning)
    {
        Score score = (Job(gold, TwoNotes) with { ExtraNotes = choice is null ? null : Enum.Parse<ExtraNotes>(choice) }).Run();
        Assert.Equal(new(1, findings), score.Precision.Overall);
        Assert.Equal((1, 1), (score.NotesOnlyInFound, score.FindingsOutsideGold));
        Assert.Contains(warning, Assert.Single(score.Warnings));
    }

    [Theory]
    [InlineData(NoPatient, OneNote)]
    [InlineData(OneNote, NoPatient)]
    public void The_id_is_enough_where_one_side_names_no_patient(string gold, string found) =>
        Assert.Equal(new(1, 1), Job(gold, found).Run().Recall.Overall);

    [Theory]
    [InlineData(NoPatient, TwoNotes, "pair with the same gold note")]
    [InlineData(TwoNotes, NoPatient, "several gold notes have its id")]
    [InlineData(Sample, "Patient 2 Note 1\n0 0 4", "neither this note nor any after it")]
    public void A_doubtful_pairing_is_refused(string gold, string found, string expected) =>
        Assert.Contains(expected, Refusal(Job(gold, found)));

    [Fact]
    public void Scrubbed_output_that_carries_the_gold_spans_is_refused() =>
        Assert.Contains("not its output", Refusal(Job(
            """{"id":"1","text":"Okoro","spans":[{"start":0,"end":5}]}""",
            """{"id":"1","text":"[**Name 1**]","spans":[{"start":0,"end":5}]}""")));

    [Fact]
    public void Offsets_past_the_text_are_refused() =>
        Assert.Contains("3 code points", Refusal(Job("""{"id":"1","text":"Zoë","spans":[]}""", OneNote)));

    [Fact]
    public void Text_given_apart_must_cover_the_gold() =>
        Assert.Contains("line 3: no note in --text",
            Refusal(Job(TwoNotes, TwoNotes) with { Texts = [new("1", "1", new("notes")) { Text = "Anna" }] }));
}
