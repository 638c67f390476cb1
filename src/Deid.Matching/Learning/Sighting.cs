using System.Runtime.InteropServices;
using Deid.Matching.Findings;

namespace Deid.Matching.Learning;

/// <summary>What a word or phrase was used as.</summary>
internal enum Use : byte { Plain, Staff, Family, Person, Town, Facility, Ward, Company }

/// <summary>One weighed use of a word, or one finding of several words that names a place or an organisation.</summary>
/// <param name="Word">The word's number in the lexicon; 0 for an unlisted word or a phrase.</param>
/// <param name="Percent">The model's belief that this use is an identifier.</param>
/// <param name="Alone">False for a word inside a longer name of a place or an organisation.</param>
internal readonly record struct Sighting(
    ulong Key, int Word, int TextStart, int TextLength, int Percent, Use Use, NameRole Role, bool Alone);

/// <summary>The sightings of a batch of notes, with their spellings in lower-case ASCII.</summary>
internal sealed class Sightings
{
    private readonly List<byte> _text = [];

    public List<Sighting> Items { get; } = [];

    public ReadOnlySpan<byte> Text(in Sighting sighting) =>
        CollectionsMarshal.AsSpan(_text).Slice(sighting.TextStart, sighting.TextLength);

    /// <summary>Adds a sighting with its text, in which each gap becomes one space.</summary>
    public void Add(Sighting sighting, ReadOnlySpan<byte> text)
    {
        int start = _text.Count;
        foreach (byte value in text)
        {
            if (char.IsAsciiLetterOrDigit((char)value) || value == '\'')
                _text.Add((byte)(value | 0x20));
            else if (_text[^1] != ' ')
                _text.Add((byte)' ');
        }

        sighting = sighting with { TextStart = start, TextLength = _text.Count - start };
        Items.Add(sighting.Key != 0 ? sighting : sighting with { Key = Matching.Text.WordKey.Of(Text(sighting)) });
    }

    public void Clear()
    {
        Items.Clear();
        _text.Clear();
    }
}
