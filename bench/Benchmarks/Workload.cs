using System.Text;
using Deid.Bench.Corpus;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Matching.Scanning;
using Deid.Pipeline.Measuring;
using Deid.Pipeline.Settings;

namespace Deid.Bench.Benchmarks;

/// <summary>The notes of the benchmarks, and the plain runs that give their expected counts, whatever the detector's weights are.</summary>
internal static class Workload
{
    private const string OfSampleSite = "Marisol Brennecke visited, badge LG-204817.\n";

    public static GeneratedNote[] Generated { get; } = [.. NoteGenerator.Generate(CorpusPlan.OfNotes(10_000))
        .Select(note => note.Patient == 1 ? note with { Text = note.Text + OfSampleSite } : note)];

    public static SampleNote[] Notes { get; } =
        [.. Generated.Select(note => new SampleNote(Encoding.UTF8.GetBytes(note.Text), Encoding.UTF8.GetBytes($"{note.Patient}"), note.Date))];

    /// <summary>With the sample site, so that the filters for a site's own files have work too.</summary>
    public static ScrubSettings Settings { get; } = new(Site.Load(new(), [Repository.At("samples/site")]));

    public static long BytesOf(IEnumerable<SampleNote> notes) => notes.Sum(note => (long)note.Text.Length);

    /// <summary>All findings, one note after another, with no reader, batch or thread.</summary>
    public static long CountFindings()
    {
        Finder finder = Settings.Detector.CreateFinder();
        FindingStore store = new();
        long count = 0;
        foreach (IEnumerable<SampleNote> patient in Notes.GroupBy(note => Encoding.UTF8.GetString(note.Patient)))
        {
            PatientMemory memory = new();
            foreach (SampleNote note in patient)
            {
                int index = finder.FindPhi(note.Text, note.Patient, note.Date, store);
                store.Settle(index, memory);
                count += store.Hits(index).Length;
            }
        }

        return count;
    }

    /// <summary>Sums what <paramref name="count"/> says in the place of one filter, in an ordinary <see cref="Finder.FindPhi"/>.</summary>
    public static long Observe(IEnumerable<SampleNote> notes, int place, Func<IFilter, Scan, int> count)
    {
        Finder finder = Settings.Detector.CreateFinder();
        Observer observer = new(finder.Chain[place], count);
        finder.Chain[place] = observer;
        FindingStore store = new();
        foreach (SampleNote note in notes)
            finder.FindPhi(note.Text, note.Patient, note.Date, store);
        return observer.Sum;
    }

    private sealed class Observer(IFilter filter, Func<IFilter, Scan, int> count) : IFilter
    {
        public long Sum { get; private set; }

        public string Name => filter.Name;

        public void Find(Scan scan) => Sum += count(filter, scan);
    }
}
