using Deid.Matching.Findings;

namespace Deid.Matching.Memory;

/// <summary>What settling a note needs of its patient's earlier notes.</summary>
internal interface IPatientMemory
{
    bool TryRecall(ulong key, out Tag tag);

    /// <summary>The first tag learnt for a key stays.</summary>
    void Learn(ulong key, Tag tag);
}
