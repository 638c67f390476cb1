using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats;

/// <summary>A file that is one note.</summary>
/// <param name="id">The note's id, if the file has a name.</param>
internal class PlainTextFormat(InputOptions options, string? id) : StreamFormat(options)
{
    private static readonly Column Note = new("text", Role.Text);

    public override FormatName Name => FormatName.Text;

    public override int Cut(ReadOnlySpan<byte> text) => 0;

    public override int Resume(ReadOnlySpan<byte> text, bool atEnd) => -1;

    public override void Parse(NoteBatch batch)
    {
        Slice all = new(0, batch.RawLength);
        if (AddNote(batch, all, id) is string fault)
            batch.Reject(all, fault);
    }

    /// <summary>Returns the fault, if the file is no note.</summary>
    protected string? AddNote(NoteBatch batch, Slice text, string? noteId)
    {
        RowBuilder row = new(batch, this);
        if (IsBinary(batch.Bytes[text]))
            row.Refuse("the file is not plain text, so its identifiers could not be found; export its text, or give --encoding");
        if (noteId is not null)
            row.SetId(noteId);
        row.Add(Note, text, text);
        return row.Complete(text);
    }

    private static bool IsBinary(ReadOnlySpan<byte> text) =>
        text.StartsWith("%PDF-"u8) || text.StartsWith("PK\x03\x04"u8) || text.StartsWith("{\\rtf"u8)
        || text.TrimEnd((byte)0).Count((byte)0) > 2 + (text.Length / 1000);
}
