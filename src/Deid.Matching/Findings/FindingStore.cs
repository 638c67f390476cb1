using System.Runtime.InteropServices;
using Deid.Matching.Memory;

namespace Deid.Matching.Findings;

/// <summary>
/// The findings of a batch of notes, in buffers that are reused. A worker fills it with
/// <see cref="Finder.FindPhi"/>; each note is then settled, in input order within its patient; then it is read.
/// </summary>
internal sealed class FindingStore(Detail detail = Detail.None)
{
    private record struct Slices(int FirstHit, int HitCount, int FirstKept, int KeptCount, int FirstWeighing, int WeighingCount);

    private readonly List<Slices> _notes = [];
    private readonly List<Hit> _hits = [];
    private readonly List<Hit> _kept = [];
    private readonly List<Weighing> _weighings = [];

    public Detail Detail => detail;

    public void Clear()
    {
        _notes.Clear();
        _hits.Clear();
        _kept.Clear();
        _weighings.Clear();
    }

    /// <summary>Stores a note's hits and suspects, sorted and disjoint, and returns the note's index.</summary>
    public int AddNote(ReadOnlySpan<Hit> hits, ReadOnlySpan<Hit> kept, ReadOnlySpan<Weighing> weighings)
    {
        _notes.Add(new(_hits.Count, hits.Length, _kept.Count, kept.Length, _weighings.Count, weighings.Length));
        _hits.AddRange(hits);
        _kept.AddRange(kept);
        _weighings.AddRange(weighings);
        return _notes.Count - 1;
    }

    /// <summary>Without a memory, every suspect is dropped.</summary>
    public void Settle(int note, PatientMemory? memory) => Settle(note, ref memory);

    /// <summary>
    /// Turns the suspects that the patient's memory knows into findings, drops the rest, and teaches the memory.
    /// Different notes may be settled at the same time.
    /// </summary>
    public ReadOnlySpan<Hit> Settle<TMemory>(int note, ref TMemory memory)
        where TMemory : IPatientMemory?
    {
        ref Slices slices = ref CollectionsMarshal.AsSpan(_notes)[note];
        Span<Hit> hits = CollectionsMarshal.AsSpan(_hits).Slice(slices.FirstHit, slices.HitCount);
        int count = 0;
        foreach (ref readonly Hit hit in hits)
        {
            if (hit.Memory != MemoryRole.Suspect)
                hits[count++] = hit;
            else if (memory is not null && memory.TryRecall(hit.Key, out Tag tag))
                hits[count++] = hit with { Tag = tag };
        }

        slices.HitCount = count;
        foreach (ref readonly Hit hit in hits[..count])
        {
            if (hit.Memory == MemoryRole.Teaches && memory is not null)
                memory.Learn(hit.Key, hit.Tag);
        }

        return hits[..count];
    }

    /// <summary>A settled note's findings: sorted by start, never overlapping.</summary>
    public ReadOnlySpan<Hit> Hits(int note) =>
        CollectionsMarshal.AsSpan(_hits).Slice(_notes[note].FirstHit, _notes[note].HitCount);

    /// <summary>A settled note's kept candidates, sorted by start. Needs <see cref="Detail.Kept"/>.</summary>
    public ReadOnlySpan<Hit> Kept(int note)
    {
        ref Slices slices = ref CollectionsMarshal.AsSpan(_notes)[note];
        Span<Hit> kept = CollectionsMarshal.AsSpan(_kept).Slice(slices.FirstKept, slices.KeptCount);
        ReadOnlySpan<Hit> hits = Hits(note);
        int count = 0;
        foreach (Hit candidate in kept)
        {
            while (!hits.IsEmpty && hits[0].End <= candidate.Start)
                hits = hits[1..];
            if (hits.IsEmpty || hits[0].Start >= candidate.End)
                kept[count++] = candidate;
        }

        slices.KeptCount = count;
        return kept[..count];
    }

    /// <summary>
    /// One weighing for each finding and kept candidate of a settled note. Needs <see cref="Detail.Evidence"/>.
    /// </summary>
    public List<Weighing> Explain(int note)
    {
        List<Weighing> weighed = _weighings.GetRange(_notes[note].FirstWeighing, _notes[note].WeighingCount);
        return Explanations.Join(Hits(note), Kept(note), weighed);
    }
}
