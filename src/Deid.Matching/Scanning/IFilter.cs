namespace Deid.Matching.Scanning;

/// <summary>One step of finding. Each worker has its own, and runs them in the order of <see cref="FilterChain"/>.</summary>
internal interface IFilter
{
    string Name { get; }

    void Find(Scan scan);
}
