using System.Buffers.Binary;
using System.IO.Hashing;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Review;

/// <summary>
/// Takes the place of a run's output, so that it sees each note just as the run would write it. Every record draws a lot from the
/// seed and its number, and the lowest lots are the sample. In the order of their lots, any first part is a random sample too.
/// </summary>
/// <param name="reserveSize">How many of the next lowest to hold as well, for the search for near misses.</param>
internal sealed class Sampler(int size, int reserveSize, long seed) : Sink(OutputKind.Main)
{
    /// <summary>Nobody reads a longer note through, and a few of them would stall the browser.</summary>
    public const int LongestNote = 1 << 20;

    /// <summary>The reserve is large, and no estimate depends on its being fair.</summary>
    private const int LongestInReserve = 32 << 10;

    private readonly record struct Entry(ulong Lot, int Length, SampledNote Note);

    private readonly Lowest _sample = new(size);
    private readonly Lowest _reserve = new(reserveSize);

    public IReadOnlyList<SampledNote> Sample => _sample.InOrder();

    public IReadOnlyList<SampledNote> Reserve => _reserve.InOrder();

    /// <summary>The count of notes over <see cref="LongestNote"/>, which had no chance to be drawn.</summary>
    public long TooLong { get; private set; }

    public override void Write(ScrubBatch batch)
    {
        foreach (ref Row row in batch.Rows)
        {
            int length = TextLength(batch, row);
            ulong lot = LotOf(batch.RecordsBefore + row.Place);
            if (length > LongestNote)
                TooLong++;
            else if (_sample.Admits(lot) || FitsReserve(lot, length))
                Add(new(lot, length, SampledNote.Copy(batch, row)));
        }
    }

    public override void Publish()
    {
    }

    public override void Discard()
    {
    }

    public override void Dispose()
    {
    }

    private static int TextLength(ScrubBatch batch, in Row row)
    {
        int length = 0;
        foreach (ref Field field in batch.Fields(row))
            length += field.Column.Is(Role.Text) ? field.Value.Length : 0;
        return length;
    }

    private ulong LotOf(long record)
    {
        Span<byte> bytes = stackalloc byte[2 * sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, seed);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[sizeof(long)..], record);
        return XxHash64.HashToUInt64(bytes);
    }

    private bool FitsReserve(ulong lot, int length) => length <= LongestInReserve && _reserve.Admits(lot);

    private void Add(Entry entry)
    {
        if (_sample.Add(entry) is Entry ousted && FitsReserve(ousted.Lot, ousted.Length))
            _reserve.Add(ousted);
    }

    private sealed class Lowest(int capacity)
    {
        // Lots are inverted, so that the highest leaves first.
        private readonly PriorityQueue<Entry, ulong> _entries = new();

        public bool Admits(ulong lot) => _entries.Count < capacity || (capacity > 0 && lot < _entries.Peek().Lot);

        /// <summary>Returns the entry for which there is no room, which may be the new one.</summary>
        public Entry? Add(Entry entry)
        {
            _entries.Enqueue(entry, ~entry.Lot);
            return _entries.Count > capacity ? _entries.Dequeue() : null;
        }

        public SampledNote[] InOrder() =>
            [.. _entries.UnorderedItems.Select(item => item.Element).OrderBy(entry => entry.Lot).Select(entry => entry.Note)];
    }
}
