using Deid.Pipeline.Learning;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;

namespace Deid.Cli.Tests;

public sealed class LearnCommandTests : IDisposable
{
    private const string Learn = "learn ~/in.csv -o ~/site";
    private const string Staff = "site/lists/doctor_last_names.txt";

    private readonly Workspace _folder = new Workspace().With("in.csv", InventedSite.Csv);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_kind_goes_to_its_list_and_is_then_removed_where_nothing_marks_it()
    {
        _folder.Do(Learn);
        Assert.Contains("quennick", Lines(Staff));
        Assert.Contains("brindlewick memorial hospital", Lines("site/lists/stripped_hospitals.txt"));
        Assert.Contains("bmh", Lines("site/lists/stripped_hospitals.txt"));
        Assert.Contains("ashgrave", Lines("site/lists/ward_names.txt"));
        Assert.Contains("tolliverton", Lines("site/lists/local_places_unambig.txt"));
        Assert.Equal(["patient_id,type,value", "1,name,zorvath"], Lines("site/known.csv"));

        _folder.Do("run ~/in.csv -o ~/plain");
        Assert.Contains(InventedSite.Unmarked, _folder.Read("plain").Contains);
        Assert.Empty(_folder.Do("run ~/in.csv -o ~/out --site ~/site --quiet").Errors);
        Assert.DoesNotContain(InventedSite.Unmarked, _folder.Read("out").Contains);
        Assert.Contains("Continue flexitrol per protocol.", _folder.Read("out"));
    }

    [Fact]
    public void A_proposal_takes_no_effect_until_it_is_accepted()
    {
        _folder.Do(Learn);
        Assert.Equal(["flexitrol"], Lines("site/keep.proposed.txt"));
        _folder.With("ours/lists/ward_names.txt", "flexitrol");
        _folder.Do("run ~/in.csv -o ~/before --site ~/ours --site ~/site");
        Assert.DoesNotContain("flexitrol", _folder.Read("before"));
        _folder.With("site/lists/keep.txt", "flexitrol\n").Do("run ~/in.csv -o ~/after --site ~/ours --site ~/site");
        Assert.Contains("flexitrol", _folder.Read("after"));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("007", "'007")]
    [InlineData("#4", "'#4")]
    [InlineData("MAR-3", "'MAR-3")]
    [InlineData("TRUE", "'TRUE")]
    [InlineData("\"@a,\"\"b\"", "\"'@a,\"\"b\"")]
    [InlineData("Ünal", "Ünal")]
    public void A_patient_id_stays_text_in_the_table_and_still_matches(string id, string cell)
    {
        _folder.With("in.csv", InventedSite.Csv.Replace("\n1,", $"\n{id},")).Do(Learn);
        Assert.Contains($"\nknown.csv,{cell},zorvath,", _folder.Read("site/entries.csv"));
        Directory.Delete(_folder["site/lists"], recursive: true);
        _folder.Do("run ~/in.csv -o ~/out --site ~/site");
        Assert.Contains("spoke with [**", _folder.Read("out"));
    }

    [LinuxFact]
    public void Only_the_owner_can_read_the_folder()
    {
        _folder.Do(Learn);
        Assert.All(Files("site"), file => Assert.True(_folder.IsOwnerOnly($"site/{file.Name}"), file.Name));
        Assert.Equal("700\n700\n", _folder.Shell("stat -c %a site site/lists").Output);
    }

    [Fact]
    public void Learning_again_renews_its_own_files_and_leaves_a_persons()
    {
        _folder.Do(Learn);
        _folder.With(Staff, "okoro\n").With("site/lists/keep.txt", "flexitrol\n");
        _folder.With("in.csv", InventedSite.Csv.Replace("Zorvath", "Ulmarine").Replace("Ashgrave 7", "the floor").Replace("ashgrave", "it"));
        for (int again = 0; again < 2; again++)
            Assert.Contains($"{Staff}.new", _folder.Do(Learn + " --quiet").Errors);
        Assert.Equal(("okoro\n", "flexitrol\n"), (_folder.Read(Staff), _folder.Read("site/lists/keep.txt")));
        Assert.Contains("quennick", Lines(Staff + ".new"));
        Assert.Contains("1,name,ulmarine", Lines("site/known.csv"));
        Assert.False(File.Exists(_folder["site/lists/ward_names.txt"]));
        Assert.Empty(_folder.With("site/lists/local_names_ambig.txt", "rose").Do("run ~/in.csv -o ~/out --site ~/site --quiet").Errors);
    }

