using System.Runtime.InteropServices;
using System.Text.Unicode;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Finding;

/// <summary>
/// One worker's way to <see cref="Finder.FindPhi"/> for text as files have it: with legacy or stray bytes, and with tags
/// from an earlier scrubbing. A note that has neither goes straight through.
/// </summary>
internal sealed class NoteScanner(Detector detector)
{
    private readonly Finder _finder = detector.CreateFinder();
    private readonly ByteBuffer _repaired = new();
    private readonly List<Hit> _hits = [];
    private readonly List<Hit> _kept = [];
    private readonly List<Hit> _second = [];
    private readonly List<Hit> _spare = [];
    private FindingStore? _draft;
    private ExistingTags? _tags;
    private StrayBytes? _strays;

    /// <summary>Whether the last text was not valid UTF-8.</summary>
    public bool SawLegacyBytes { get; private set; }

    /// <summary>Adds a note to the store and returns its index. Evidence is only recorded for valid UTF-8.</summary>
    public int Scan(ReadOnlySpan<byte> text, ReadOnlySpan<byte> patient, DateOnly? date, FindingStore store)
    {
        SawLegacyBytes = !Utf8.IsValid(text);
        bool tagged = ExistingTags.MayBeIn(text);
        if (!SawLegacyBytes && !tagged)
            return _finder.FindPhi(text, patient, date, store);

        FindingStore draft = _draft = _draft?.Detail == store.Detail ? _draft : new(store.Detail);
        draft.Clear();
        _repaired.Clear();
        int note = _finder.FindPhi(SawLegacyBytes ? _repaired[MixedText.Repair(text, _repaired)] : text, patient, date, draft);
        MapBack(text, draft.Hits(note), _hits);
        MapBack(text, store.Detail == Detail.None ? [] : draft.Kept(note), _kept);
        List<Weighing>? weighings = store.Detail == Detail.Evidence && !SawLegacyBytes ? draft.Explain(note) : null;
        if (SawLegacyBytes && (_strays ??= new(detector)).TryBlank(text, _repaired.Span))
        {
            MapBack(text, draft.Hits(_finder.FindPhi(_repaired.Span, patient, date, draft)), _second);
            Merge(_second);
        }

        if (tagged)
        {
            SpareTags(text, _hits);
            SpareTags(text, _kept);
        }

        return store.AddNote(
            CollectionsMarshal.AsSpan(_hits), CollectionsMarshal.AsSpan(_kept), CollectionsMarshal.AsSpan(weighings));
    }

    private static void MapBack(ReadOnlySpan<byte> text, ReadOnlySpan<Hit> hits, List<Hit> output)
    {
        output.Clear();
        OffsetWalker offsets = new(text);
        foreach (Hit hit in hits)
            output.Add(hit with { Start = offsets.FromRepaired(hit.Start), End = offsets.FromRepaired(hit.End) });
    }

    // What only the second reading found is added to the first.
    private void Merge(List<Hit> second)
    {
        ReadOnlySpan<Hit> first = Take(_hits);
        foreach (Hit hit in second)
        {
            for (; !first.IsEmpty && first[0].End <= hit.Start; first = first[1..])
                _hits.Add(first[0]);
            bool found = hit.Memory != MemoryRole.Suspect;
            while (found && first is [{ Memory: MemoryRole.Suspect } suspect, ..] && suspect.Start < hit.End)
                first = first[1..];
            if (first.IsEmpty || first[0].Start >= hit.End)
                _hits.Add(hit);
        }

        _hits.AddRange(first);
    }

    private void SpareTags(ReadOnlySpan<byte> text, List<Hit> hits) =>
        (_tags ??= new(detector.Tags)).Spare(text, Take(hits), hits);

    /// <summary>Empties a list that is about to be refilled, and gives what it held.</summary>
    private ReadOnlySpan<Hit> Take(List<Hit> hits)
    {
        _spare.Clear();
        _spare.AddRange(hits);
        hits.Clear();
        return CollectionsMarshal.AsSpan(_spare);
    }
}
