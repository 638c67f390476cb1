using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Matching.Settings;

namespace Deid.Matching.Tests;

/// <summary>Runs notes through a detector and shows the findings in the text, as <c>{Tag:text}</c>.</summary>
internal static partial class Notes
{
    public static Detector Default { get; } = new(new());

    public static SiteFile File(string name, string content) => new(name, "site/" + name, Encoding.UTF8.GetBytes(content));

    public static Detector Site(params SiteFile[] files) => new(new() { SiteFiles = files });

    public static Hit[] Hits(this Finder finder, byte[] note, string patient = "1", PatientMemory? memory = null)
    {
        FindingStore store = new();
        int index = finder.FindPhi(note, Encoding.UTF8.GetBytes(patient), null, store);
        store.Settle(index, memory);
        return store.Hits(index).ToArray();
    }

    public static string Mark(this Finder finder, string note) => Replace(finder, note, (tag, text) => $"{{{tag}:{text}}}");

    /// <summary>The note with each finding in square brackets.</summary>
    public static string Bracket(this Detector detector, string note, string patient = "1", PatientMemory? memory = null) =>
        Replace(detector.CreateFinder(), note, (_, text) => $"[{text}]", patient, memory);

    /// <summary>The spelling of the tag of each finding, by the finding's text.</summary>
    public static ILookup<string, string> TagsByText(this Detector detector, string note)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(note);
        return detector.CreateFinder().Hits(utf8)
            .ToLookup(hit => Encoding.UTF8.GetString(utf8[hit.Start..hit.End]), hit => detector.Tags.Text(hit.Tag));
    }

    /// <summary>The evidence about the candidate at these words of an ASCII note, whether removed or kept.</summary>
    public static Weighing Weigh(this Detector detector, string note, string words, DateOnly? recordDate = null) =>
        detector.Explain(note, recordDate).Single(weighing => weighing.Start == note.IndexOf(words, StringComparison.Ordinal));

    public static List<Weighing> Explain(this Detector detector, string note, DateOnly? recordDate = null)
    {
        FindingStore store = new(Detail.Evidence);
        int index = detector.CreateFinder().FindPhi(Encoding.UTF8.GetBytes(note), "1"u8, recordDate, store);
        store.Settle(index, null);
        return store.Explain(index);
    }

    public static string Unmark(string marked) => Marks().Replace(marked, "");

    /// <summary>Rewrites the note's own text and leaves the marks.</summary>
    public static string Respell(string marked, Func<string, string> change) =>
        string.Concat(Marks().Split(marked).Select((part, index) => index % 2 == 0 ? change(part) : part));

    private static string Replace(
        Finder finder, string note, Func<Tag, string, string> show, string patient = "1", PatientMemory? memory = null)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(note);
        StringBuilder result = new();
        int done = 0;
        foreach (Hit hit in finder.Hits(utf8, patient, memory))
        {
            result.Append(Encoding.UTF8.GetString(utf8[done..hit.Start]));
            result.Append(show(hit.Tag, Encoding.UTF8.GetString(utf8[hit.Start..hit.End])));
            done = hit.End;
        }

        return result.Append(Encoding.UTF8.GetString(utf8[done..])).ToString();
    }

    [GeneratedRegex(@"(\{\w+:|\})")]
    private static partial Regex Marks();
}
