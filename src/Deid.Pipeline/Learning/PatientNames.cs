using Deid.Matching.Learning;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Learning;

/// <summary>The names that each patient's notes show with a cue and not as staff, up to a limit.</summary>
internal sealed class PatientNames(int capacity)
{
    public readonly record struct Name(Slice Patient, Slice Text, ulong Key, int Word, int Cues);

    private readonly KeyedTable<ulong, Slice> _patients = new();
    private readonly KeyedTable<ulong, Name> _names = new();
    private readonly ByteBuffer _text = new();

    public bool Overflowed { get; private set; }

    public ReadOnlySpan<byte> this[Slice slice] => _text[slice];

    /// <summary>By patient, in order of first appearance.</summary>
    public Name[] Sorted(Func<Name, bool> wanted)
    {
        Name[] names = [.. _names.Values.Where(wanted)];
        Array.Sort(Array.ConvertAll(names, name => ((long)name.Patient.Start << 32) | (uint)name.Text.Start), names);
        return names;
    }

    public void Prefetch(PatientKey key, in Sighting sighting) => _names.PrefetchSlot(key.High ^ sighting.Key);

    public void Add(PatientKey key, ReadOnlySpan<byte> patient, in Sighting sighting, ReadOnlySpan<byte> text)
    {
        if (_names.Count == capacity && !_names.ContainsKey(key.High ^ sighting.Key))
        {
            Overflowed = true;
            return;
        }

        ref Name name = ref _names.At(_names.PlaceOf(key.High ^ sighting.Key, out bool seen));
        if (seen)
        {
            name = name with { Cues = name.Cues + 1 };
            return;
        }

        ref Slice id = ref _patients.At(_patients.PlaceOf(key.High, out bool exists));
        id = exists ? id : Keep(patient);
        name = new(id, Keep(text), sighting.Key, sighting.Word, 1);
    }

    private Slice Keep(ReadOnlySpan<byte> text)
    {
        int start = _text.Length;
        _text.Append(text);
        return _text.Since(start);
    }
}
