using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats;

/// <summary>
/// A format finds the records and fields in a batch, and spells a changed field. Everything else of a record is copied.
/// One instance serves all workers.
/// </summary>
internal abstract class NoteFormat(InputOptions options)
{
    public abstract FormatName Name { get; }

    public InputOptions Options => options;

    public DateCells Dates { get; } = new(options.DateOrder, options.TwoDigitYearThreshold);

    /// <summary>The columns that are known before the first record.</summary>
    public virtual IReadOnlyList<Column> Header => [];

    /// <summary>What the output has before its first record, in UTF-8.</summary>
    public virtual ReadOnlySpan<byte> Preamble => [];

    /// <summary>The columns that options named and that no record has shown so far.</summary>
    public virtual IEnumerable<string> UnseenColumns => [];

    public virtual string OversizeCause =>
        $"the note is over the limit of {Sizes.Show(options.MaxNoteBytes)}; --max-note-size raises it";

    /// <summary>Fills the batch's rows, bad records and warnings. It never throws for bad input.</summary>
    public abstract void Parse(NoteBatch batch);

    /// <summary>Writes what goes before a record.</summary>
    public virtual void WriteStart(ReadOnlySpan<byte> record, ByteBuffer output)
    {
    }

    /// <summary>Writes the part of a record after its last field.</summary>
    public virtual void WriteEnd(ReadOnlySpan<byte> record, ReadOnlySpan<byte> rest, ByteBuffer output) => output.Append(rest);

    /// <summary>Writes a text field that has edits, whose replacements are in <paramref name="made"/>.</summary>
    public virtual void WriteText(
        ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ReadOnlySpan<Edit> edits, ByteBuffer made, ByteBuffer output)
    {
        int at = 0;
        foreach (Edit edit in edits)
        {
            output.Append(value[at..edit.Start]);
            output.Append(made[edit.Text]);
            at = edit.End;
        }

        output.Append(value[at..]);
    }

    /// <summary>Writes a date or an id that has a new value, which is empty where a date is removed.</summary>
    public virtual void WriteValue(in Field field, ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output) =>
        output.Append(value);

    /// <summary>Writes a field that keeps its value.</summary>
    public virtual void WriteUnchanged(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output) => output.Append(raw);
}

/// <summary>A format whose records follow each other in one stream of text.</summary>
internal abstract class StreamFormat(InputOptions options) : NoteFormat(options)
{
    /// <summary>
    /// The length of the whole records at the start of a text that goes on; 0 if the first has not ended.
    /// It runs on the one reading thread, so it must be cheap, and no cut may change what <see cref="NoteFormat.Parse"/> finds.
    /// </summary>
    public abstract int Cut(ReadOnlySpan<byte> text);

    /// <summary>In a text that starts inside an oversize record: where the next record starts, or -1.</summary>
    public abstract int Resume(ReadOnlySpan<byte> text, bool atEnd);
}
