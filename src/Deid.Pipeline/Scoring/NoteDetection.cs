using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Pipeline.Finding;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Scoring;

/// <summary>Gets findings for notes that no run can read, such as the text inside a gold standard.</summary>
internal static class NoteDetection
{
    /// <summary>The same notes with the detector's findings for labels. Patients are remembered as in a run.</summary>
    public static IEnumerable<LabelledNote> Find(IEnumerable<LabelledNote> notes, Detector detector)
    {
        NoteScanner scanner = new(detector);
        FindingStore store = new();
        Dictionary<string, PatientMemory> memories = [];
        foreach (LabelledNote note in notes)
        {
            byte[] text = Encoding.UTF8.GetBytes(note.Text
                ?? throw note.Origin.Error("this note has no text to run the detector on; give FOUND, or the notes with --text"));
            string? patient = note.Patient ?? note.PatientByFileName;
            PatientMemory? memory = null;
            if (patient is not null && !memories.TryGetValue(patient, out memory))
                memories[patient] = memory = new();

            store.Clear();
            int index = scanner.Scan(text, Encoding.UTF8.GetBytes(patient ?? ""), note.Date, store);
            store.Settle(index, memory);
            yield return note with { Labels = ToLabels(store.Hits(index), text, detector.Tags) };
        }
    }

    private static List<Label> ToLabels(ReadOnlySpan<Hit> hits, byte[] text, TagSet tags)
    {
        List<Label> labels = [];
        OffsetWalker offsets = new(text);
        foreach (Hit hit in hits)
        {
            string type = Reports.NameOf(tags.TypeOf(hit.Tag));
            labels.Add(new(offsets.ToCodePoints(hit.Start), offsets.ToCodePoints(hit.End), type));
        }

        return labels;
    }
}
