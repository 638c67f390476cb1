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
    // Shorter pieces of a word that a legacy letter splits, as in "Caf|e", are not taken for names.
    private const int ShortestBesideStrayByte = 4;

    private readonly Finder _finder = detector.CreateFinder();
    private readonly ByteBuffer _repaired = new();
    private readonly List<Hit> _hits = [];
    private readonly List<Hit> _kept = [];
    private readonly List<Hit> _spare = [];
    private FindingStore? _draft;
    private ExistingTags? _tags;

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
        if (SawLegacyBytes)
            AddBesideStrayBytes(text, draft.Hits(_finder.FindPhi(text, patient, date, draft)));
        if (tagged)
        {
            SpareTags(text, _hits);
            SpareTags(text, _kept);
        }

        return store.AddNote(CollectionsMarshal.AsSpan(_hits), CollectionsMarshal.AsSpan(_kept), CollectionsMarshal.AsSpan(weighings));
    }

    private static void MapBack(ReadOnlySpan<byte> text, ReadOnlySpan<Hit> hits, List<Hit> output)
    {
        output.Clear();
        OffsetWalker offsets = new(text);
        foreach (Hit hit in hits)
            output.Add(hit with { Start = offsets.FromRepaired(hit.Start), End = offsets.FromRepaired(hit.End) });
    }

    // An invalid byte is a Windows-1252 letter or noise, and nothing says which. As a letter it would hide the name
    // that it touches, so the text was also scanned with it as a gap, and what only that scan found is added.
    private void AddBesideStrayBytes(ReadOnlySpan<byte> text, ReadOnlySpan<Hit> withGaps)
    {
        ReadOnlySpan<Hit> first = Take(_hits);
        foreach (Hit hit in withGaps)
        {
            if (hit.Memory != MemoryRole.Suspect && !IsBesideHighByte(text, hit))
                continue;
            for (; !first.IsEmpty && first[0].End <= hit.Start; first = first[1..])
                _hits.Add(first[0]);
            bool found = hit.Memory != MemoryRole.Suspect;
            while (found && !first.IsEmpty && first[0].Start < hit.End && first[0].Memory == MemoryRole.Suspect)
                first = first[1..];
            if ((first.IsEmpty || first[0].Start >= hit.End) && (found || IsBesideHighByte(text, hit)))
                _hits.Add(hit);
        }

        _hits.AddRange(first);
    }

    // The byte may also stand a little way off, in the cue or in the other half of a name.
    private static bool IsBesideHighByte(ReadOnlySpan<byte> text, Hit hit)
    {
        const int Reach = 24;
        bool touches = (hit.Start > 0 && text[hit.Start - 1] > 0x7F) || (hit.End < text.Length && text[hit.End] > 0x7F);
        return touches
            ? hit.End - hit.Start >= ShortestBesideStrayByte || char.IsAsciiDigit((char)text[hit.Start])
            : text[Math.Max(0, hit.Start - Reach)..Math.Min(text.Length, hit.End + Reach)].ContainsAnyExceptInRange((byte)0, (byte)0x7F);
    }

    private void SpareTags(ReadOnlySpan<byte> text, List<Hit> hits) => (_tags ??= new(detector.Tags)).Spare(text, Take(hits), hits);

    /// <summary>Empties a list that is about to be refilled, and gives what it held.</summary>
    private ReadOnlySpan<Hit> Take(List<Hit> hits)
    {
        _spare.Clear();
        _spare.AddRange(hits);
        hits.Clear();
        return CollectionsMarshal.AsSpan(_spare);
    }
}
