using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Memory;

namespace Deid.Pipeline.Scoring;

/// <summary>Gets findings for notes that no run can read, such as the text inside a gold standard.</summary>
internal static class NoteDetection
{
    /// <summary>The same notes with the detector's findings for labels. Patients are remembered as in a run.</summary>
    public static IEnumerable<LabelledNote> Find(IEnumerable<LabelledNote> notes, Detector detector)
    {
        Finder finder = detector.CreateFinder();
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
            int index = finder.FindPhi(text, Encoding.UTF8.GetBytes(patient ?? ""), note.Date, store);
            store.Settle(index, memory);
            yield return note with { Labels = ToLabels(store.Hits(index), text, detector.Tags) };
        }
    }

    private static List<Label> ToLabels(ReadOnlySpan<Hit> hits, byte[] text, TagSet tags)
    {
        List<Label> labels = [];
        int bytes = 0, codePoints = 0;
        foreach (Hit hit in hits)
            labels.Add(new(Advance(hit.Start), Advance(hit.End), tags.TypeOf(hit.Tag).ToString().ToLowerInvariant()));
        return labels;

        int Advance(int offset)
        {
            for (; bytes < offset; bytes++)
                codePoints += (text[bytes] & 0xC0) == 0x80 ? 0 : 1;
            return codePoints;
        }
    }
}
