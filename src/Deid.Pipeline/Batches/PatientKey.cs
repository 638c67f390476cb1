using System.IO.Hashing;

namespace Deid.Pipeline.Batches;

/// <summary>Stands for a patient id in tables and checkpoints: its XXH3-128, the same in every process and version.</summary>
internal readonly record struct PatientKey(ulong High, ulong Low)
{
    public static PatientKey Of(ReadOnlySpan<byte> id)
    {
        UInt128 hash = XxHash128.HashToUInt128(id);
        return new((ulong)(hash >> 64), (ulong)hash);
    }

    // Shards, lanes and tables each take other bits, so that one split does not skew the next.
    public int Shard(int shards) => (int)(High % (uint)shards);

    public int Lane(int lanes) => (int)(((Low >> 32) * (uint)lanes) >> 32);

    public override int GetHashCode() => (int)Low;
}
