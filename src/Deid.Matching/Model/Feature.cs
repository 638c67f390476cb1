using System.Runtime.CompilerServices;

namespace Deid.Matching.Model;

/// <summary>A kind of evidence. With its values filled in, each has a weight in <c>dict/weights.tsv</c>.</summary>
internal enum Feature
{
    // The word itself.
    Word,
    Self,
    KindCased,
    SurnameLevel,
    GivenLevel,
    PlaceLevel,
    NameAgainstSpeech,
    NoteUses,
    Usage,
    ClinicalLists,
    Speech,
    OwnCue,
    OnList,
    Spelling,
    RareName,
    Apostrophe,

    // What stands before it.
    Before,
    BeforeGap,
    BeforeGroup,
    BeforeCueGroup,
    BeforeKind,
    BeforeList,
    BeforeSelf,
    SecondBefore,
    PairBefore,
    CuesBefore,
    KindsBefore,
    EarlierCue,

    // What stands after it.
    After,
    AfterGap,
    AfterGroup,
    AfterCue,
    AfterKind,
    AfterCased,
    AfterList,
    AfterSpeech,
    SecondAfter,
    PairAfter,
    CuesAfter,
    LaterCue,

    // Both sides.
    Between,
    Breaks,
    FullName,
    LastThenFirst,
    Establishment,
    PairWithBefore,
    PairWithAfter,
    SelfBreaks,

    // A word next to one that was removed.
    Join,
    JoinKind,
    JoinBreak,
    JoinCased,
    JoinRoles,
    JoinCue,
    JoinSelf,
    JoinBeyond,
    JoinPhrase,
    JoinEstablishment,

    // A number, or a month, that may be a date.
    Form,
    Values,
    Exact,
    Relation,
    Month,
    NumberBefore,
    NumberBeforeGap,
    NumberBeforeCueValue,
    NumberBeforeKind,
    NumberPairBefore,
    NumberAfter,
    NumberAfterGap,
    NumberAfterCue,
    NumberAfterCueValue,
    NumberAfterKind,
    NumberAfterDigits,
    NumberNearBefore,
    NumberCueBefore,
    NumberNeighbours,
    NumberBeforeValue,
    NumberTopic,
    AnyDateBefore,

    // Whether a word is worth weighing. These come last.
    GateSelf,
    GateKind,
    GateName,
    GateUses,
    GatePlace,
    GateCue,
    GateList,
    GateSpeech,
    GateNeighbour,
    GateNeighbourCue,
    GateNeighbourKind,
    GateBreak,
    GateShape,
    GateForm,
}

internal static class Features
{
    /// <summary>Whether a feature also has weights for telling names, places and organisations apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TellsClass(this Feature feature) =>
        // No short circuit: without branches, this folds to a constant wherever it is inlined.
        feature == Feature.Self | feature == Feature.KindCased | feature == Feature.SurnameLevel
        | feature == Feature.GivenLevel | feature == Feature.PlaceLevel | feature == Feature.OwnCue
        | feature == Feature.OnList | feature == Feature.BeforeGap | feature == Feature.CuesBefore
        | feature == Feature.SecondBefore | feature == Feature.EarlierCue | feature == Feature.AfterGap
        | feature == Feature.CuesAfter | feature == Feature.AfterList | feature == Feature.Establishment
        | feature == Feature.FullName | feature == Feature.JoinBreak | feature == Feature.JoinCue;
}
