using Deid.Matching.Text;
using Deid.Matching.Words;
using static Deid.Matching.Model.Traits;

namespace Deid.Matching.Model;

/// <summary>The evidence that tells a date from a setting, score or fraction, and a year from a time or volume.</summary>
internal static class NumberEvidence
{
    private const int Reach = 6;
    private const int TopicReach = 14;

    /// <param name="afterLookAlike">Whether a doubt of the same family was kept a few words before.</param>
    public static void Observe<T>(Passage passage, Doubt doubt, bool afterLookAlike, ref T observer)
        where T : struct, IObserver
    {
        ulong form = (ulong)doubt.Form, family = (ulong)doubt.Family, second = SecondValue(doubt);
        bool padded = passage.StartsWithZero(doubt.First) || passage.StartsWithZero(doubt.Last);
        observer.See(Feature.Form, form);
        observer.See(Feature.Values, form, FirstValue(doubt), second);
        observer.See(Feature.Relation, form, (ulong)(Math.Sign(doubt.A - doubt.B) + 1), Flag(padded), Flag(doubt.IsRange));
        if (doubt.Form == NumberForm.MonthSlashDay && doubt.B <= 15)
            observer.See(Feature.Exact, form, (ulong)doubt.A, (ulong)doubt.B);
        if (doubt.Family == NumberFamily.Month)
        {
            int month = passage[doubt.First].IsWord ? doubt.First : doubt.First + 1;
            observer.See(Feature.Month, form, passage.Identity(month), (ulong)passage.CasingOf(month));
        }

        if (doubt.Family == NumberFamily.Date)
            OfSetting(passage, doubt, ref observer);
        bool afterDate = Before(passage, doubt, second, ref observer);
        After(passage, doubt, second, ref observer);
        observer.See(Feature.NumberNeighbours, family, Flag(afterDate), Flag(afterLookAlike));
    }

    private static void OfSetting<T>(Passage passage, Doubt doubt, ref T observer)
        where T : struct, IObserver
    {
        // 1 like pressure support over PEEP, 2 like a score out of ten, 3 like a small fraction or a grade.
        ulong shape = doubt.Form != NumberForm.MonthSlashDay ? 0UL
            : doubt.B is 5 or 6 or 8 && doubt.A >= doubt.B ? 1UL
            : doubt.B == 10 ? 2UL
            : doubt.B <= 7 && doubt.A <= doubt.B ? 3UL
            : 0;
        Cue near = Cue.None;
        int end = Math.Min(passage.End, doubt.Last + (TopicReach / 2));
        for (int at = Math.Max(Passage.First, doubt.First - TopicReach); at < end; at++)
            near |= passage.Info(at).Cues;
        observer.See(Feature.NumberBeforeValue, (ulong)doubt.Family, passage.Identity(doubt.First - 1), shape);
        observer.See(Feature.NumberTopic, Flag((near & Cue.Ventilator) != 0), Flag((near & Cue.Scale) != 0), shape);
    }

    private static bool Before<T>(Passage passage, Doubt doubt, ulong second, ref T observer)
        where T : struct, IObserver
    {
        int previous = doubt.First - 1;
        ulong form = (ulong)doubt.Form, family = (ulong)doubt.Family, gap = BreakOf(passage[doubt.First].Gap);
        ulong word = passage.Identity(previous), cue = CueOf(passage, previous);
        observer.See(Feature.NumberBefore, family, word);
        observer.See(Feature.NumberBeforeGap, family, word, gap);
        observer.See(Feature.NumberBeforeCueValue, form, cue, second);
        observer.See(Feature.NumberBeforeKind, form, (ulong)passage[previous].Kind, gap);
        observer.See(Feature.NumberPairBefore, family, passage.Identity(previous - 1), word);
        if (doubt.Family != NumberFamily.Phone)
            observer.See(Feature.AnyDateBefore, word);

        Cue near = Cue.None;
        bool afterDate = false;
        for (int at = previous; at > previous - Reach && !passage[at + 1].Gap.Has(Gap.Paragraph); at--)
        {
            near |= passage.Info(at).Cues;
            afterDate |= passage[at].Kind == WordKind.FoundDate;
            if (at < previous && at >= previous - 3 && passage.Identity(at) != 0)
                observer.See(Feature.NumberNearBefore, family, passage.Identity(at));
        }

        for (near &= Cues.AroundNumbers; near != Cue.None; near &= near - 1)
            observer.See(Feature.NumberCueBefore, form, (ulong)Cues.Rank(near), second);
        return afterDate;
    }

    private static void After<T>(Passage passage, Doubt doubt, ulong second, ref T observer)
        where T : struct, IObserver
    {
        int next = doubt.Last + 1;
        ulong form = (ulong)doubt.Form, family = (ulong)doubt.Family, gap = BreakOf(passage[next].Gap);
        ulong word = passage.Identity(next), cue = CueOf(passage, next);
        observer.See(Feature.NumberAfter, family, word);
        observer.See(Feature.NumberAfterGap, family, gap, word);
        observer.See(Feature.NumberAfterCue, family, gap, cue);
        observer.See(Feature.NumberAfterCueValue, form, passage[next].Gap.Within(Gap.White) ? cue : 0, second);
        observer.See(Feature.NumberAfterKind, form, gap, (ulong)passage[next].Kind);
        if (passage[next].IsNumber)
        {
            // Its count of digits up to 5, or 6 for a year's range, or 7 for a percentage.
            int shape = passage.CharAt(passage[next].End) == '%' ? 7
                : passage.Value(next) is >= 1930 and < 2040 ? 6
                : Math.Min(passage.Digits(next), 5);
            observer.See(Feature.NumberAfterDigits, family, gap, (ulong)shape);
        }
    }

    private static ulong CueOf(Passage passage, int index)
    {
        Cue cues = passage.Info(index).Cues;
        return (ulong)Cues.Rank((cues & Cues.AroundNumbers) != 0 ? cues & Cues.AroundNumbers : cues);
    }

    private static ulong FirstValue(Doubt doubt) => (ulong)(doubt.Family switch
    {
        NumberFamily.Date => doubt.A <= 4 ? 1 : 5,
        NumberFamily.Year or NumberFamily.ShortYear => doubt.A / 10 * 10,
        NumberFamily.Ordinal => Math.Min(doubt.A, 13),
        _ => 0,
    });

    // Scales and settings have their usual denominators; clock times are round, and have under 60 minutes.
    private static ulong SecondValue(Doubt doubt) => (ulong)(doubt.Family switch
    {
        NumberFamily.Date when doubt.Form == NumberForm.MonthSlashYear =>
            doubt.B is 52 or 40 ? doubt.B : doubt.B % 5 == 0 ? 50 : 99,
        NumberFamily.Date => doubt.B switch
        {
            1 or 9 or 11 => 1,
            <= 4 => 4,
            <= 8 or 10 or 12 or 14 or 15 or 30 => doubt.B,
            _ => 31,
        },
        NumberFamily.Year => doubt.A % 100 == 0 ? 0
            : doubt.A % 100 >= 60 ? 60
            : doubt.A % 100 % 15 == 0 ? 15
            : doubt.A % 5 == 0 ? 5
            : 1,
        NumberFamily.Phone => doubt.A % 10 == 0 && doubt.B % 10 == 0 ? 10 : doubt.B > doubt.A && doubt.B < doubt.A * 4 ? 2 : 1,
        _ => 0,
    });
}
