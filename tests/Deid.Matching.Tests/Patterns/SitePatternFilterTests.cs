using Deid.Matching.Settings;

namespace Deid.Matching.Tests.Patterns;

public class SitePatternFilterTests
{
    [Fact]
    public void Finds_matches_under_the_sites_tags()
    {
        Detector detector = Notes.Site(Notes.File("patterns.txt", "# ours\r\nCot = cot-\\d\\d\r\n\r\nStudy = (?i)k=\\d+|q*\r\n"));
        ILookup<string, string> tags = detector.TagsByText("😀 in cot\u201142, K=1234567, and cot-4");
        Assert.Equal([("cot\u201142", "Cot"), ("K=1234567", "Study")], tags.Select(found => (found.Key, found.Single())));
    }

    [Theory]
    [InlineData("secret", "expected <tag> = <regex>")]
    [InlineData("= secret", "expected <tag> = <regex>")]
    [InlineData("secret =", "expected <tag> = <regex>")]
    [InlineData("a*b = secret", "a tag cannot hold")]
    [InlineData("Cot = (secret", "not valid")]
    [InlineData("Cot = (secret)\\1", "needs backtracking")]
    [InlineData("Cot = (?<=secret)a", "needs backtracking")]
    public void Names_the_file_line_and_cause_of_an_error(string line, string cause)
    {
        SiteFile file = Notes.File("patterns.txt", "Good = a1\n" + line);
        string message = Assert.Throws<SiteFileException>(() => Notes.Site(file)).Message;
        Assert.StartsWith("site/patterns.txt, line 2: ", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message);
    }
}
