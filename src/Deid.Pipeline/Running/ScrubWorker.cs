using System.IO.Hashing;
using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Finding;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Replacing;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>One worker's scratch space, and the two parallel stages of a run.</summary>
internal sealed class ScrubWorker : IDisposable
{
    private readonly NoteSource _source;
    private readonly Sink[] _sinks;
    private readonly bool _hashes;
    private readonly TagSet _tags;
    private readonly NoteScanner _scanner;
    private readonly Replacer _replacer;
    private readonly RowRenderer _renderer;
    private readonly Reports _reports;
    private readonly ByteBuffer _room = new();
    private readonly bool[] _wanted = new bool[(int)OutputKind.Info + 1];

    /// <param name="hashes">Whether a checkpoint needs the hashes of each batch's input and outputs.</param>
    public ScrubWorker(NoteSource source, ScrubSettings settings, IEnumerable<Sink> sinks, bool hashes)
    {
        (_source, _sinks, _hashes, _tags) = (source, [.. sinks], hashes, settings.Detector.Tags);
        _scanner = new(settings.Detector);
        _replacer = new(settings);
        _renderer = new(source.Format, _replacer);
        _reports = new(_tags);
        foreach (Sink sink in _sinks)
            _wanted[(int)sink.Kind] = true;
    }

    /// <summary>Before settling: parse, find, and shift the dates.</summary>
    public void Find(ScrubBatch batch)
    {
        batch.InputHash = _hashes ? XxHash3.HashToUInt64(batch.Raw) : 0;
        _source.Parse(batch);
        foreach (ref Row row in batch.Rows)
        {
            _replacer.ChooseOffset(ref row, batch.Bytes[row.Owner]);
            foreach (ref Field field in batch.Fields(row))
            {
                if (field.Column.Is(Role.Text))
                    FindInField(batch, row, ref field);
            }
        }
    }

    /// <summary>After settling: replace, and make the batch's part of every output.</summary>
    public void Render(ScrubBatch batch)
    {
        foreach (ref Row row in batch.Rows)
        {
            if (_wanted[(int)OutputKind.Main])
                _renderer.Render(batch, row);
            _renderer.RenameIds(batch, ref row);
            if (_wanted[(int)OutputKind.Spans])
                _reports.WriteSpans(batch, row);
            if (_wanted[(int)OutputKind.Phi])
                Reports.WritePhi(batch, row);
            if (_wanted[(int)OutputKind.Info])
                _reports.WriteInfo(batch, row);
            Count(batch, row);
        }

        if (_wanted[(int)OutputKind.Rejects])
            SetAside(batch);
        foreach (Sink sink in _sinks)
        {
            sink.Pack(batch, _room);
            batch.OutputHashes[(int)sink.Kind] = _hashes ? XxHash3.HashToUInt64(batch.Output(sink.Kind).Span) : 0;
        }
    }

    public void Dispose() => _replacer.Dispose();

    private void FindInField(ScrubBatch batch, in Row row, ref Field field)
    {
        ReadOnlySpan<byte> text = batch.Bytes[field.Value];
        field.Note = _scanner.Scan(text, batch.Bytes[row.Patient], row.Date, batch.Findings);
        batch.Counts[Counter.LegacyNotes] += _scanner.SawLegacyBytes ? 1 : 0;
        ReadOnlySpan<Hit> hits = batch.Findings.Hits(field.Note);
        (field.FirstEdit, field.EditCount) = (batch.EditList.Count, hits.Length);
        CollectionsMarshal.SetCount(batch.EditList, field.FirstEdit + hits.Length);
        Span<Edit> edits = batch.Edits(field);
        for (int i = 0; i < edits.Length; i++)
        {
            ref readonly Hit hit = ref hits[i];
            bool mayShift = row.Offset != 0 && hit.Memory != MemoryRole.Suspect;
            edits[i] = new(hit.Start, hit.End, mayShift ? _replacer.ShiftDate(hit, text, row, batch.Made) : default);
        }
    }

    private void Count(ScrubBatch batch, in Row row)
    {
        batch.Counts[Counter.Written]++;
        foreach (ref Field field in batch.Fields(row))
        {
            foreach (Hit hit in field.EditCount > 0 ? batch.Findings.Hits(field.Note) : [])
                batch.Counts[_tags.TypeOf(hit.Tag)]++;
        }
    }

    private void SetAside(ScrubBatch batch)
    {
        ByteBuffer output = batch.Output(OutputKind.Rejects);
        if (batch.Chunk == Chunk.OversizeRest && _source.Format.Options.Shard.Index == 0)
            output.Append(batch.Raw);
        foreach (BadRecord bad in batch.BadRecords)
            output.Append(batch.Bytes[bad.Raw]);
    }
}
