using System.Text.RegularExpressions;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Tests.Library;

public sealed class ExampleTests
{
    [Fact]
    public void The_page_shows_exactly_the_code_that_is_compiled()
    {
        IEnumerable<string> compiled = Regex.Matches(Read("Examples.cs"), @"^( +)#region \w+\n(.*?) +#endregion",
            RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(region => Regex.Replace(region.Groups[2].Value, "^" + region.Groups[1].Value, "", RegexOptions.Multiline));
        Assert.Equal(compiled, Blocks("csharp"));
    }

    [Fact]
    public async Task The_examples_print_what_the_page_says()
    {
        File.WriteAllText("deid.key", $"deid-key-v1 {new string('0', 64)} {new SecretKey(new byte[SecretKey.Length]).Id}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode("deid.key", Paths.OwnerOnly);
        File.Delete("scrubbed.csv");
        Examples examples = new();
        examples.ScrubString();
        examples.Find();
        examples.Surrogates();
        await examples.ScrubStream();
        examples.UseFilter();
        Assert.Equal(string.Concat(Blocks("text")), examples.Console.ToString());
        Assert.Contains("DR [**", File.ReadAllText("scrubbed.csv"));
    }

    private static IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Read("library.md"), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    private static string Read(string name)
    {
        using StreamReader reader = new(typeof(Examples).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
