using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>Reports the well-known names that the gate kept as plain words, since a reader will ask why "foley" stayed.</summary>
internal static class PassedOver
{
    private const int WellKnown = 6;

    /// <param name="weighed">For each token, 0 if it was not weighed.</param>
    public static void Report(Scan scan, Gate gate, ReadOnlySpan<int> weighed)
    {
        Passage passage = scan.Passage;
        for (int index = Passage.First; index < passage.End; index++)
        {
            ref Token token = ref passage[index];
            ref readonly WordInfo word = ref passage.Info(index);
            if (word.Name < WellKnown || word.Cues != Cue.None || weighed[index] != 0 || token.IsClaimed || token.Length < 3)
                continue;
            Tag tag = word.Given > word.Surname ? Tag.AmbiguousFirstName : Tag.AmbiguousLastName;
            scan.Kept.Add(new(token.Start, token.End, tag));
            if (scan.Detail != Detail.Evidence)
                continue;
            Evidence[] evidence =
            [
                new("at a glance: how notes use the word", word.Suspicion / 10.0),
                new("at a glance: the words before it", (passage.Info(index - 1).PullOnNext + passage.Info(index - 2).PullOnSecond) / 10.0),
                new("at a glance: the word after it", passage.Info(index + 1).PullOnPrevious / 10.0),
                new("at a glance: its letter case and the gap before it", gate.OfForm(token, passage.Habit) / 10.0),
            ];
            double score = Math.Round(evidence.Sum(reason => reason.Weight), 1);
            scan.Weighings.Add(new(token.Start, token.End, tag, Removed: false, score, evidence));
        }
    }
}
