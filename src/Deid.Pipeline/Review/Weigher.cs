using System.Text;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Pipeline.Finding;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Review;

/// <summary>A finding or a near miss, in code points of its text.</summary>
/// <param name="Replacement">Null for a near miss, which stays in the text.</param>
internal sealed record Candidate(int Start, int End, Tag Tag, string? Replacement, double? Score, IReadOnlyList<Evidence> Evidence);

/// <summary>
/// Reads a sampled note again, for the evidence that is too slow to record for a whole archive. What is removed stays
/// the run's decision: the second reading only explains it, and adds the near misses. Not thread-safe.
/// </summary>
internal sealed class Weigher(Detector detector)
{
    private readonly NoteScanner _scanner = new(detector);
    private readonly FindingStore _store = new(Detail.Evidence);

    /// <summary>Sorted by start, never overlapping.</summary>
    public List<Candidate> Weigh(SampledNote note, SampledText text)
    {
        List<Weighing> weighings = Explain(note, text);
        List<Candidate> candidates = [];
        int next = 0;
        foreach (Removal removal in text.Removals)
        {
            for (; next < weighings.Count && weighings[next].End <= removal.Start; next++)
                AddIfKept(weighings[next], candidates);
            Weighing? why = null;
            for (; next < weighings.Count && weighings[next].Start < removal.End; next++)
                why ??= weighings[next].Removed ? weighings[next] : null;
            candidates.Add(new(removal.Start, removal.End, removal.Hit.Tag, removal.Replacement, why?.Score, why?.Evidence ?? []));
        }

        foreach (Weighing weighing in weighings.Skip(next))
            AddIfKept(weighing, candidates);
        return candidates;
    }

    private static void AddIfKept(Weighing weighing, List<Candidate> candidates)
    {
        if (!weighing.Removed && weighing.Start < weighing.End)
            candidates.Add(new(weighing.Start, weighing.End, weighing.Tag, null, weighing.Score, weighing.Evidence));
    }

    // The patient's memory is gone by now, but the run's findings show all that this note drew from it.
    private static PatientMemory Recalled(SampledText text)
    {
        PatientMemory memory = new();
        foreach (Removal removal in text.Removals.Where(removal => removal.Hit.Memory == MemoryRole.Suspect))
            memory.Learn(removal.Hit.Key, removal.Hit.Tag);
        return memory;
    }

    private List<Weighing> Explain(SampledNote note, SampledText text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text.Text);
        _store.Clear();
        int index = _scanner.Scan(utf8, Encoding.UTF8.GetBytes(note.Patient), note.Date, _store);
        _store.Settle(index, Recalled(text));
        List<Weighing> weighings = _store.Explain(index);

        // The walker never goes back, so a near miss that overlaps the one before it keeps only what is its own.
        OffsetWalker offsets = new(utf8);
        for (int i = 0; i < weighings.Count; i++)
            weighings[i] = weighings[i] with { Start = offsets.ToCodePoints(weighings[i].Start), End = offsets.ToCodePoints(weighings[i].End) };
        return weighings;
    }
}
