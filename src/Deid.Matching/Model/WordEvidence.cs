using System.Runtime.CompilerServices;
using Deid.Matching.Text;
using Deid.Matching.Words;
using static Deid.Matching.Model.Traits;

namespace Deid.Matching.Model;

/// <summary>The evidence on whether one word is part of a name, a place or an organisation.</summary>
internal static class WordEvidence
{
    private const int ClauseReach = 5;
    private const Gap EndsClause = Gap.Period | Gap.Stop | Gap.Paragraph;
    private const Cue Telling = (Cue)((ulong)Cue.Locative - 1);

    public static void Observe<T>(Passage passage, int index, Spelling spelling, ref T observer)
        where T : struct, IObserver
    {
        ulong casing = (ulong)passage.CasingOf(index);
        OfTheWord(passage, index, casing, ref observer);
        if (GroupOf(passage[index].Kind) == (ulong)WordGroup.Unknown)
            OfItsSpelling(passage.Bytes(index), spelling, ref observer);
        else if (!passage[index].Kind.IsOrdinary() && passage.Info(index).Name <= 2 && passage[index].Length > 4)
            observer.See(Feature.RareName, Flag(passage.Info(index).IsNearWord), Flag(passage[index].Length > 5));
        Before(passage, index, casing, ref observer);
        After(passage, index, casing, ref observer);
        Around(passage, index, casing, ref observer);
    }

    /// <summary>How many words on, within one unbroken name, a word such as Hospital or School stands; 0 if none does.</summary>
    public static int StepsToEstablishment(Passage passage, int index)
    {
        Cue ahead = passage.Info(index + 1).Cues | passage.Info(index + 2).Cues
            | passage.Info(index + 3).Cues | passage.Info(index + 4).Cues;
        if ((ahead & Cues.Establishment) == 0)
            return 0;
        for (int next = index + 1; next <= index + 4 && passage[next].IsWord && passage.RunsOn(next); next++)
        {
            if (passage.Is(next, Cues.Establishment))
                return next - index;
            if (passage[next].Kind == WordKind.Grammar)
                break;
        }

        return 0;
    }

    private static void OfTheWord<T>(Passage passage, int index, ulong casing, ref T observer)
        where T : struct, IObserver
    {
        ref readonly Token token = ref passage[index];
        ref readonly WordInfo word = ref passage.Info(index);
        ulong kind = (ulong)token.Kind, group = GroupOf(token.Kind), self = Identity(token.Key, word);
        bool inPhrase = ((token.Flags | passage[index + 1].Flags) & TokenFlags.PhraseTail) != 0;
        observer.See(Feature.Word);
        observer.See(Feature.Self, self);
        observer.See(Feature.KindCased, kind, casing);
        observer.See(Feature.SurnameLevel, word.Surname, group);
        observer.See(Feature.GivenLevel, (ulong)word.Given, group);
        observer.See(Feature.PlaceLevel, word.Place, group);
        observer.See(Feature.NameAgainstSpeech, (ulong)(word.Name + 1) / 2, (word.Spoken + 1UL) / 2, word.UsualCase);
        observer.See(Feature.NoteUses, word.InIdentifiers, word.InNotes);
        observer.See(Feature.Usage, (ulong)word.Usage, word.InNotes);
        observer.See(Feature.ClinicalLists, (ulong)word.Clinical, group);
        observer.See(Feature.Speech, (ulong)word.Speech, word.Dictionary);
        observer.See(Feature.OwnCue, word.CueRank, casing);
        observer.See(Feature.OnList, (ulong)Lists.Rank(token.Lists), Flag(inPhrase), group);
        observer.See(Feature.Apostrophe, Flag(token.Is(TokenFlags.Possessive)), Flag(token.Is(TokenFlags.Contraction)), group);
    }

    private static void OfItsSpelling<T>(ReadOnlySpan<byte> word, Spelling spelling, ref T observer)
        where T : struct, IObserver
    {
        // The second test is slow, and adds nothing for a word that is spelt like no name.
        int level = spelling.NameLevel(word);
        bool nearWord = level <= 1 || word.Length <= 4 || spelling.IsNearWord(word);
        observer.See(Feature.Spelling, (ulong)level, Flag(nearWord), Flag(word.Length > 5));
    }

    private static void Before<T>(Passage passage, int index, ulong casing, ref T observer)
        where T : struct, IObserver
    {
        ref readonly Token previous = ref passage[index - 1];
        ref readonly WordInfo info = ref passage.Info(index - 1);
        int far = (index - 2) * Bit.Of(!EndsSentence(passage, index - 1) & !EndsSentence(passage, index));
        ulong group = GroupOf(passage[index].Kind), gap = BreakOf(passage[index].Gap);
        ulong word = Identity(previous.Key, info), second = passage.Identity(far);
        observer.See(Feature.Before, word);
        observer.See(Feature.BeforeGap, word, gap);
        observer.See(Feature.BeforeGroup, word, gap, group);
        observer.See(Feature.BeforeCueGroup, info.CueRank, group, casing);
        observer.See(Feature.BeforeKind, (ulong)previous.Kind, gap, group);
        observer.See(Feature.BeforeList, (ulong)Lists.Rank(previous.Lists), gap);
        observer.See(Feature.BeforeSelf, info.CueRank, passage.Identity(index));
        observer.See(Feature.SecondBefore, second);
        observer.See(Feature.PairBefore, second, word);
        observer.See(Feature.CuesBefore, passage.Info(far).CueRank, info.CueRank, gap);
        observer.See(Feature.KindsBefore, (ulong)passage[far].Kind, info.CueRank, gap);

        Cue earlier = Cue.None;
        for (int at = index; at > index - ClauseReach && earlier == Cue.None; at--)
        {
            if (passage[at].Gap.Has(EndsClause) && !passage.RunsOn(at))
                break;
            earlier = at < index ? passage.Info(at - 1).Cues & Telling : Cue.None;
        }

        observer.See(Feature.EarlierCue, (ulong)Cues.Rank(earlier), group);
    }

