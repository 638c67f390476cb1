using Deid.Pipeline.Formats;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Batches;

/// <summary>One record of any format. Its slices are of <see cref="NoteBatch.Bytes"/>.</summary>
internal struct Row
{
    /// <summary>The record as the input has it. What lies between its fields is copied to the output.</summary>
    public Slice Raw;

    /// <summary>Trimmed, valid UTF-8; empty if the note is its own patient.</summary>
    public Slice Patient;

    /// <summary>Trimmed, valid UTF-8; empty if the record has none.</summary>
    public Slice Id;

    /// <summary>What shards and secret offsets go by: the patient, or else the note's id, or else its text.</summary>
    public Slice Owner;
    public PatientKey Key;
    public DateOnly? Date;

    /// <summary>The record's place in its batch, counting bad records and those of other shards.</summary>
    public int Place;
    public int FirstField;
    public int FieldCount;

    /// <summary>
    /// The index in the batch's fields of the note itself, among the record's texts; -1 in a table without notes.
    /// </summary>
    public int MainText;

    /// <summary>The patient's date offset in days, or 0. Set by the find stage.</summary>
    public int Offset;
    public bool OffsetIsSecret;

    /// <summary>With a secret offset, the rest of that HMAC, so that rendering need not compute it again.</summary>
    public SipHash Secret;
}

/// <summary>A part of a record that may change: a text, a date or an id.</summary>
internal struct Field
{
    public Column Column;

    /// <summary>As the input has it, with its quotes and escapes.</summary>
    public Slice Raw;

    /// <summary>Its content, as <see cref="MixedText"/>. Findings count from its start.</summary>
    public Slice Value;

    /// <summary>A text's index in the batch's findings, and its range of the batch's edits.</summary>
    public int Note;
    public int FirstEdit;
    public int EditCount;

    /// <summary>Where the render stage put it in the main output.</summary>
    public Slice Written;
}

/// <summary>A finding's range of its field's value, and what takes its place.</summary>
internal record struct Edit(int Start, int End, Slice Text = default, int Number = 0);

/// <summary>A record that cannot be scrubbed.</summary>
/// <param name="Place">The file and line, for a message.</param>
/// <param name="Raw">What to set aside.</param>
internal readonly record struct BadRecord(string Place, string Cause, Slice Raw);
