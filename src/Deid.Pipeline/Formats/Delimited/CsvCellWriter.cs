using System.Globalization;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.Delimited;

/// <summary>
/// Writes cells, quoted if they were or must be. An apostrophe keeps a spreadsheet from running one as a formula.
/// </summary>
/// <param name="guardAll">Also guard the cells that began with a formula character in the input.</param>
internal sealed class CsvCellWriter(byte separator, bool guardAll)
{
    public void WriteText(
        ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ReadOnlySpan<Edit> edits, ByteBuffer made, ByteBuffer output)
    {
        bool quoted = raw.Length != value.Length;
        foreach (Edit edit in edits)
            quoted = quoted || NeedsQuotes(made[edit.Text]);
        bool guard = edits[0].Start > 0 ? guardAll && IsFormula(value) : IsFormula(made[edits[0].Text]);
        Open(quoted, guard, output);
        int at = 0;
        foreach (Edit edit in edits)
        {
            Append(value[at..edit.Start], quoted, output);
            Append(made[edit.Text], quoted, output);
            at = edit.End;
        }

        Append(value[at..], quoted, output);
        Close(quoted, output);
    }

    /// <summary>An empty value gets no quotes, which is how PostgreSQL spells NULL.</summary>
    public void WriteValue(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        bool quoted = !value.IsEmpty && (raw is [(byte)'"', ..] || NeedsQuotes(value));
        Open(quoted, IsFormula(value), output);
        Append(value, quoted, output);
        Close(quoted, output);
    }

    public void WriteUnchanged(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        if (guardAll && IsFormula(value) && !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            WriteValue(raw, value, output);
        else
            output.Append(raw);
    }

    public byte[] CopyRow(ReadOnlySpan<byte> row, int cellCount)
    {
        CsvCell[] cells = new CsvCell[cellCount];
        CsvScanner.Split(row, 0, separator, cells);
        ByteBuffer output = new();
        int at = 0;
        foreach (CsvCell cell in cells)
        {
            output.Append(row[at..cell.Raw.Start]);
            WriteUnchanged(row[cell.Raw.Start..cell.Raw.End], cell.Read(row, new()), output);
            at = cell.Raw.End;
        }

        return [.. output.Span, .. row[at..]];
    }

    private static bool IsFormula(ReadOnlySpan<byte> value) => !value.IsEmpty && "=+-@\t\r"u8.Contains(value[0]);

    private bool NeedsQuotes(ReadOnlySpan<byte> value) =>
        value.ContainsAny(separator, (byte)'"') || value.ContainsAny((byte)'\n', (byte)'\r');

    private static void Open(bool quoted, bool guard, ByteBuffer output)
    {
        Close(quoted, output);
        if (guard)
            output.Append((byte)'\'');
    }

    private static void Close(bool quoted, ByteBuffer output)
    {
        if (quoted)
            output.Append((byte)'"');
    }

    private static void Append(ReadOnlySpan<byte> text, bool quoted, ByteBuffer output)
    {
        for (; quoted && text.IndexOf((byte)'"') is >= 0 and int quote; text = text[(quote + 1)..])
        {
            output.Append(text[..(quote + 1)]);
            output.Append((byte)'"');
        }

        output.Append(text);
    }
}
