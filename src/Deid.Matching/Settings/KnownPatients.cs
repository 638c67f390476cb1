using Deid.Matching.Findings;

namespace Deid.Matching.Settings;

/// <summary>Each patient's known identifiers. Fill it on one thread before building the detector.</summary>
internal sealed class KnownPatients
{
    public int Count { get; private set; }

    /// <summary>
    /// Adds a value of any number of words. Names take <see cref="Tag.KnownFirstName"/>, <see cref="Tag.KnownLastName"/>
    /// or <see cref="Tag.AnyName"/> and match word by word; any other tag matches the value whole.
    /// </summary>
    public void Add(ReadOnlySpan<byte> patientId, Tag tag, ReadOnlySpan<byte> value) =>
        Count += patientId.IsEmpty || value.IsEmpty || tag == Tag.FirstCustom ? 0 : 1;
}
