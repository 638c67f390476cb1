using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>The evidence that the <see cref="Gate"/> goes by, and its sums for each word.</summary>
internal static class GateEvidence
{
    // Memory can only remove what was weighed, so well-known names, and words before a cue, pass more easily than
    // their odds alone say.
    private const int WellKnown = 4;
    private const Cue AfterNames = Cue.Credential | Cue.Notified | Cue.PersonVerb;
    private const int Bonus = 12;

    public static void OfSelf<T>(WordTable words, int number, ref T observer)
        where T : struct, IObserver
    {
        ref readonly WordInfo word = ref words[number];
        observer.See(Feature.GateSelf, Traits.Identity(words.KeyOf(number), word));
        observer.See(Feature.GateKind, (ulong)word.Kind, word.InNotes);
        observer.See(Feature.GateName, (ulong)word.Name, (ulong)word.Usage);
        observer.See(Feature.GateUses, word.InIdentifiers, word.InNotes);
        observer.See(Feature.GatePlace, word.Place);
        observer.See(Feature.GateCue, word.CueRank);
        observer.See(Feature.GateList, (ulong)Lists.Rank(word.Lists), (ulong)word.Clinical);
        observer.See(Feature.GateSpeech, (ulong)word.Speech, word.UsualCase);
    }

    /// <param name="place">0 for the word after the one in question, 1 and 2 for the words before it.</param>
    public static void OfNeighbour<T>(WordTable words, int number, ulong place, ref T observer)
        where T : struct, IObserver
    {
        ref readonly WordInfo word = ref words[number];
        observer.See(Feature.GateNeighbour, place, Traits.Identity(words.KeyOf(number), word));
        observer.See(Feature.GateNeighbourCue, place, word.CueRank);
        observer.See(Feature.GateNeighbourKind, place, (ulong)word.Kind);
    }

    public static void OfForm<T>(int form, ref T observer)
        where T : struct, IObserver
    {
        observer.See(Feature.GateBreak, ((ulong)form >> 2) & 31);
        observer.See(Feature.GateShape, ((ulong)form >> 7 << 2) | ((ulong)form & 3));
        observer.See(Feature.GateForm, (ulong)form);
    }

    public static void Compile(WordTable words, int number, WeightTable weights)
    {
        KeyList keys = default;
        OfSelf(words, number, ref keys);
        bool knownAsName = words[number].Name >= WellKnown || words[number].InIdentifiers >= 3;
        words[number].Suspicion = Take(ref keys, weights, knownAsName ? Bonus : 0);
        if (words[number].Kind >= WordKind.Number)
            words[number].Suspicion = sbyte.MinValue;
        else if (IsAlwaysWeighed(words[number]))
            words[number].Suspicion = sbyte.MaxValue;
        OfNeighbour(words, number, 0, ref keys);
        words[number].PullOnPrevious = Take(ref keys, weights, (words[number].Cues & AfterNames) != 0 ? Bonus : 0);
        OfNeighbour(words, number, 1, ref keys);
        words[number].PullOnNext = Take(ref keys, weights);
        OfNeighbour(words, number, 2, ref keys);
        words[number].PullOnSecond = Take(ref keys, weights);
    }

    public static Gate CompileForms(WeightTable weights) => new([.. Enumerable.Range(0, Gate.Forms).Select(form =>
    {
        KeyList keys = default;
        OfForm(form, ref keys);
        return Take(ref keys, weights);
    })]);

    private static bool IsAlwaysWeighed(in WordInfo word) =>
        !word.Kind.IsOrdinary() || word is { Name: > WellKnown, InNotes: <= 2, Usage: not NameUsage.MostlyPlain };

    private static sbyte Take(ref KeyList keys, WeightTable weights, int bonus = 0)
    {
        int tenths = (weights.Sum(keys.Keys) / 10) + bonus;
        keys.Clear();
        return (sbyte)Math.Clamp(tenths, sbyte.MinValue, sbyte.MaxValue);
    }
}
