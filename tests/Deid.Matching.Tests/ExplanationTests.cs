using Deid.Matching.Findings;

namespace Deid.Matching.Tests;

public class ExplanationTests
{
    private const string Note = "Dr. Kowalski saw her on 3/14 at Mercy Hospital. PSV 10/5, foley in. MRN 4471902. CABG 2003.";

    [Fact]
    public void The_evidence_adds_up_to_the_score()
    {
        Weighing[] scored = [.. Notes.Default.Explain(Note).Where(weighing => weighing.Score is not null)];
        Assert.Contains(scored, weighing => weighing.Removed);
        Assert.Contains(scored, weighing => !weighing.Removed);
        Assert.All(scored, weighing => Assert.Equal(weighing.Score!.Value, weighing.Evidence.Sum(piece => piece.Weight), 0.011));
    }

    [Fact]
    public void A_well_known_name_in_its_plain_use_is_shown_as_kept()
    {
        Weighing kept = Notes.Default.Weigh("Dr. Okoro aware, foley draining", "foley");
        Assert.False(kept.Removed);
        Assert.True(kept.Score < 0);
    }

    [Fact]
    public void Explaining_changes_no_finding_and_gives_each_a_reason()
    {
        Weighing[] removed = [.. Notes.Default.Explain(Note).Where(weighing => weighing.Removed)];
        Hit[] hits = Notes.Default.CreateFinder().Hits(System.Text.Encoding.UTF8.GetBytes(Note));
        Assert.Equal(hits.Select(hit => (hit.Start, hit.End, hit.Tag)), removed.Select(one => (one.Start, one.End, one.Tag)));
        Assert.All(removed, weighing => Assert.NotEmpty(weighing.Evidence));
    }

    [Fact]
    public void A_pattern_names_its_rule_and_has_no_score()
    {
        Weighing weighing = Notes.Default.Weigh(Note, "4471902");
        Assert.Null(weighing.Score);
        Assert.Equal("a code after a label", Assert.Single(weighing.Evidence).Name);
    }

    [Fact]
    public void A_short_date_near_the_records_date_scores_higher()
    {
        static double? ScoreIn(int month) => Notes.Default.Weigh(Note, "3/14", new(2019, month, 16)).Score;
        Assert.True(ScoreIn(3) > ScoreIn(9));
    }
}
