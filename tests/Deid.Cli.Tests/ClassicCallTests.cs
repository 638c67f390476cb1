using static Deid.Cli.Tests.Workspace;

namespace Deid.Cli.Tests;

public sealed class ClassicCallTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_writes_the_three_files_of_version_1_1()
    {
        _folder.With("id.text", Record("é 😀 per Dr. Okoro on March\n3, 2019.\n", 7, 1, "03/04/2019")
            + "\n\n" + Record("PSV 10/5", 7, 2)).With("c", "");
        Outcome outcome = _folder.Do("~/id.text ~/c");

        Assert.Equal(
            "\n" + Record($"é 😀 per {Okoro} on [**Date 2**].\n", 7, 1) + "\n" + Record("PSV 10/5", 7, 2), _folder.Read("id.res"));
        Assert.Equal("\nPatient 7\tNote 1\n12\t12\t17\n21\t21\t34\nPatient 7\tNote 2", _folder.Read("id.phi"));
        Assert.Equal(
            ["", "Patient 7\tNote 1", "12\t17\tOkoro\tLast Name (STitle)", "21\t34\tMarch 3, 2019\tDate", "Patient 7\tNote 2"],
            _folder.Read("id.info").Split('\n').Where(line => !line.Contains("\t# ")));
        Assert.EndsWith("\n4\t8\t# 10/5\tDate (ambig)", _folder.Read("id.info"));
        Assert.True(_folder.IsOwnerOnly("id.info"));
        Assert.Matches(@"(?s)id\.res.*id\.phi.*id\.info", outcome.Output);
    }

    [Fact]
    public void Dates_are_shifted_as_the_migration_guide_shows()
    {
        _folder.With("id.text", Record(
            "Seen 12/30/2018. Admitted on 3/2. Since March 2017. CABG in 1998. MI '02. Away from 3/1-3/3.", date: "03/04/2019"));
        _folder.With("c", "date  OFFSET=1993").Do("~/id ~/c");
        Assert.Equal("\n"
            + Record("Seen [**2024-06-14**]. Admitted on [**08-15**]. Since [**2022-08-15**]. CABG in [**2003**]. MI '[**07**]. "
            + "Away from [**08-14**]-[**08-16**].", date: "08/17/2024"), _folder.Read("id.res"));
    }

    [Fact]
    public void The_working_directory_is_the_site_and_a_patient_missing_from_the_shift_file_is_tagged()
    {
        _folder.With("id.text", Record("12/30/2018 zzyrx", 1) + Record("12/30/2018", 2) + Record("", 2, 2))
            .With("c", "Date offset = 5\nPID to date offset mapping = y").With("shift.txt", "PID||||DAYS\r\n1||||1993 \r\n\r\n")
            .With("lists/pid_patientname.txt", "1||||Ann||||Zzyrx\n");
        Outcome outcome = _folder.RunProcess("id c");
        Assert.Contains("[**2024-06-14**] [**Known patient lastname 1**]|", _folder.Read("id.res"));
        Assert.Contains("[**Date 1**]|", _folder.Read("id.res"));
        Assert.Contains("1 patient with no offset in shift.txt", outcome.Errors);
    }

    [Fact]
    public void Comparison_mode_scores_and_writes_no_text()
    {
        _folder.With("id.text", Record("Dr. Okoro on 12/30/2018 is fine")).With("c", "Gold standard comparison = 1");
        Assert.Contains("id.deid: no such file", _folder.Run("~/id ~/c").Errors);
        _folder.With("id.deid", "Patient 1  Note 1\n4 4 9\n27 27 31\n").With("id.types", "1 1 4 9 HCPName\n1 1 27 31 Location\n");
        string score = _folder.Do("~/id ~/c").Output;
        Assert.All((string[])["true positives = 1", "false positives = 1", "false negatives = 1", "Recall = 0.5", "HCPName"],
            line => Assert.Contains(line, score));
        Assert.Equal(["c", "id.deid", "id.info", "id.phi", "id.text", "id.types"], _folder.Names);
    }

    [Fact]
    public void A_malformed_record_leaves_no_output()
    {
        Outcome outcome =
            _folder.With("id.text", Record("a\n") + "START_OF_RECORD=1||||2||||\nDr. Okoro\n").With("c", "").Run("~/id ~/c");
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith("deid: id.text, line 4: ", outcome.Errors);
        Assert.Equal(["c", "id.text"], _folder.Names);
    }

    [Theory]
    [InlineData("# x\nNmae filter = y", "c, line 2: unknown key; the nearest key is \"Name filter\"")]
    [InlineData("Name filter = maybe", "c, line 1: \"Name filter\" must be y or n")]
    [InlineData("Name filter y", "c, line 1: expected key = value")]
    [InlineData("Date offset = 1.5", "whole number of days")]
    [InlineData("Date Default = 02/30/2020", "MM/DD/YYYY")]
    public void A_wrong_config_line_is_refused(string config, string message)
    {
        Outcome outcome = _folder.With("id.text", Record("a")).With("c", config).Run("~/id ~/c");
        Assert.Equal(1, outcome.Status);
        Assert.Contains(message, outcome.Errors);
    }
}
