using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Tests.Scoring;

public sealed class ClassicScoreTests : ScoringFolder
{
    private const string Gold = "Patient 1  Note 1\n10  10  15\n16  16  20\n40  40  44\nPatient 2  Note 1\n";

    [Theory]
    [InlineData("id.types", "")]
    [InlineData("id-phi.phrase", " some text")]
    public void Prints_the_five_lines_and_recall_by_category(string categories, string phrase)
    {
        Write(categories, $"1 1 10 15 PTName{phrase}\n1 1 16 20 PTName{phrase}\n1 1 40 44 Date{phrase}\n");
        string found = Write("id.phi", "\nPatient 1\tNote 1\n10\t10\t20\nPatient 2\tNote 1\n40\t40\t44");
        StringWriter output = new() { NewLine = "\n" }, errors = new();

        ScoreJob.PrintClassic(Write("id.deid", Gold), found, output, errors);

        Assert.Equal("""
            Num of true positives = 2
            Num of false positives = 1
            Num of false negatives = 1
            Sensitivity/Recall = 0.667
            PPV/Specificity = 0.500

            Recall by category of the gold:
              Date    0.000  (0 of 1)
              PTName  1.000  (2 of 2)

            """, output.ToString());
        Assert.Empty(errors.ToString());
    }

    [Theory]
    [InlineData(5, 9, 0)]
    [InlineData(5, 10, 1)]
    [InlineData(15, 18, 1)]
    [InlineData(16, 18, 0)]
    public void A_finding_counts_when_it_overlaps_or_touches(int start, int end, int right)
    {
        Score score = Job("Patient 1 Note 1\n10 10 15", $"Patient 1\tNote 1\n0\t{start}\t{end}").Run();
        Assert.Equal((new Share(right, 1), new Share(right, 1)), (score.Recall.Overall, score.Precision.Overall));
    }

    [Fact]
    public void Categories_that_do_not_fit_the_gold_are_reported()
    {
        Write("gold.types", "1 1 10 15 PTName\n9 9 1 2 Date\n");
        Score score = Job(Gold, Gold).Run();
        Assert.Equal([new("(none)", new(2, 2)), new("PTName", new(1, 1))], score.Recall.ByCategory);
        Assert.Contains("1 span(s)", Assert.Single(score.Warnings));
    }

    [Fact]
    public void Ids_may_hold_spaces() =>
        Assert.Equal(new(1, 1), Job("""{"patient_id":"a Note b","id":"c d","spans":[{"start":1,"end":2}]}""",
            "Patient a Note b\tNote c d\n1\t1\t2").Run().Recall.Overall);

    [Fact]
    public void Nothing_to_count_is_not_a_perfect_score()
    {
        StringWriter output = new();
        ScoreReport.WriteText(Job("Patient 1 Note 1", "Patient 1 Note 1").Run(), output);
        Assert.Contains("Sensitivity/Recall = n/a", output.ToString());
    }

    [Theory]
    [InlineData("Patient 1 Note 1\n\n1 5 Okoro", "line 3: expected")]
    [InlineData("Patient 1 Note 1\n5 5 5", "line 2: the span from 5 to 5 is empty")]
    [InlineData("Patient 1 Note 1\n1 1 99999999999", "line 2: a span needs")]
    [InlineData("Patient 1 Note 1\nPatient 1 Note 1", "line 2: this note has the same patient and id")]
    [InlineData("Seen by Okoro", "line 1: expected")]
    [InlineData("", "holds no notes")]
    public void Bad_gold_is_refused_by_line_without_being_quoted(string gold, string expected)
    {
        string message = Refusal(Job(gold, Gold));
        Assert.Contains(expected, message);
        Assert.DoesNotContain("Okoro", message);
    }
}
