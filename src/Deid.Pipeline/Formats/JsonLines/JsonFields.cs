using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Formats.JsonLines;

/// <summary>The roles of the field names met so far. Workers read it without a lock and without making a string.</summary>
internal sealed class JsonFields(Columns columns)
{
    private sealed record Entry(byte[] Spelling, Column Column, bool HoldsNote);

    private const int MostRemembered = 512;

    private readonly Lock _adding = new();
    private readonly HashSet<string> _unseen = [.. columns.Named];
    private volatile Entry[] _entries = [];

    public string NoTextAdvice => columns.NoTextAdvice;

    public IEnumerable<string> Unseen => _unseen;

    public Column Find(ReadOnlySpan<byte> spelling, NoteBatch batch, out bool holdsNote)
    {
        Entry entry = Recall(spelling) ?? Add(spelling, batch);
        holdsNote = entry.HoldsNote;
        return entry.Column;
    }

    private Entry? Recall(ReadOnlySpan<byte> spelling)
    {
        foreach (Entry entry in _entries)
        {
            if (spelling.SequenceEqual(entry.Spelling))
                return entry;
        }

        return null;
    }

    private Entry Add(ReadOnlySpan<byte> spelling, NoteBatch batch)
    {
        ByteBuffer name = new();
        Column column = columns.Find(MixedText.AsString(name[JsonStrings.Unescape(spelling, name)]));
        Entry entry = new([.. spelling], column, columns.HoldsNote(column));
        lock (_adding)
        {
            _unseen.Remove(Columns.Fold(column.Name));
            if (_entries.Length < MostRemembered && Recall(spelling) is null)
            {
                _entries = [.. _entries, entry];
                if (column.PassesThrough)
                    batch.NewColumns.Add(column.Name);
            }
        }

        return entry;
    }
}
