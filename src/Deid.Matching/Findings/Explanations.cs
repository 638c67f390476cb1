namespace Deid.Matching.Findings;

/// <summary>Gives each final finding the evidence of the words and patterns that it was merged from.</summary>
internal static class Explanations
{
    public static List<Weighing> Join(ReadOnlySpan<Hit> hits, ReadOnlySpan<Hit> kept, List<Weighing> weighed)
    {
        List<(Hit Hit, bool Removed)> spans =
            [.. hits.ToArray().Select(hit => (hit, true)), .. kept.ToArray().Select(hit => (hit, false))];
        Weighing[] parts = [.. weighed.OrderBy(part => part.Start)];
        List<Weighing> result = [];
        int next = 0;
        foreach ((Hit hit, bool removed) in spans.OrderBy(span => span.Hit.Start))
        {
            while (next < parts.Length && parts[next].Start < hit.Start)
                next++;
            Weighing? best = null;
            for (; next < parts.Length && parts[next].Start < hit.End; next++)
            {
                if (best is null || Strength(parts[next]) > Strength(best))
                    best = parts[next];
            }

            IReadOnlyList<Evidence> evidence = best?.Evidence ?? [];
            bool recalled = hit.Memory == MemoryRole.Suspect && removed;
            if (recalled)
                evidence = [new("found in this patient's earlier notes", 0), .. evidence];
            result.Add(new(hit.Start, hit.End, hit.Tag, removed, recalled ? null : best?.Score, evidence));
        }

        return result;
    }

    private static double Strength(Weighing part) => part.Score ?? double.MaxValue;
}
