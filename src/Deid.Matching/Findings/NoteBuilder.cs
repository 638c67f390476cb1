using System.Runtime.InteropServices;
using Deid.Matching.Scanning;
using Deid.Matching.Memory;
using Deid.Matching.Text;

namespace Deid.Matching.Findings;

/// <summary>Gathers the hits of a note's passages, applies the note's own memory, and leaves them sorted and disjoint.</summary>
/// <param name="enabled">For each tag, whether the config wants it removed.</param>
internal sealed class NoteBuilder(bool[] enabled, OwnFilter[] ownFilters)
{
    private readonly List<Hit> _hits = [];
    private readonly List<Hit> _kept = [];
    private readonly List<Weighing> _weighings = [];
    private readonly PatientMemory _memory = new();
    private readonly FoldedText _merged = new();
    private byte[] _keyText = new byte[256];

    public void Clear()
    {
        _hits.Clear();
        _kept.Clear();
        _weighings.Clear();
        _memory.Clear();
    }

    /// <summary>Takes what a passage found in the part of the note that it answers for.</summary>
    /// <param name="offset">Where the passage starts in the note.</param>
    public void Take(Scan scan, int offset, int from, int to)
    {
        FoldedText text = scan.Passage.Text;
        foreach (Hit folded in CollectionsMarshal.AsSpan(scan.Hits))
        {
            Hit hit = folded with { Start = offset + text.ToOriginal(folded.Start), End = offset + text.ToOriginal(folded.End) };
            if (hit.End <= from || hit.Start >= to || (hit.Memory != MemoryRole.Suspect && !enabled[(int)hit.Tag]))
                continue;
            if (hit.Memory != MemoryRole.Lesson)
                _hits.Add(hit.Key != 0 ? hit : hit with { Key = KeyOf(text.Span[folded.Start..folded.End]) });
            else
                _memory.Learn(hit.Key, hit.Tag);
        }

        foreach (Hit kept in scan.Kept)
        {
            int start = offset + text.ToOriginal(kept.Start);
            if (start >= from && start < to)
                _kept.Add(kept with { Start = start, End = offset + text.ToOriginal(kept.End) });
        }

        foreach (Weighing weighing in scan.Weighings)
        {
            _weighings.Add(weighing with
            {
                Start = offset + text.ToOriginal(weighing.Start),
                End = offset + text.ToOriginal(weighing.End),
            });
        }
    }

    public int Finish(ReadOnlySpan<byte> note, FindingStore store)
    {
        Span<Hit> hits = CollectionsMarshal.AsSpan(_hits);
        foreach (ref Hit hit in hits)
        {
            if (!_memory.TryRecall(hit.Key, out Tag tag))
                continue;
            if (hit.Memory != MemoryRole.Suspect)
            {
                hit = hit with { Memory = MemoryRole.Teaches };
                continue;
            }

            hit = hit with { Tag = tag, Memory = MemoryRole.None };
            if (store.Detail == Detail.Evidence)
            {
                Evidence repeated = new("found elsewhere in this note", 0);
                _weighings.Add(new(hit.Start, hit.End, tag, Removed: true, Score: null, [repeated]));
            }
        }

        foreach (OwnFilter filter in ownFilters)
            filter.Find(note, _hits);
        hits = CollectionsMarshal.AsSpan(_hits);
        Sort(hits);
        CollectionsMarshal.SetCount(_hits, Merge(note, hits));
        Sort(CollectionsMarshal.AsSpan(_kept));
        return store.AddNote(
            CollectionsMarshal.AsSpan(_hits), CollectionsMarshal.AsSpan(_kept), CollectionsMarshal.AsSpan(_weighings));
    }

    // By start, then the longest, then a site's own tag.
    private static void Sort(Span<Hit> hits) => hits.Sort(static (left, right) =>
        left.Start != right.Start ? left.Start - right.Start
        : left.End != right.End ? right.End - left.End
        : right.Tag - left.Tag);

    // Overlapping findings become one, under the longer one's tag; a suspect gives way to a finding.
    private int Merge(ReadOnlySpan<byte> note, Span<Hit> hits)
    {
        int count = 0;
        foreach (Hit hit in hits)
        {
            if (count == 0 || hit.Start >= hits[count - 1].End)
            {
                hits[count++] = hit;
                continue;
            }

            ref Hit last = ref hits[count - 1];
            if (hit.Memory == MemoryRole.Suspect)
                continue;
            if (last.Memory == MemoryRole.Suspect)
                last = hit;
            else if (hit.End > last.End)
                last = new(last.Start, hit.End, hit.End - hit.Start > last.End - last.Start ? hit.Tag : last.Tag);
        }

        foreach (ref Hit hit in hits[..count])
        {
            if (hit.Key != 0)
                continue;
            _merged.Load(note[hit.Start..hit.End]);
            hit = hit with { Key = KeyOf(_merged.Span) };
        }

        return count;
    }

    // Any run of white space counts as one space, so a hard wrap does not change a finding's number.
    private ulong KeyOf(ReadOnlySpan<byte> folded)
    {
        if (_keyText.Length < folded.Length)
            _keyText = new byte[folded.Length * 2];
        int length = 0;
        foreach (byte value in folded)
        {
            if (value > ' ' ? value != '\'' : length > 0 && _keyText[length - 1] != ' ')
                _keyText[length++] = Math.Max(value, (byte)' ');
        }

        return WordKey.Of(_keyText.AsSpan(0, length));
    }
}
