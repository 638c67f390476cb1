using System.Diagnostics.CodeAnalysis;
using System.Text;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Finding;
using Deid.Pipeline.Replacing;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Settling;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Embedding;

/// <summary>One thread's scratch space for taking a single note through the stages of a run, with no graph.</summary>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as its Scrubber, and the HMAC's handle frees itself.")]
internal sealed class StringScrubber(ScrubSettings settings)
{
    private readonly NoteScanner _scanner = new(settings.Detector);
    private readonly Replacer _replacer = new(settings);
    private readonly FindingStore _store = new();
    private readonly ByteBuffer _bytes = new();
    private readonly ByteBuffer _made = new();
    private Slice _text;
    private Row _row;

    public PhiMatch[] Find(string text, string? patientId, DateOnly? date)
    {
        ReadOnlySpan<Hit> hits = Scan(text, patientId, date);
        return Matches.Of(_bytes[_text], hits, settings.Detector.Tags);
    }

    // The text between findings is copied from the string, because UTF-8 cannot hold a lone surrogate.
    public string Scrub(string text, string? patientId, DateOnly? date)
    {
        ReadOnlySpan<Hit> hits = Scan(text, patientId, date);
        ReadOnlySpan<byte> utf8 = _bytes[_text], owner = _bytes[_row.Owner];
        PhiMatch[] matches = Matches.Of(utf8, hits, settings.Detector.Tags);
        _replacer.ChooseOffset(ref _row, owner);
        PatientState numbers = default;
        StringBuilder output = new(text.Length);
        int copied = 0;
        for (int i = 0; i < hits.Length; copied = matches[i++].End)
        {
            Hit hit = hits[i];
            _made.Clear();
            Slice made = _replacer.ShiftDate(hit, utf8, _row, _made);
            if (made.IsEmpty)
                made = _replacer.Replace(hit.Tag, numbers.NumberOf(hit.Key), utf8[hit.Start..hit.End], owner, _made);
            output.Append(text.AsSpan(copied..matches[i].Start)).Append(Encoding.UTF8.GetString(_made[made]));
        }

        return output.Append(text.AsSpan(copied)).ToString();
    }

    private ReadOnlySpan<Hit> Scan(string text, string? patientId, DateOnly? date)
    {
        _bytes.Clear();
        _store.Clear();
        _text = _bytes.Append(text);
        Slice patient = _bytes.Append(Ids.Plain(Encoding.UTF8.GetBytes(patientId ?? "")));
        Slice owner = patient.IsEmpty ? _text : patient;
        _row = new() { Patient = patient, Owner = owner, Key = PatientKey.Of(_bytes[owner]), Date = date };
        int note = _scanner.Scan(_bytes[_text], _bytes[patient], date, _store);
        _store.Settle(note, null);
        return _store.Hits(note);
    }
}
