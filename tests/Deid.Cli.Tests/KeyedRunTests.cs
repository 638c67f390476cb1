using System.Globalization;
using System.Text.RegularExpressions;

namespace Deid.Cli.Tests;

public sealed class KeyedRunTests : IDisposable
{
    private const string Csv = """
        id,patient_id,hadm_id,date,text
        1,4,100,2020-02-28,Dr. Okoro saw her on 2020-02-28
        2,5,101,2020-02-28,Dr. Okoro saw her on 2020-02-28
        3,4,100,2020-03-01,DR. OKORO saw her on 2020-03-01
        """;

    private readonly Workspace _folder = new Workspace().With("in.csv", Csv);

    public KeyedRunTests() => _folder.Do("keygen ~/key");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("tag", "[**{0}**]")]
    [InlineData("surrogate", "{0}")]
    public void Text_and_date_column_share_a_secret_offset_of_whole_weeks(string mode, string form)
    {
        string[][] rows = Scrub("in.csv", $"--replace {mode}");
        Assert.All(rows, row => Assert.EndsWith(" on " + string.Format(null, form, row[3]), row[4]));
        int[] days = [.. rows.Select(row =>
            DateOnly.Parse(row[3], CultureInfo.InvariantCulture).DayNumber - new DateOnly(2020, 2, 28).DayNumber)];
        Assert.Equal((0, 0, 2), (days[0] % 7, days[1] % 7, days[2] - days[0]));
        Assert.DoesNotContain(0, days);

        _folder.With("in.text", Workspace.Record("", patient: 4, date: "02/28/2020"))
            .Do($"run ~/in.text -o ~/res --key-file ~/key --replace {mode}");
        Assert.Contains($"||||{new DateOnly(2020, 2, 28).AddDays(days[0]):MM/dd/yyyy}||||", _folder.Read("res"));
    }

    [Fact]
    public void Surrogates_agree_within_a_patient_and_with_a_later_run()
    {
        string[][] rows = Scrub("in.csv", "--replace surrogate --summary ~/s");
        string Name(string[] row) => row[4].Split(' ')[1];
        Assert.Equal(Name(rows[0]).ToUpperInvariant(), Name(rows[2]));
        Assert.DoesNotMatch(@"(?i)\bokoro\b|\[\*\*", _folder.Read("out"));
        Assert.DoesNotContain(_folder.Read("key").Split(' ')[1], _folder.Read("s"));

        _folder.With("later.csv", string.Join('\n', Csv.Split('\n')[0], Csv.Split('\n')[3]));
        Assert.Equal(rows[2], Scrub("later.csv", "--replace surrogate --workers 16")[0]);
    }

    [Fact]
    public void The_shift_file_and_the_config_outrank_the_key()
    {
        _folder.With("c", "PID to date offset mapping = y").With("site/shift.txt", "4||||1");
        string[][] rows = Scrub("in.csv", "--config ~/c --site ~/site");
        Assert.Equal("2020-02-29", rows[0][3]);
        Assert.Equal(Scrub("in.csv", "")[1], rows[1]);
        _folder.With("c", "Date offset = 2");
        Assert.Equal("2020-03-01", Scrub("in.csv", "--config ~/c")[1][3]);
    }

    [Fact]
    public void Pseudonyms_join_across_tables_formats_and_spans()
    {
        string[][] rows = Scrub("in.csv", "--pseudonymize-ids --pseudonymize-column HADM_ID --spans ~/spans");
        Assert.Equal(rows[0][1..3], rows[2][1..3]);
        Assert.Empty(rows.SelectMany(row => row[..3]).Intersect(["1", "2", "3", "4", "5", "100", "101"]));
        Assert.StartsWith($$"""{"id":"{{rows[0][0]}}","patient_id":"{{rows[0][1]}}",""", _folder.Read("spans"));

        _folder.With("b.jsonl", """{"subject_id":4,"hadm_id":"100","text":""}""").With("c.text", Workspace.Record("", 4, 1));
        _folder.Do("run ~/b.jsonl -o ~/b --key-file ~/key --pseudonymize-ids --pseudonymize-column hadm_id");
        _folder.Do("run ~/c.text -o ~/c --key-file ~/key --pseudonymize-ids");
        Assert.Equal($$"""{"subject_id":{{rows[0][1]}},"hadm_id":"{{rows[0][2]}}","text":""}""", _folder.Read("b"));
        Assert.StartsWith($"START_OF_RECORD={rows[0][1]}||||{rows[0][0]}||||\n", _folder.Read("c"));
    }

    [Fact]
    public void A_table_without_notes_gets_the_same_pseudonyms_and_offsets()
    {
        string[][] notes = Scrub("in.csv", "--pseudonymize-ids --pseudonymize-column hadm_id");
        _folder.With("stays.csv", "subject_id,hadm_id,admittime\n4,100,2020-02-28\n");
        Assert.Equal(notes[0][1..4],
            Scrub("stays.csv", "--no-text --pseudonymize-ids --pseudonymize-column hadm_id --date-column admittime")[0]);
    }

    [Fact]
    public void The_files_of_a_folder_are_renamed()
    {
        _folder.With("in/Okoro/2019.txt", "a").Do("run ~/in -o ~/renamed --key-file ~/key --pseudonymize-ids");
        Assert.Matches(new Regex(@"renamed.k\w+\.txt$"), Assert.Single(Directory.GetFileSystemEntries(_folder["renamed"])));
    }

    [Fact]
    public void A_surrogate_is_escaped_for_its_format_and_the_key_is_never_overwritten()
    {
        _folder.With("a.jsonl", """{"text":"seen on March\n3, 2019"}""")
            .Do("run ~/a.jsonl -o ~/a --key-file ~/key --replace surrogate");
        Assert.Matches("""^\{"text":"seen on \w+\\n\d+, \d{4}"\}$""", _folder.Read("a"));
        Assert.Equal(2, _folder.Run("run ~/in.csv -o ~/key --key-file ~/key --force").Status);
    }

    private string[][] Scrub(string input, string options)
    {
        _folder.Do($"run ~/{input} -o ~/out --force --key-file ~/key {options}");
        return [.. _folder.Read("out").TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];
    }
}
