using System.Text;
using CsCheck;
using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Tests.Scoring;

public sealed class WordScoreTests : ScoringFolder
{
    private const string Gold = """{"id":"1","text":"😀 Dr. Zoë Okoro saw her","spans":[{"start":2,"end":15,"type":"name"}]}""";
    private const string Found = """{"id":"1","spans":[{"start":6,"end":12},{"start":20,"end":23}]}""";

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 3)]
    public void A_word_counts_only_when_all_of_it_is_removed(bool allWords, int goldWords)
    {
        Score score = (Job(Gold, Found) with { AllWords = allWords }).Run();
        Assert.Equal(new(1, 1), score.Recall.Overall);
        Assert.Equal((new Share(1, goldWords), new Share(2, 3)), (score.Words!.Recall, score.Words.Precision));
    }

    [Fact]
    public void There_is_no_word_score_from_some_notes_alone()
    {
        Score score = Job(Gold + "\n" + """{"id":"2","spans":[]}""", Found).Run();
        Assert.Null(score.Words);
        Assert.Contains(score.Warnings, warning => warning.StartsWith("No figures by word", StringComparison.Ordinal));
    }

    [Fact]
    public void Mistakes_are_listed_with_their_context()
    {
        using MemoryStream output = new();
        MistakeList.Write(Job(Gold.Replace("😀", "-"), Found).Run().Mistakes, output);
        Assert.Equal("""
            {"version":1,"kind":"partial","id":"1","patient_id":null,"start":2,"end":15,"type":"name","before":"- ","text":"Dr. Zoë Okoro","after":" saw her"}
            {"version":1,"kind":"false","id":"1","patient_id":null,"start":20,"end":23,"type":null,"before":"- Dr. Zoë Okoro saw ","text":"her","after":""}

            """, Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void Coverage_agrees_with_checking_every_span()
    {
        Gen<Label> span = Gen.Select(Gen.Int[0, 40], Gen.Int[1, 8], (start, length) => new Label(start, start + length));
        Gen.Select(span.Array[0, 8], span).Sample((spans, probe) =>
        {
            Coverage coverage = new(spans);
            bool[] inside = [.. Enumerable.Range(probe.Start, probe.End - probe.Start).Select(i => spans.Any(s => s.Start <= i && i < s.End))];
            Assert.Equal(spans.Any(s => s.Start <= probe.End && probe.Start <= s.End), coverage.Touches(probe));
            Assert.Equal(inside.Contains(true), coverage.Overlaps(probe));
            Assert.Equal(!inside.Contains(false), coverage.Covers(probe));
        }, seed: "0000000000a1", iter: 1000, threads: 1);
    }
}
