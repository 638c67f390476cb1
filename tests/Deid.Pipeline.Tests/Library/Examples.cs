using System.Text.RegularExpressions;

namespace Deid.Pipeline.Tests.Library;

/// <summary>Each region is a code block of docs/library.md.</summary>
internal sealed class Examples
{
    public StringWriter Console { get; } = new() { NewLine = "\n" };

    public void ScrubString()
    {
        #region ScrubString
        Scrubber scrubber = new();
        Console.WriteLine(scrubber.Scrub("Seen by Dr. Okoro, call 617-555-0142."));
        #endregion
    }

    public void Find()
    {
        #region Find
        PhiFinder finder = new();
        string note = "Seen by Dr. Okoro on 12/30/2018.";
        foreach (PhiMatch match in finder.Find(note))
            Console.WriteLine($"{note[match.Start..match.End]}: {match.Type}, {match.Tag}");
        #endregion
    }

    public void Surrogates()
    {
        #region Surrogates
        Scrubber scrubber = new(new ScrubberOptions
        {
            SiteFolders = ["samples/site"],
            ConfigFile = "samples/shift.config",
            Replace = ReplaceMode.Surrogate,
            KeyFile = "deid.key",
            OnWarning = Console.WriteLine,
        });
        Console.WriteLine(scrubber.Scrub("Brennecke admitted on 3/2.", patientId: "1", recordDate: new(2019, 3, 4)));
        #endregion
    }

    public async Task ScrubStream()
    {
        #region ScrubStream
        Scrubber scrubber = new();
        using CancellationTokenSource cancel = new(TimeSpan.FromHours(1));
        Progress<ScrubProgress> progress = new(done => System.Diagnostics.Trace.WriteLine($"{done.Notes} notes"));
        ScrubResult result;
        await using (FileStream input = File.OpenRead("samples/notes.csv"), output = File.Create("scrubbed.partial"))
            result = await scrubber.ScrubAsync(input, output, new() { Format = FormatName.Csv }, progress, cancel.Token);
        File.Move("scrubbed.partial", "scrubbed.csv", overwrite: true);
        Console.WriteLine($"{result.Notes} notes; not scanned: {string.Join(", ", result.UnscannedColumns)}");
        #endregion
    }

    public void UseFilter()
    {
        #region UseFilter
        Scrubber scrubber = new(new ScrubberOptions { Filters = [new TrialFilter()] });
        Console.WriteLine(scrubber.Scrub("Enrolled as SEPSIS/kq today."));
        #endregion
    }

    #region Filter
    private sealed class TrialFilter : IPhiFilter
    {
        private readonly Regex _subject = new(@"\bSEPSIS/[a-z]{2}\b");

        public string Tag => "Trial Subject";

        public PhiType Type => PhiType.Id;

        public IEnumerable<Range> Find(string text) =>
            _subject.Matches(text).Select(match => match.Index..(match.Index + match.Length));
    }
    #endregion
}
