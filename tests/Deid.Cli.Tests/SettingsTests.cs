using System.Text;
using Deid.Pipeline.Settings;

namespace Deid.Cli.Tests;

/// <summary>Each config key and each site file has its effect on a run.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("SSN filter", "SSN 123-45-6789", "6789")]
    [InlineData("URL filter", "see https://example.org/a", "example")]
    [InlineData("Email filter", "write to qq@example.org", "qq@")]
    [InlineData("Telephone filter", "call 617-555-0142", "617-555-0142")]
    [InlineData("Unit number filter", "MRN 4417823", "4417823")]
    [InlineData("Age filter", "a 95 year old man", "95")]
    [InlineData("Location filter", "lives at 14 Tansy Lane", "14")]
    [InlineData("Date filter", "seen 12/30/2018", "12/30/2018")]
    [InlineData("Name filter", "Dr. Okoro aware", "Okoro")]
    [InlineData("State filter", "moved here from Nebraska", "Nebraska")]
    [InlineData("Country names", "has been to Portugal", "Portugal")]
    [InlineData("Ethnicities", "a Portuguese man", "Portuguese")]
    [InlineData("State filter = y\nState names", "moved here from Nebraska", "Nebraska")]
    public void A_switch_decides_whether_its_identifier_goes(string key, string text, string identifier)
    {
        _folder.With("site/lists/keep.txt", "");
        Assert.DoesNotContain(identifier, Scrub(text, $"{key} = y"));
        Assert.Contains(identifier, Scrub(text, $"{key} = n"));
    }

    [Theory]
    [InlineData("GS filter", "ward_names", "Wardname")]
    [InlineData("PID to patient name mapping", "pid_patientname", "Known patient lastname", "1||||Ann||||Pillow")]
    [InlineData("Company names", "company_names_unambig", "Company")]
    [InlineData("Hospital names", "stripped_hospitals", "Hospital")]
    [InlineData("Location names", "locations_unambig", "Location")]
    [InlineData("Doctor names", "doctor_last_names", "Doctor Last Name")]
    [InlineData("LocalPlaces names", "local_places_unambig", "Location")]
    public void A_switch_decides_whether_its_list_is_used(string key, string list, string tag, string entry = "Pillow")
    {
        _folder.With($"site/lists/{list}.txt", entry);
        Assert.Contains($"the [**{tag} 1**] was", Scrub("the pillow was fine", $"{key} = y"));
        Assert.DoesNotContain(tag, Scrub("the pillow was fine", $"{key} = n"));
    }

    [Theory]
    [InlineData("Date offset = -1", "on 12/30/2018", "on [**2018-12-29**]")]
    [InlineData("Date offset = 0", "on 12/30/2018", "on [**Date 1**]")]
    [InlineData("Date offset = 1\nDate Default = 01/01/2020", "on Feb 28", "on [**02-29**]")]
    [InlineData("Date offset = 1\nDate Default = 01/01/2019", "on Feb 28", "on [**03-01**]")]
    [InlineData("Date offset = 1\nTwo Digit Year Threshold = 17", "on 12/30/18", "on [**1918-12-31**]")]
    [InlineData("Date offset = 1\nTwo Digit Year Threshold = 18", "on 12/30/18", "on [**2018-12-31**]")]
    [InlineData("Date offset = 1\nPID to date offset mapping = y", "on 12/30/2018", "on [**2019-01-09**]")]
    [InlineData("Date offset = 1\nPID to date offset mapping = n", "on 12/30/2018", "on [**2018-12-31**]")]
    [InlineData("DS filter = y", "Dr. Okoro", Workspace.Okoro)]
    public void A_value_shapes_the_output(string config, string text, string expected)
    {
        _folder.With("site/shift.txt", "# days\n1||||10\n||||\n");
        Assert.Equal(Workspace.Record(expected), Scrub(text, config));
    }

    [Fact]
    public void The_shipped_config_holds_the_defaults() =>
        Assert.Equal(new Config(), ConfigFile.Load(Path.Join(Workspace.Samples, "deid.config")));

    [Fact]
    public void The_sample_site_scrubs_the_sample_notes()
    {
        _folder.Do("run -o ~/out", Path.Join(Workspace.Samples, "notes.text"), "--site", Path.Join(Workspace.Samples, "site"));
        string output = _folder.Read("out");
        Assert.All((string[])["Odalys", "Brennecke", "Larkfield", "4417823", "Marisol", "0142",
            "Okoro", "THORNE", "LUCINDA", "WESTHOLLOW", "204418", "Tansy"],
            identifier => Assert.DoesNotContain(identifier, output));
        Assert.All((string[])["PSV 10/5", "foley draining", "SWAN-GANZ", "[**Badge Number ", "[**Wardname "], kept =>
            Assert.Contains(kept, output));
    }

    [Fact]
    public void Site_files_are_read_as_people_save_them()
    {
        _folder.With("site/lists/x", "")
            .With("more/known.csv", "Known people\n\nValue;Patient ID;TYPE\r\"Qwil; Vrax\";1;spouse\r;;\rAB-77;1;badge");
        File.WriteAllText(_folder["site/lists/Doctor_Last_Names.txt"], "Zzyrx  \r\n\r\n", Encoding.Unicode);
        File.WriteAllText(_folder["site/lists/ward_names.txt"], "Pâvix\n", Encoding.Latin1);
        Assert.DoesNotMatch(
            "zzyrx|vix|vrax|77", Scrub("the zzyrx, the pâvix, the vrax and ab-77", "\uFEFFName filter = Y\r\n", "--site ~/more"));
    }

    [Fact]
    public void Keep_words_stay_and_the_built_in_names_can_be_left_out()
    {
        const string Text = "The chart of Jennifer is here.";
        _folder.With("site/lists/keep.txt", "");
        Assert.Contains("Female First Name", Scrub(Text, ""));
        Assert.DoesNotContain("Female First Name", Scrub(Text, "", "--no-builtin-lists"));
        _folder.With("site/lists/keep.txt", "jennifer");
        Assert.Contains(Text, Scrub(Text, ""));
    }

    [Theory]
    [InlineData("shift.txt", "1||||5\n2||||five", 1, "shift.txt, line 2")]
    [InlineData("shift.txt", "1||||5\n1||||6", 1, "line 2: this patient already has another offset")]
    [InlineData("lists/pid_patientname.txt", "\n1 Ann Okoro", 1, "pid_patientname.txt, line 2")]
    [InlineData("known.csv", "patient_id,type,value\n1,name,Okoro, Ann", 1, "known.csv, line 2")]
    [InlineData("patterns.txt", "Badge = (Okoro", 1, "patterns.txt, line 1")]
    [InlineData("lists/doctors_last_name.txt", "Okoro", 0, "did you mean lists/doctor_last_names.txt?")]
    public void A_faulty_site_file_is_named_and_not_quoted(string name, string content, int status, string message)
    {
        Outcome outcome = _folder.With("site/" + name, content).With("in.txt", "a").With("c", "PID to date offset mapping = y")
            .Run("run ~/in.txt -o ~/out --site ~/site --config ~/c");
        Assert.Equal(status, outcome.Status);
        Assert.Contains(message, outcome.Errors);
        Assert.DoesNotContain("Okoro", outcome.Errors);
    }

    private string Scrub(string text, string config, string options = "")
    {
        _folder.With("in.text", Workspace.Record(text)).With("c", config)
            .Do($"run ~/in.text -o ~/out --force --config ~/c --site ~/site {options}");
        return _folder.Read("out");
    }
}
