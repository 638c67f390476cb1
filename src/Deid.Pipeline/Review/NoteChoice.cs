using Deid.Matching;
using Deid.Pipeline.Graph;
using Deid.Pipeline.Scoring;

namespace Deid.Pipeline.Review;

/// <param name="IsRandom">False for a note that is shown for its near miss, and so must not count in the estimates.</param>
/// <param name="Candidates">For each of the note's texts.</param>
internal sealed record ShownNote(SampledNote Note, bool IsRandom, IReadOnlyList<List<Candidate>> Candidates);

/// <summary>The notes of the page: the random sample, then those of the reserve that hold the closest near misses.</summary>
internal sealed class NoteChoice(Detector detector, ParallelOptions parallel)
{
    private readonly record struct NearMiss(SampledNote Note, double Distance, string Words);

    private readonly Pool<Weigher> _weighers = new(() => new(detector));

    public ShownNote[] Choose(IReadOnlyList<SampledNote> sample, IReadOnlyList<SampledNote> reserve, int doubtful)
    {
        // One note for each word, or a common look-alike would take every place.
        SampledNote[] closest =
        [
            .. Map(reserve, ClosestNearMiss).OfType<NearMiss>()
                .OrderBy(near => near.Distance)
                .DistinctBy(near => near.Words, StringComparer.OrdinalIgnoreCase)
                .Take(doubtful)
                .Select(near => near.Note),
        ];
        return [.. Map(sample, note => Weigh(note, isRandom: true)), .. Map(closest, note => Weigh(note, isRandom: false))];
    }

    private NearMiss? ClosestNearMiss(SampledNote note)
    {
        NearMiss? closest = null;
        foreach ((SampledText text, List<Candidate> candidates) in note.Texts.Zip(Weigh(note, isRandom: false).Candidates))
        {
            Candidate? near = candidates.Where(each => each is { Replacement: null, Score: not null }).MinBy(Distance);
            if (near is not null && (closest is null || Distance(near) < closest.Value.Distance))
                closest = new(note, Distance(near), new CodePointText(text.Text).Slice(near.Start, near.End));
        }

        return closest;
    }

    private static double Distance(Candidate candidate) => Math.Abs(candidate.Score!.Value);

    private ShownNote Weigh(SampledNote note, bool isRandom)
    {
        Weigher weigher = _weighers.Take();
        ShownNote shown = new(note, isRandom, [.. note.Texts.Select(text => weigher.Weigh(note, text))]);
        _weighers.Return(weigher);
        return shown;
    }

    private T[] Map<T>(IReadOnlyList<SampledNote> notes, Func<SampledNote, T> map)
    {
        T[] results = new T[notes.Count];
        Parallel.For(0, notes.Count, parallel, index => results[index] = map(notes[index]));
        return results;
    }
}
