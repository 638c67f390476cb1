using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Tests.Scoring;

public sealed class GoldFormatTests : ScoringFolder
{
    private const string Xml = """
        <?xml version="1.0" encoding="UTF-8" ?>
        <deIdi2b2>
        <TEXT><![CDATA[
        😀 <Dr. Okoro> 12/30/2018]]></TEXT>
        <TAGS>
        <NAME id="P0" start="8" end="13" text="Okoro" TYPE="DOCTOR" comment="" />
        <DATE id="P1" start="15" end="25" text="12/30/2018" TYPE="DATE" comment="" />
        </TAGS>
        </deIdi2b2>
        """;

    [Fact]
    public void A_brat_folder_pairs_with_the_relative_paths_of_a_run()
    {
        Write("brat/icu/7.txt", "😀 Ann and\r\nOkoro");
        Write("brat/icu/7.ann", "T1\tNAME 2 5;11 16\tAnn Okoro\n#1\tAnnotatorNotes T1\tsure\nA1\tRole T1 Patient\n");
        Write("brat/8.txt", "not labelled yet");
        string found = Write("found", """{"id":"icu/7.txt","patient_id":"icu/7.txt","spans":[{"start":11,"end":16,"type":"name"}]}""");

        Score score = new ScoreJob(At("brat"), found).Run();

        Assert.Equal([new("NAME", new(1, 2))], score.Recall.ByCategory);
        Assert.Equal([new("name", new(1, 1))], score.Precision.ByCategory);
        Assert.Equal(new(1, 2), score.Words!.Recall);
        Assert.Contains("no .ann file", Assert.Single(score.Warnings));
    }

    [Fact]
    public void Brat_offsets_must_point_at_the_quoted_text()
    {
        Write("7.txt", "a\r\nOkoro");
        string message = Refusal(new(Write("7.ann", "T1\tNAME 2 7\tOkoro"), null));
        Assert.Contains("7.ann, line 1", message);
        Assert.DoesNotContain("Okoro", message);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void The_detector_runs_on_the_text_of_i2b2_files(string lineEnd)
    {
        Write("i2b2/220-01.xml", Xml.ReplaceLineEndings(lineEnd));
        Score score = new ScoreJob(At("i2b2"), null).Run();
        Assert.Equal([new("DATE", new(1, 1)), new("DOCTOR", new(1, 1))], score.Recall.ByCategory);
        Assert.Equal([new("date", new(1, 1)), new("name", new(1, 1))], score.Precision.ByCategory);
        Assert.Empty(score.Mistakes);
        Assert.Empty(score.Warnings);
    }

    [Theory]
    [InlineData("220-01")]
    [InlineData("220-01.txt")]
    [InlineData("220-01.xml")]
    public void An_i2b2_note_pairs_with_or_without_an_extension(string id) =>
        Assert.Equal(new(1, 2), new ScoreJob(Write("220-01.xml", Xml), Write("found", $"Patient 220\tNote {id}\n8\t8\t13")).Run().Recall.Overall);

    [Fact]
    public void An_i2b2_tag_that_misquotes_the_text_is_reported() =>
        Assert.Contains("line 6", Assert.Single(Job(Xml.Replace("start=\"8\"", "start=\"9\""), null).Run().Warnings));

    [Theory]
    [InlineData("<a><TEXT>\n<Okoro></TEXT></a>", "line 2: not well-formed")]
    [InlineData("<a><TEXT>Okoro</TEXT></a>", "not i2b2 2014 XML")]
    [InlineData("""{"id":"1","text":Okoro}""", "line 1: not one whole JSON object")]
    [InlineData("""{"id":"1","text":"Okoro\ud800","spans":[]}""", "valid Unicode")]
    [InlineData("""{"id":"1","text":"Okoro"}""", "no \"spans\"")]
    [InlineData("""{"text":"Okoro","spans":[]}""", "no \"id\"")]
    [InlineData("""{"id":"1","spans":[{"start":-1,"end":"Okoro"}]}""", "whole numbers")]
    [InlineData("""{"id":"1","spans":[]}""", "no text to run the detector on")]
    public void Bad_gold_is_refused_without_being_quoted(string gold, string expected)
    {
        string message = Refusal(Job(gold, null));
        Assert.Contains(expected, message);
        Assert.DoesNotContain("Okoro", message);
    }

    [Fact]
    public void Whole_numbers_may_be_written_with_a_point() =>
        Assert.Equal(new(1, 1), Job("""{"ID":7.0,"Spans":[{"start":10.0,"end":12.0}]}""", "Patient 1 Note 7\n10 10 12").Run().Recall.Overall);

    [Fact]
    public void A_folder_without_labels_is_refused()
    {
        Write("notes/7.txt", "text");
        Assert.Contains("either brat", Refusal(new(At("notes"), null)));
    }
}
