using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Settings;

/// <summary>Each patient's known identifiers. Fill it on one thread before building the detector.</summary>
internal sealed class KnownPatients
{
    /// <summary>A name's word, or a whole value, as lower-case letters and digits in one shared buffer.</summary>
    /// <param name="Next">The same patient's previous entry, or -1.</param>
    public readonly record struct Entry(int Next, int Offset, ushort Length, Tag Tag);

    private readonly Dictionary<ulong, int> _latest = [];
    private readonly List<Entry> _entries = [];
    private readonly List<byte> _text = [];
    private readonly Tokenizer _tokenizer = new();
    private readonly Passage _value = new(new WordTable());

    public int Count => _entries.Count;

    public Entry this[int index] => _entries[index];

    public static bool IsName(Tag tag) => tag is Tag.KnownFirstName or Tag.KnownLastName or Tag.AnyName;

    /// <summary>
    /// Adds a value of any number of words. Names take <see cref="Tag.KnownFirstName"/>, <see cref="Tag.KnownLastName"/>
    /// or <see cref="Tag.AnyName"/> and match word by word; any other tag matches the value whole.
    /// </summary>
    public void Add(ReadOnlySpan<byte> patientId, Tag tag, ReadOnlySpan<byte> value)
    {
        _tokenizer.Read(value, _value);
        int start = _text.Count;
        for (int index = Passage.First; index < _value.End; index++)
        {
            foreach (byte letter in _value.Bytes(index))
            {
                if (letter != '\'')
                    _text.Add((byte)(letter | 0x20));
            }

            if (IsName(tag) || index == _value.End - 1)
            {
                // A lone initial would match every "a" or "l"; beside the name it is found anyway.
                if (_text.Count - start > 1)
                    Link(patientId, new(-1, start, (ushort)Math.Min(_text.Count - start, ushort.MaxValue), tag));
                start = _text.Count;
            }
        }
    }

    /// <summary>The index of a patient's first entry, or -1.</summary>
    public int First(ReadOnlySpan<byte> patientId) => _entries.Count == 0 ? -1 : _latest.GetValueOrDefault(KeyOf(patientId), -1);

    public ReadOnlySpan<byte> Text(Entry entry) => CollectionsMarshal.AsSpan(_text).Slice(entry.Offset, entry.Length);

    private static ulong KeyOf(ReadOnlySpan<byte> patientId) => WordKey.Of(patientId.Trim((byte)' '));

    private void Link(ReadOnlySpan<byte> patientId, Entry entry)
    {
        ref int latest = ref CollectionsMarshal.GetValueRefOrAddDefault(_latest, KeyOf(patientId), out bool exists);
        _entries.Add(entry with { Next = exists ? latest : -1 });
        latest = _entries.Count - 1;
    }
}
