using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Deid.Cli.Tests;

/// <summary>What goes into the page. What the page does with it is tested in tests/browser.</summary>
public sealed class ReviewCommandTests : IDisposable
{
    private const string Recalled = "found in this patient's earlier notes";
    private readonly string _folder = Directory.CreateTempSubdirectory("deid-review-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("tag", false)]
    [InlineData("tag", true)]
    [InlineData("mask", false)]
    [InlineData("surrogate", true)]
    public async Task The_scrubbed_side_is_what_a_run_writes(string replace, bool keyed)
    {
        WriteArchive(300);
        await RunAsync("keygen", At("key"));
        string[] options = ["--replace", replace, .. keyed ? ["--key-file", At("key")] : Array.Empty<string>()];
        await RunAsync(["run", At("notes.jsonl"), "-o", At("clean.jsonl"), .. options]);
        string[] clean = [.. File.ReadLines(At("clean.jsonl")).Select(line => (string)JsonNode.Parse(line)!["text"]!)];

        JsonNode[] notes = await ReviewAsync(["--sample", "40", .. options]);

        Assert.Equal(40, notes.Count(note => (bool)note["random"]!));
        Assert.All(notes, note => Assert.Equal(clean[IdOf(note)], Scrubbed(note)));
    }

    [Fact]
    public async Task A_name_that_only_a_note_outside_the_sample_taught_is_removed_and_explained()
    {
        Write(["Dr. Qwezzle aware.", .. Enumerable.Repeat("gave 2 mg qwezzle iv", 500)], patients: 1);

        JsonNode note = Assert.Single(await ReviewAsync("--sample", "1"));

        Assert.NotEqual(0, IdOf(note));
        Assert.Matches(@"^gave 2 mg \[\*\*.* 1\*\*\] iv$", Scrubbed(note));
        Assert.Equal(Recalled, (string)Candidates(note).Single(each => each["replacement"] is not null)["evidence"]![0]![0]!);
    }

    [Fact]
    public async Task The_page_is_the_same_for_any_count_of_workers()
    {
        WriteArchive(12_000);
        List<byte[]> pages = [];

        foreach (string workers in (string[])["1", "2", "16"])
        {
            await ReviewAsync("--workers", workers, "--sample", "20", "--seed", "7");
            pages.Add(File.ReadAllBytes(At("page.html")));
        }

        Assert.All(pages, page => Assert.Equal(pages[0], page));
    }

    [Fact]
    public async Task The_sample_is_even_and_grows_from_its_seed()
    {
        Write(Enumerable.Repeat("Slept.", 40_000), patients: 100);

        int[] large = [.. (await ReviewAsync("--sample", "1000", "--doubtful", "0")).Select(IdOf)];
        int[] small = [.. (await ReviewAsync("--sample", "10", "--doubtful", "0")).Select(IdOf)];
        int[] other = [.. (await ReviewAsync("--sample", "10", "--doubtful", "0", "--seed", "2")).Select(IdOf)];

        Assert.Equal(1000, large.Distinct().Count());
        Assert.All(Enumerable.Range(0, 4), quarter => Assert.InRange(large.Count(id => id / 10_000 == quarter), 200, 300));
        Assert.Equal(large[..10], small);
        Assert.Empty(other.Intersect(small));
    }

    [Fact]
    public async Task Extra_notes_hold_the_closest_near_misses_outside_the_sample()
    {
        Write(["PSV 10/5.", "Pain 3/10.", "Strength 4/5.", "Murmur 2/6.", "Crackles 1/2 up.", "CPAP 5/5.", "CPAP 5/5."], patients: 7);
        JsonNode[] all = await ReviewAsync();

        JsonNode[] notes = await ReviewAsync("--sample", "1", "--doubtful", "3");

        Assert.Equal([true, false, false, false], notes.Select(note => (bool)note["random"]!));
        Assert.Equal(all[1..].DistinctBy(Scrubbed).Select(Closest).Order().Take(3), notes[1..].Select(Closest));

        static double Closest(JsonNode note) => Candidates(note).Where(each => each["replacement"] is null)
            .Select(each => Math.Abs((double)each["score"]!)).DefaultIfEmpty(double.MaxValue).Min();
    }

    [Fact]
    public async Task A_legacy_file_gets_its_letters_offsets_and_evidence()
    {
        File.WriteAllText(At("notes.csv"), "id,text\n0,Café: Dr. Muñoz aware\n", Encoding.Latin1);

        await RunAsync("review", At("notes.csv"), "-o", At("page.html"), "--replace", "mask");

        JsonNode note = Assert.Single(ReadNotes());
        Assert.Equal("Café: Dr. ***** aware", Scrubbed(note));
        Assert.NotEmpty(Candidates(note).Single(each => (int)each["start"]! == 10)["evidence"]!.AsArray());
    }

    [Fact]
    public async Task The_page_is_owner_only_and_no_message_quotes_a_note()
    {
        Write(["Dr. Okoro wrote </script><!--"], patients: 1);
        File.WriteAllText(At("page.html"), "old");

        (int status, string messages) = await RunAsync("review", At("notes.jsonl"), "-o", At("page.html"), "--force");

        Assert.Equal(0, status);
        Assert.DoesNotContain("Okoro", messages);
        Assert.EndsWith("</script><!--", Scrubbed(Assert.Single(ReadNotes())));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(At("page.html")));
    }

