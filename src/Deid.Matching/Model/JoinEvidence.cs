using Deid.Matching.Text;
using Deid.Matching.Words;
using static Deid.Matching.Model.Traits;

namespace Deid.Matching.Model;

/// <summary>
/// The further evidence on a word that stands next to a removed one: the rest of a name, or the next in a list.
/// </summary>
internal static class JoinEvidence
{
    private const Gap Apart = Gap.Paragraph | Gap.Stop | Gap.Colon | Gap.Symbol | Gap.Hash;

    /// <summary>Finds the word that a removed one reaches in a direction, over "and" or "of the" if need be.</summary>
    /// <param name="step">1 for the right, -1 for the left.</param>
    public static bool TryReach(Passage passage, int from, int step, out int index, out Link link)
    {
        link = step > 0 ? Link.After : Link.Before;
        for (index = from + step; ; index += step)
        {
            ref Token token = ref passage[index];
            int later = step > 0 ? index : index + 1;
            Gap gap = passage[later].Gap;
            bool pastFullStop = gap.Has(Gap.Period) && passage[later - 1].Length > 4 && token.Length > 1;
            if (!token.IsWord || token.IsClaimed || gap.Has(Apart) || pastFullStop)
                return false;
            if (token.Length == 1 && (token.Gap == Gap.None || passage[index + 1].Gap == Gap.None))
                return false;
            if (token.Kind != WordKind.Grammar || token.On(Listed.NamePrefix) || token.Shape == Shape.Title)
                return true;
            Link? over = passage.Is(index, Cue.Conjunction) ? Link.AfterAnd
                : passage.Is(index, "of"u8) || (passage.Is(index, "the"u8) && passage.Is(index - 1, "of"u8)) ? Link.AfterOf
                : null;
            if (over is null || Math.Abs(index - from) > (over == Link.AfterOf && link >= Link.AfterOf ? 2 : 1))
                return false;
            link = over.Value + (byte)(step > 0 ? 0 : 1);
        }
    }

    /// <summary>False for the everyday words that stand beside most names, and are never part of one.</summary>
    public static bool IsWorthWeighing(Passage passage, int index, WordClass removed)
    {
        ref readonly WordInfo word = ref passage.Info(index);
        ref Token token = ref passage[index];

        // "Okoro/cardiology", but "Valley Cardiology"
        bool slashed = (token.Gap | passage[index + 1].Gap).Has(Gap.Slash);
        if (passage.Is(index, Cue.Service) && word.Name < 4 && (removed == WordClass.Name || slashed))
            return false;
        bool everyday = word.InNotes >= 4 && word.Name < 3 && token.Length > 1;
        return !everyday
            || token.On(Listed.NamePrefix | Lists.Named)
            || (removed != WordClass.Name && word.InIdentifiers > 0)
            || passage.Is(index, Cues.Establishment | Cue.FacilityPart | Cue.Geography | Cue.Street)
            || (token.Shape == Shape.Title && word.Cues == Cue.None);
    }

    public static void Observe<T>(Passage passage, int index, int from, Link link, WordClass removed, ref T observer)
        where T : struct, IObserver
    {
        ref readonly Token token = ref passage[index];
        ref readonly WordInfo word = ref passage.Info(index), other = ref passage.Info(from);
        int step = index > from ? 1 : -1, later = step > 0 ? index : index + 1;
        ulong side = (ulong)link, kind = (ulong)removed, group = GroupOf(token.Kind);
        observer.See(Feature.Join, side, kind);
        observer.See(Feature.JoinKind, side, kind, (ulong)token.Kind);
        observer.See(Feature.JoinBreak, side, kind, BreakOf(passage[later].Gap), group);
        observer.See(Feature.JoinCased, side, kind, (ulong)passage.CasingOf(from), (ulong)passage.CasingOf(index));
        observer.See(Feature.JoinRoles, side, kind, Role(other), Role(word));
        observer.See(Feature.JoinCue, side, kind, other.CueRank, word.CueRank);
        observer.See(Feature.JoinSelf, side, kind, Identity(token.Key, word));
        observer.See(Feature.JoinBeyond, side, kind, BreakOf(passage[later + step].Gap), passage.Info(index + step).CueRank);
        if (passage[later].Is(TokenFlags.PhraseTail))
            observer.See(Feature.JoinPhrase, side, kind, (ulong)Lists.Rank(token.Lists & passage[from].Lists));
        bool establishment = passage.RunsOn(later) && WordEvidence.StepsToEstablishment(passage, later - 1) > 0;
        observer.See(Feature.JoinEstablishment, side, kind, Flag(establishment), group);
    }

    // 0 no name, 1 an initial, 2 unlisted, 3 and 4 a rare and a known surname, 5 and 6 the same for given names.
    private static ulong Role(in WordInfo word) =>
        word.Kind == WordKind.Letter ? 1UL
        : word.Name == 0 ? (word.Kind == WordKind.Unknown ? 2UL : 0)
        : (word.Given > word.Surname ? 5UL : 3) + Flag(word.Name >= 4);
}
