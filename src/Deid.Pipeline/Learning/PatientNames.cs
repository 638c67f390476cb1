using System.Runtime.InteropServices;
using Deid.Matching.Learning;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Learning;

/// <summary>The names that each patient's notes show with a cue and not as staff, up to a limit.</summary>
internal sealed class PatientNames(int capacity)
{
    public readonly record struct Name(Slice Patient, Slice Text, ulong Key, int Word, int Cues);

    private readonly Dictionary<ulong, Slice> _patients = [];
    private readonly Dictionary<ulong, int> _places = [];
    private readonly List<Name> _names = [];
    private readonly ByteBuffer _text = new();

    public bool Overflowed { get; private set; }

    public ReadOnlySpan<byte> this[Slice slice] => _text[slice];

    /// <summary>By patient, in order of first appearance.</summary>
    public ReadOnlySpan<Name> Sorted()
    {
        _places.Clear();
        _names.Sort((left, right) => (left.Patient.Start, left.Text.Start).CompareTo((right.Patient.Start, right.Text.Start)));
        return CollectionsMarshal.AsSpan(_names);
    }

    public void Add(PatientKey key, ReadOnlySpan<byte> patient, in Sighting sighting, ReadOnlySpan<byte> text)
    {
        if (_places.TryGetValue(key.High ^ sighting.Key, out int place))
        {
            _names[place] = _names[place] with { Cues = _names[place].Cues + 1 };
            return;
        }

        Overflowed |= _names.Count == capacity;
        if (Overflowed)
            return;
        ref Slice id = ref CollectionsMarshal.GetValueRefOrAddDefault(_patients, key.High, out bool exists);
        id = exists ? id : Keep(patient);
        _places[key.High ^ sighting.Key] = _names.Count;
        _names.Add(new(id, Keep(text), sighting.Key, sighting.Word, 1));
    }

    private Slice Keep(ReadOnlySpan<byte> text)
    {
        int start = _text.Length;
        _text.Append(text);
        return _text.Since(start);
    }
}
