using Deid.Matching.Model;
using Deid.Matching.Text;

namespace Deid.Trainer;

/// <summary>One candidate: its features by number, whether it is an identifier and, for such a word, its class.</summary>
internal sealed record Example(int[] Features, bool IsIdentifier, WordClass? Class, float Weight);

/// <summary>The examples for one model, and the features that they number.</summary>
internal sealed class ExampleSet
{
    private static readonly HashSet<Feature> Broad =
    [
        Feature.Word, Feature.KindCased, Feature.NoteUses, Feature.Between, Feature.BeforeCueGroup, Feature.Join, Feature.Form,
        Feature.GateKind, Feature.GateNeighbourCue,
    ];

    private readonly Dictionary<(Observation, string?), int> _numbers = [];

    public List<Example> Examples { get; } = [];

    /// <summary>Each feature's key, and its name and values as the file of weights has them; null for a copy.</summary>
    public List<(uint Key, Feature Kind, string? Text)> Features { get; } = [];

    /// <summary>
    /// The kind of file that is being added, if its notes are far denser in identifiers than real ones. Its examples get
    /// a second copy of the broadest features, which takes up that bias and is then thrown away.
    /// </summary>
    public string? DenseKind { get; set; }

    public void Add(Passage passage, int index, List<Observation> seen, bool isIdentifier, WordClass? kind, float weight)
    {
        int[] features = new int[seen.Count];
        foreach ((int at, Observation observation) in seen.Index())
        {
            if (_numbers.TryAdd((observation, null), _numbers.Count))
            {
                string[] values = FeatureText.Values(observation, Explainer.Speller(passage, index));
                Features.Add((observation.Key, observation.Feature, $"{observation.Feature}\t{string.Join(' ', values)}"));
            }

            features[at] = _numbers[(observation, null)];
        }

        if (DenseKind is not null)
            features = [.. features, .. seen.Where(observation => Broad.Contains(observation.Feature)).Select(DenseCopy)];
        Examples.Add(new(features, isIdentifier, kind, weight));
    }

    private int DenseCopy(Observation observation)
    {
        if (_numbers.TryAdd((observation, DenseKind), _numbers.Count))
            Features.Add((observation.Key, observation.Feature, null));
        return _numbers[(observation, DenseKind)];
    }
}
