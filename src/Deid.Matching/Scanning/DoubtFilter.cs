using System.Runtime.InteropServices;
using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Scanning.Patterns;
using Deid.Matching.Text;

namespace Deid.Matching.Scanning;

/// <summary>Weighs the doubts that other filters raised, from left to right, so that each verdict informs the next.</summary>
internal sealed class DoubtFilter(Weights weights) : IFilter
{
    private const int LookAlikeReach = 6;
    private KeyList _keys;

    public string Name => "doubtful numbers";

    /// <summary>For the trainer: is shown each doubt's evidence, and gives the verdict in the model's place.</summary>
    public Func<Doubt, List<Observation>, bool>? Teacher { get; set; }

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        Span<Doubt> doubts = CollectionsMarshal.AsSpan(scan.Doubts);
        doubts.Sort(static (left, right) => left.First != right.First ? left.First - right.First : left.Form - right.Form);
        Doubt kept = new(-LookAlikeReach, -LookAlikeReach, default);
        foreach (Doubt doubt in doubts)
        {
            if (passage[doubt.First].IsClaimed || passage[doubt.Last].IsClaimed)
                continue;
            bool afterLookAlike = kept.Family == doubt.Family && doubt.First - kept.Last <= LookAlikeReach;
            if (Teacher?.Invoke(doubt, Observe(passage, doubt, afterLookAlike)) ?? Weigh(scan, doubt, afterLookAlike))
            {
                scan.Found(doubt.First, doubt.Last, TagOf(passage, doubt), reason: null);
                continue;
            }

            kept = doubt;
            if (scan.Detail != Detail.None)
                scan.Kept.Add(new(passage[doubt.First].Start, passage[doubt.Last].End, Tag.AmbiguousDate));
        }
    }

    private static List<Observation> Observe(Passage passage, Doubt doubt, bool afterLookAlike)
    {
        List<Observation> seen = [];
        Recorder recorder = new(seen);
        NumberEvidence.Observe(passage, doubt, afterLookAlike, ref recorder);
        return seen;
    }

    private static Tag TagOf(Passage passage, Doubt doubt) => doubt.Family switch
    {
        NumberFamily.Phone => Tag.Phone,
        _ when doubt.IsRange => Tag.DateRange,
        _ when NumericDateFilter.DateTag(passage, doubt.First) == Tag.BirthDate
            && doubt.Family < NumberFamily.Ordinal => Tag.BirthDate,
        NumberFamily.Year or NumberFamily.ShortYear => Tag.Year,
        _ => Tag.Date,
    };

    private bool Weigh(Scan scan, Doubt doubt, bool afterLookAlike)
    {
        Passage passage = scan.Passage;
        _keys.Clear();
        NumberEvidence.Observe(passage, doubt, afterLookAlike, ref _keys);
        List<Evidence>? named = scan.Detail == Detail.Evidence ? [] : null;
        int score = weights.Identifier.Sum(_keys.Keys) + FixedNumberEvidence.Of(passage, doubt, scan.RecordDate, named);
        if (named is not null)
        {
            named = Explainer.Rank(passage, doubt.First, Observe(passage, doubt, afterLookAlike), weights, named, score);
            (int start, int end) = (passage[doubt.First].Start, passage[doubt.Last].End);
            scan.Weighings.Add(new(start, end, Tag.AmbiguousDate, score > 0, score / 100.0, named));
        }

        return score > 0;
    }
}