    private static void After<T>(Passage passage, int index, ulong casing, ref T observer)
        where T : struct, IObserver
    {
        ref readonly Token next = ref passage[index + 1];
        ref readonly WordInfo info = ref passage.Info(index + 1);
        int far = (index + 2) * Bit.Of(!EndsSentence(passage, index + 1) & !EndsSentence(passage, index + 2));
        ulong group = GroupOf(passage[index].Kind), gap = BreakOf(next.Gap);
        ulong word = Identity(next.Key, info), second = passage.Identity(far);
        observer.See(Feature.After, word);
        observer.See(Feature.AfterGap, gap, word);
        observer.See(Feature.AfterGroup, gap, word, group);
        observer.See(Feature.AfterCue, gap, info.CueRank);
        observer.See(Feature.AfterKind, gap, (ulong)next.Kind, group);
        observer.See(Feature.AfterCased, gap, GroupOf(next.Kind), (ulong)passage.CasingOf(index + 1), casing);
        observer.See(Feature.AfterList, gap, (ulong)Lists.Rank(next.Lists));
        observer.See(Feature.AfterSpeech, gap, (ulong)info.Speech);
        observer.See(Feature.SecondAfter, second);
        observer.See(Feature.PairAfter, word, second);
        observer.See(Feature.CuesAfter, gap, info.CueRank, passage.Info(far).CueRank);

        Cue later = Cue.None;
        for (int at = index + 1; at < index + ClauseReach && later == Cue.None && !passage[at].Gap.Has(EndsClause); at++)
            later = at > index + 1 ? passage.Info(at).Cues & Telling : Cue.None;
        observer.See(Feature.LaterCue, (ulong)Cues.Rank(later), group);
    }

    private static void Around<T>(Passage passage, int index, ulong casing, ref T observer)
        where T : struct, IObserver
    {
        ref readonly WordInfo word = ref passage.Info(index);
        ref readonly WordInfo previous = ref passage.Info(index - 1), next = ref passage.Info(index + 1);
        ulong group = GroupOf(passage[index].Kind);
        observer.See(Feature.Between, previous.CueRank, next.CueRank);
        observer.See(Feature.Breaks, BreakOf(passage[index].Gap), BreakOf(passage[index + 1].Gap), group);
        if (word.Given > 0 && passage[index + 1].Gap.Within(Gap.White))
            observer.See(Feature.FullName, AsName(word, word.Given), AsName(next, next.Surname), 1, casing);
        if (previous.Given > 0 && passage[index].Gap.Within(Gap.White))
            observer.See(Feature.FullName, AsName(previous, previous.Given), AsName(word, word.Surname), 2, casing);
        if (word.Surname > 0 && next.Given > 0 && passage[index + 1].Gap.Has(Gap.Comma))
            observer.See(Feature.LastThenFirst, AsName(word, word.Surname), AsName(next, next.Given), 1);
        if (previous.Surname > 0 && word.Given > 0 && passage[index].Gap.Has(Gap.Comma))
            observer.See(Feature.LastThenFirst, AsName(previous, previous.Surname), AsName(word, word.Given), 2);
        int steps = StepsToEstablishment(passage, index);
        if (steps > 0)
            observer.See(Feature.Establishment, (ulong)steps, passage.Info(index + steps).CueRank, casing, group);
        if (passage.Identity(index) is ulong self and not 0)
        {
            observer.See(Feature.PairWithBefore, passage.Identity(index - 1), self);
            observer.See(Feature.PairWithAfter, self, passage.Identity(index + 1));
            observer.See(Feature.SelfBreaks, self, BreakOf(passage[index].Gap), BreakOf(passage[index + 1].Gap));
        }
    }

    // Words beyond the end of a sentence say little, so token 0, an edge, stands in for them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndsSentence(Passage passage, int next) =>
        passage[next].Gap.Has(EndsClause) & ((passage[next - 1].Length > 3) | passage[next - 1].IsNumber);

    // 0 no name, 1 mostly a plain word, 2 a rare name or an unlisted word, 3 a well-known name.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AsName(in WordInfo word, int level) =>
        word.Kind == WordKind.Unknown ? 2UL
        : level == 0 ? 0
        : word.Kind.IsOrdinary() && (word.InNotes >= 3 || level < 4) ? 1
        : level < 4 ? 2UL
        : 3;
}
