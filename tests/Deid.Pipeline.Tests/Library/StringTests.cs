using System.Text;
using System.Text.Json;
using CsCheck;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Tests.Library;

public sealed class StringTests : IDisposable
{
    private static readonly Scrubber Usual = new();
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Offsets_are_UTF16_indexes_and_the_rest_of_the_string_is_kept()
    {
        PhiFinder finder = new();
        string[] odd = ["😀", "\ud83d", "\ude00", "\u0301", "°", "\ufffd", "\0", "\r\n", " ", "\ufeff"];
        Gen<string> noise = Gen.Int[0, odd.Length - 1].Array[0, 6].Select(picks => string.Concat(picks.Select(pick => odd[pick])));
        Gen.Select(noise, noise).Sample((before, between) =>
        {
            string text = $"{before} Dr. Núñez aware. {between} Call 617-555-0142 {before}";
            Assert.Equal(["Núñez", "617-555-0142"], finder.Find(text).Select(match => text[match.Start..match.End]));
            Assert.Equal(finder.Find(text), Usual.Find(text));
            Assert.Equal(text, Usual.Scrub(text)
                .Replace("[**Last Name (STitle) 1**]", "Núñez").Replace("[**Telephone/Fax 2**]", "617-555-0142"));
        }, seed: "0N0XIzNsQ0O2", iter: 300, threads: 4);
    }

    [Fact]
    public void An_empty_string_stays_empty() => Assert.Equal(("", 0), (Usual.Scrub(""), new PhiFinder().Find("").Count));

    [Theory]
    [InlineData(ReplaceMode.Tag)]
    [InlineData(ReplaceMode.Mask)]
    [InlineData(ReplaceMode.Surrogate)]
    public async Task Strings_on_many_threads_get_what_they_get_in_a_stream(ReplaceMode mode)
    {
        KeyFile.Create(PathOf("key"));
        Scrubber scrubber = new(new() { Replace = mode, KeyFile = PathOf("key") });
        List<InventedNote> notes = [.. InventedNotes.Make(200, seed: 3).Select(note => note with { Patient = note.Id })];
        MemoryStream output = new();
        await scrubber.ScrubAsync(new MemoryStream(InventedNotes.As("jsonl", notes)), output);
        Assert.Equal(
            Encoding.UTF8.GetString(output.ToArray()).TrimEnd().Split('\n')
                .Select(line => JsonElement.Parse(line).GetProperty("text").GetString()),
            notes.AsParallel().AsOrdered().WithDegreeOfParallelism(8)
                .Select(note => scrubber.Scrub(note.Text, $"{note.Patient}", note.Date)));
    }

    [Fact]
    public void The_patient_id_selects_known_identifiers_and_the_date_offset()
    {
        File.WriteAllText(PathOf("known.csv"), "patient_id,type,value\n7,id,lantern\n");
        File.WriteAllText(PathOf("shift.txt"), "7||||10\n");
        File.WriteAllText(PathOf("config"), "PID to date offset mapping = y\n");
        Scrubber scrubber = new(new() { SiteFolders = [_folder.FullName], ConfigFile = PathOf("config") });
        Assert.Matches(@"^code \[\*\*.*\*\*\] on \[\*\*2018-12-30\*\*\]$", scrubber.Scrub("code lantern on 12/20/2018", " 7"));
        Assert.Equal("code lantern on [**Date 1**]", scrubber.Scrub("code lantern on 12/20/2018", "8"));
    }

    [Fact]
    public void Bad_settings_throw_the_one_exception()
    {
        File.WriteAllText(PathOf("patterns.txt"), "\nBadge = (\n");
        Assert.Contains("patterns.txt, line 2", Failure(new() { SiteFolders = [_folder.FullName] }));
        Assert.Contains("no such site folder", Failure(new() { SiteFolders = [PathOf("none")] }));
        Assert.Contains("none", Failure(new() { ConfigFile = PathOf("none") }));
        Assert.Contains("not a key file", Failure(new() { KeyFile = PathOf("patterns.txt") }));
        Assert.Contains("KeyFile", Failure(new() { Replace = ReplaceMode.Surrogate }));
        Assert.Contains("Replace", Failure(new() { Replace = (ReplaceMode)9 }));
    }

    private static string Failure(ScrubberOptions options) => Assert.ThrowsAny<DeidException>(() => new Scrubber(options)).Message;

    private string PathOf(string name) => Path.Join(_folder.FullName, name);
}
