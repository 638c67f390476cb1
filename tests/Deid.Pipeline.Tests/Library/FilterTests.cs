using System.Text;
using System.Text.RegularExpressions;

namespace Deid.Pipeline.Tests.Library;

public sealed class FilterTests
{
    private sealed record Filter(Func<string, IEnumerable<Range>> Search, string Tag = "Own", PhiType Type = PhiType.Other) : IPhiFilter
    {
        public Filter(string pattern)
            : this(text => Regex.Matches(text, pattern).Select(match => match.Index..(match.Index + match.Length)).Reverse())
        {
        }

        public IEnumerable<Range> Find(string text) => Search(text);
    }

    [Theory]
    [InlineData("café", "😀 café, cafe, café", "😀 [**Own 1**], cafe, [**Own 1**]")]
    [InlineData("\\ude00 x", "😀 x y", "[**Own 1**] y")]
    [InlineData("ask for 617", "ask for 617-555-0142 now", "[**Telephone/Fax 1**] now")]
    [InlineData("z*", "no change", "no change")]
    public void A_filter_sees_the_text_as_written_and_adds_to_the_findings(string pattern, string note, string scrubbed) =>
        Assert.Equal(scrubbed, With(new(pattern)).Scrub(note));

    [Fact]
    public void A_filter_sees_a_long_note_whole()
    {
        string note = string.Concat(Enumerable.Repeat("stable ", 50_000)) + "end";
        Assert.Equal([new(note.Length - 3, note.Length, PhiType.Other, "Own")], new PhiFinder(new Filter(_ => [^3..])).Find(note));
    }

    [Fact]
    public async Task A_filter_takes_nothing_from_patient_memory()
    {
        MemoryStream output = new();
        await With(new("Dr. Zwerdlo aware|^zwe")).ScrubAsync(
            new MemoryStream("patient_id,text\n1,Dr. Zwerdlo aware\n1,per zwerdlo\n1,zwerdlo\n"u8.ToArray()), output);
        Assert.DoesNotContain("rdlo", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public async Task A_filter_that_throws_fails_the_call_and_nothing_is_quoted_or_written()
    {
        Scrubber scrubber = With(new(text => text.Contains("secret") ? throw new FormatException(text) : []));
        DeidException error = Assert.Throws<DeidException>(() => scrubber.Scrub("a secret"));
        Assert.StartsWith("the filter Filter threw FormatException", error.Message);
        Assert.DoesNotContain("secret", error.ToString());
        Assert.Equal(Scrubbing.Okoro, scrubber.Scrub("Dr. Okoro"));

        MemoryStream output = new();
        await Assert.ThrowsAsync<DeidException>(() => scrubber.ScrubAsync(new MemoryStream("a secret"u8.ToArray()), output));
        Assert.Empty(output.ToArray());
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(3, 2)]
    public void A_range_outside_the_note_fails_the_call(int start, int end) =>
        Assert.Throws<DeidException>(() => With(new(_ => [start..end])).Scrub("four"));

    [Theory]
    [InlineData("")]
    [InlineData("a**]")]
    [InlineData("a\nb")]
    [InlineData("Hospital")]
    public void A_tag_that_would_mislead_is_refused(string tag) =>
        Assert.Throws<DeidException>(() => new PhiFinder(new Filter(_ => [], tag)));

    private static Scrubber With(Filter filter) => new(new() { Filters = [filter] });
}
