using Deid.Matching.Scanning;
using Deid.Matching.Findings;
using Deid.Matching.Text;

namespace Deid.Matching;

/// <summary>
/// One worker's scratch space for finding identifiers. Reuse it; it is not thread-safe. A note is folded to ASCII and
/// tokenized once, the automaton marks its listed phrases, the filters run in order, and the hits are merged.
/// </summary>
internal sealed class Finder
{
    /// <summary>A longer note is read in passages of this size, so that scratch space stays small.</summary>
    public const int PassageBytes = 128 * 1024;

    /// <summary>Each passage sees this much of its neighbours, which is more than any evidence reaches.</summary>
    private const int Overlap = 2 * 1024;
    private readonly Tokenizer _tokenizer = new();
    private readonly NoteBuilder _note;

    public Finder(Detector detector)
    {
        Detector = detector;
        Scan = new(new(detector.Lexicon.Words), detector.Tags);
        Chain = FilterChain.Create(detector);
        _note = new(detector.EnabledTags, detector.OwnFilters);
    }

    public Detector Detector { get; }

    /// <summary>The state of the passage that was read last.</summary>
    public Scan Scan { get; }

    /// <summary>The filters in their order. A benchmark may wrap them.</summary>
    public IFilter[] Chain { get; }

    /// <summary>Adds one note to <paramref name="store"/> and returns its index there. Invalid UTF-8 is allowed.</summary>
    /// <param name="recordDate">The note's own date, if it has one; never a default.</param>
    public int FindPhi(ReadOnlySpan<byte> text, ReadOnlySpan<byte> patientId, DateOnly? recordDate, FindingStore store)
    {
        _note.Clear();
        Scan.StartNote(patientId, recordDate, store.Detail);
        for (int from = 0, to; from < text.Length; from = to)
        {
            to = text.Length - from <= PassageBytes + Overlap ? text.Length : from + PassageBytes;
            int start = Math.Max(0, from - Overlap);
            Read(text[start..(to + Math.Min(text.Length - to, Overlap))]);
            foreach (IFilter filter in Chain)
                filter.Find(Scan);
            _note.Take(Scan, start, from, to);
        }

        return _note.Finish(text, store);
    }

    /// <summary>Makes a passage ready for the filters.</summary>
    public void Read(ReadOnlySpan<byte> passage)
    {
        _tokenizer.Read(passage, Scan.Passage);
        Detector.Lexicon.Phrases.Match(Scan.Passage);
        Scan.StartPassage();
    }
}