    [Fact]
    public void A_folder_that_learning_did_not_write_keeps_every_file()
    {
        _folder.With("site/known.csv", "patient_id,type,value\n").Do(Learn);
        Assert.Equal("patient_id,type,value\n", _folder.Read("site/known.csv"));
        Assert.Contains("also given as --site", _folder.Run(Learn + " --site ~/site/").Errors);
    }

    [Fact]
    public void Any_count_of_workers_gives_the_same_folder()
    {
        _folder.With("in.csv", InventedSite.Csv + string.Concat(Enumerable.Range(0, 20_000).Select(note =>
            $"{note % 700},Dr. {Word(note % 300)} spoke to her son {Word(note % 1900)} about {Word(note)} today.\n")));
        foreach (int workers in (int[])[1, 2, 16])
            _folder.Do($"learn ~/in.csv -o ~/{workers} --workers {workers}");
        Assert.True(Lines("1/entries.csv").Length > 1000);
        Assert.Equal(Files("1"), Files("2"));
        Assert.Equal(Files("1"), Files("16"));
    }

    [Fact]
    public async Task A_full_table_forgets_rare_words_and_keeps_the_recurring_ones()
    {
        _folder.With("in.csv", InventedSite.Csv + string.Concat(Enumerable.Range(0, 3000).Select(note => $"{note},Transferred from {Word(note)} Hospital.\n")));
        string[] all = await EntriesAsync(most: 100_000, workers: 1), few = await EntriesAsync(most: 200, workers: 1);
        Assert.True(all.Length > 3000 && few.Length < 400, $"{all.Length} and {few.Length}");
        Assert.Contains("quennick", few);
        Assert.Equal(few, await EntriesAsync(most: 200, workers: 16));
    }

    [Theory]
    [InlineData("drain", "the drain was emptied")]
    [InlineData("foley", "foley catheter draining clear urine")]
    [InlineData("flexitrol", "continue flexitrol 5 mg daily")]
    public void One_false_cue_does_not_condemn_a_word_with_very_many_plain_uses(string word, string plain)
    {
        _folder.With("in.csv", $"{InventedSite.Header}0,Seen by Dr. {char.ToUpperInvariant(word[0])}{word[1..]} today.\n"
            + string.Concat(Enumerable.Range(1, 20_000).Select(patient => $"{patient},{plain}\n")));
        _folder.Do(Learn);
        Assert.DoesNotContain(Files("site/lists"), file => file.Content.Contains(word));
        _folder.Do("run ~/in.csv -o ~/out --site ~/site");
        Assert.Equal(20_000, Lines("out").Count(line => line.Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    [Fact]
    public void A_bad_record_stops_it_before_any_file_is_written_unless_it_is_skipped()
    {
        _folder.With("in.csv", InventedSite.Csv + "bad\n");
        Assert.Equal(1, _folder.Run(Learn).Status);
        Assert.Equal(["in.csv"], _folder.Names);
        Assert.Equal(3, _folder.Run(Learn + " --on-error skip").Status);
        Assert.Contains("quennick", Lines(Staff));
    }

    private static string Word(int number) => $"Zab{string.Concat($"{number}".Select(digit => "bdfgklmnpt"[digit - '0'] + "o"))}rex";

    private async Task<string[]> EntriesAsync(int most, int workers)
    {
        await using NoteSource source = await LearningPass.OpenAsync(_folder["in.csv"], new() { ChunkBytes = 2000 }, default);
        LearningPass pass = new(new(Site.Load(new(), []).Detection)) { MostUnlistedWords = most, Workers = workers };
        return [.. (await pass.RunAsync(source, default)).SiteFiles().SelectMany(file => System.Text.Encoding.UTF8.GetString(file.Utf8.Span).Split('\n'))];
    }

    private string[] Lines(string name) => File.ReadAllLines(_folder[name]);

    private (string Name, string Content)[] Files(string folder) =>
    [
        .. Directory.GetFiles(_folder[folder], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => (Path.GetRelativePath(_folder[folder], path), File.ReadAllText(path))),
    ];
}