    [Theory]
    [InlineData("taken.html", "--quiet", "exists")]
    [InlineData("notes.jsonl", "--force", "would overwrite")]
    [InlineData("-", "--quiet", "not to standard output")]
    [InlineData("page.html", "--sample=0", "--sample must be")]
    [InlineData("page.html", "--replace=surrogate", "--key-file")]
    public async Task Wrong_usage_is_refused_and_changes_nothing(string output, string option, string advice)
    {
        Write(["Slept."], patients: 1);
        File.WriteAllText(At("taken.html"), "old");
        string[] before = [.. Directory.GetFiles(_folder).Order().Select(File.ReadAllText)];

        (int status, string messages) = await RunAsync("review", At("notes.jsonl"), "-o", output == "-" ? output : At(output), option);

        Assert.Equal(2, status);
        Assert.Contains(advice, messages);
        Assert.Equal(before, Directory.GetFiles(_folder).Order().Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("id,text\n", "no notes to review")]
    [InlineData("id,text\n0,Slept.\n1,\"Dr. Okoro\n", "line 3")]
    public async Task A_failure_leaves_no_page(string csv, string cause)
    {
        File.WriteAllText(At("notes.csv"), csv);

        (int status, string messages) = await RunAsync("review", At("notes.csv"), "-o", At("page.html"));

        Assert.Equal(1, status);
        Assert.Contains(cause, messages);
        Assert.Equal([At("notes.csv")], Directory.GetFiles(_folder));
    }

    [Fact]
    public async Task Skipped_and_overlong_notes_are_counted_on_the_page()
    {
        Write(["Slept.", new string(' ', 1 << 20) + "Slept."], patients: 1);
        File.AppendAllText(At("notes.jsonl"), "{broken\n");

        (int status, string messages) = await RunAsync("review", At("notes.jsonl"), "-o", At("page.html"), "--on-error", "skip", "--quiet");

        Assert.Equal(3, status);
        Assert.Contains("1 note(s) over 1 MB", messages);
        Assert.Equal(0, IdOf(Assert.Single(ReadNotes())));
        Assert.Equal((1, 1), ((int)ReadData()["archive"]!["skipped"]!, (int)ReadData()["archive"]!["too_long"]!));
    }

    private static int IdOf(JsonNode note) => int.Parse((string)note["id"]!, System.Globalization.CultureInfo.InvariantCulture);

    private static IEnumerable<JsonNode> Candidates(JsonNode note) => note["texts"]![0]!["candidates"]!.AsArray().OfType<JsonNode>();

    private static string Scrubbed(JsonNode note)
    {
        List<string> points = [.. ((string)note["texts"]![0]!["text"]!).EnumerateRunes().Select(rune => rune.ToString())];
        foreach (JsonNode finding in Candidates(note).Where(each => each["replacement"] is not null).Reverse())
        {
            points.RemoveRange((int)finding["start"]!, (int)finding["end"]! - (int)finding["start"]!);
            points.Insert((int)finding["start"]!, (string)finding["replacement"]!);
        }

        return string.Concat(points);
    }

    private static async Task<(int Status, string Messages)> RunAsync(params string[] args)
    {
        using StringWriter messages = new();
        return (await DeidApp.RunAsync(args, messages, messages), messages.ToString());
    }

    private string At(string name) => Path.Combine(_folder, name);

    private void Write(IEnumerable<string> texts, int patients) => File.WriteAllLines(At("notes.jsonl"), texts.Select((text, id) =>
        new JsonObject { ["id"] = id, ["patient_id"] = id % patients, ["date"] = "2019-03-04", ["text"] = text }.ToJsonString()));

    private void WriteArchive(int count)
    {
        string[] names = ["Okoro", "Lindqvist", "Muñoz", "Qwezzle", "Vanterpool"];
        Write(Enumerable.Range(0, count).Select(id =>
            $"🙂 Dr. {names[id % 5]} on 12/{1 + (id % 28)}/2018. PSV {id % 13}/5, 2 mg {names[id % 3].ToLowerInvariant()} iv [**Name 1**]"), 7);
    }

    private async Task<JsonNode[]> ReviewAsync(params string[] options)
    {
        Assert.Equal((0, ""), await RunAsync(["review", At("notes.jsonl"), "-o", At("page.html"), "--force", "--quiet", .. options]));
        return ReadNotes();
    }

    private JsonNode ReadData() => JsonNode.Parse(Regex.Match(File.ReadAllText(At("page.html")), "id=\"data\"[^>]*>([^<]*)</script>").Groups[1].Value)!;

    private JsonNode[] ReadNotes() => [.. ReadData()["notes"]!.AsArray().OfType<JsonNode>()];
}
