using System.Text;
using Deid.Matching.Findings;
using Deid.Matching.Text;

namespace Deid.Matching.Model;

/// <summary>Names and sorts the evidence behind a score.</summary>
internal static class Explainer
{
    private const int Shown = 8;

    /// <summary>Gives the word behind a key, among the tokens from which a candidate's evidence comes.</summary>
    public static Func<ulong, string> Speller(Passage passage, int index) => key =>
    {
        for (int at = Math.Max(Passage.First, index - Passage.Margin); at < Math.Min(passage.End, index + Passage.Margin); at++)
        {
            if (passage[at].Key == key)
                return Encoding.ASCII.GetString(passage.Bytes(at)).Replace("'", "", StringComparison.Ordinal).ToLowerInvariant();
        }

        return "-";
    };

    /// <summary>The strongest pieces of evidence, then the rest as one, so that the weights add up to the score.</summary>
    public static List<Evidence> Rank(
        Passage passage, int index, List<Observation> seen, Weights weights, List<Evidence> fixedEvidence, int score)
    {
        Func<ulong, string> spell = Speller(passage, index);
        List<Evidence> strongest =
        [
            .. fixedEvidence,
            .. seen.Select(observation => (observation, Weight: weights.Identifier.Sum([observation.Key])))
                .Where(weighed => weighed.Weight != 0)
                .OrderByDescending(weighed => Math.Abs(weighed.Weight))
                .Take(Shown)
                .Select(weighed => new Evidence(FeatureText.Describe(weighed.observation, spell), weighed.Weight / 100.0)),
        ];
        double rest = Math.Round((score / 100.0) - strongest.Sum(evidence => evidence.Weight), 2);
        if (rest != 0)
            strongest.Add(new("all weaker evidence", rest));
        return strongest;
    }
}
