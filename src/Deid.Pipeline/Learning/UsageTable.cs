using System.Text;
using Deid.Matching.Learning;
using Deid.Pipeline.Batches;

namespace Deid.Pipeline.Learning;

/// <summary>
/// The usage of every weighed word and phrase. Typos have no end, so when the table is full it forgets the rarest
/// unlisted half. Sightings come in input order, so what it forgets does not depend on the workers.
/// </summary>
internal sealed class UsageTable(int capacity)
{
    private readonly KeyedTable<ulong, Usage> _entries = new();
    private int _unlisted;

    public IReadOnlyDictionary<ulong, Usage> Entries => _entries;

    /// <summary>Starts loading what adding these sightings will need.</summary>
    public void Prefetch(ReadOnlySpan<Sighting> sightings)
    {
        foreach (ref readonly Sighting sighting in sightings)
            _entries.PrefetchSlot(sighting.Key);
        foreach (ref readonly Sighting sighting in sightings)
            _entries.PrefetchValue(sighting.Key);
    }

    public void Add(in Sighting sighting, ReadOnlySpan<byte> text, ulong patient)
    {
        ref Usage usage = ref _entries.At(_entries.PlaceOf(sighting.Key, out bool exists));
        if (!exists)
            (usage.Text, usage.Word) = (Encoding.ASCII.GetString(text), sighting.Word);
        usage.Add(sighting, patient);
        if (!exists && sighting.Word == 0 && ++_unlisted >= capacity)
            ForgetRarest();
    }

    private void ForgetRarest()
    {
        for (long worth = 1; _unlisted > capacity / 2; worth *= 2)
            _unlisted -= _entries.RemoveAll(usage => usage.Word == 0 && usage.Sightings + (2L * usage.Cues) <= worth);
    }
}
