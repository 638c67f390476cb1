using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>Ages over 89, in digits or in words.</summary>
internal sealed class AgeFilter : IFilter
{
    private const Gap Beside = Gap.White | Gap.Hyphen;
    private const int Oldest = 125;
    private const int LikeliestOldest = 104;
    private static readonly WordSet SmallNumbers = new(
        "one two three four five six seven eight nine ten eleven twelve "
        + "first second third fourth fifth sixth seventh eighth ninth");

    private static readonly WordSet AgeNouns = new("nonagenarian centenarian");
    private static readonly WordSet Possessives = new("her his their");
    private static readonly WordSet PartsOfDecade = new("early mid late");
    private static readonly WordSet Deaths = new("died deceased live lived away passed expired");
    private static readonly WordSet Reaching = new("make makes made");
    private static readonly WordSet AtOrTo = new("at to");
    private static readonly WordSet Being = new("is was be");
    private static readonly WordSet Persons = new("he she who");
    private static readonly WordSet Patients = new("pt patient");
    private static readonly WordSet Sexes = new("male female man woman gentleman lady wm wf aam aaf");
    private static readonly WordSet Temperatures = new("t temp tmax tm temperature fever febrile");
    private static readonly WordSet Angles = new("degrees degree deg");

    public string Name => "ages";

    public void Find(Scan scan)
    {
        Passage passage = scan.Passage;
        foreach (int index in scan.Numbers)
        {
            ref Token token = ref passage[index];
            char lead = passage.CharAt(token.Start);
            bool overEightyNine = ((token.Length == 2) & (lead == '9')) | ((token.Length == 3) & (lead == '1'));
            if (overEightyNine && passage.Value(index) <= Oldest && !token.IsClaimed && !passage.ContinuesNumber(index))
                ReadDigits(scan, index);
        }

        foreach (int index in scan.CueWords)
        {
            if (passage.Is(index, Cue.AgeWord) && !passage[index].IsClaimed)
                ReadWords(scan, index);
        }
    }

    private static void ReadDigits(Scan scan, int index)
    {
        Passage passage = scan.Passage;

        // 92.5 years, 90-95 years
        bool twoPart = passage.Joint(index + 1) is Gap.Period or Gap.Hyphen && passage.Is(index + 2, Cue.AgeTail);
        int last = twoPart ? index + 1 : index;
        if (IsAge(passage, index, last) || IsBeforeSex(passage, index))
            scan.Found(index, last, Tag.Age, "a number over 89 with a word of age");
    }

    private static void ReadWords(Scan scan, int index)
    {
        Passage passage = scan.Passage;
        bool hundred = passage.Is(index, "hundred"u8);
        int first = hundred && passage.Is(index - 1, "one"u8) ? index - 1 : index;
        int next = hundred && passage.Is(index + 1, "and"u8) ? index + 2 : index + 1;
        int last = passage.Is(next, SmallNumbers) && passage[next].Gap.Within(Beside) ? next : index;
        bool decade = passage.Is(index, "nineties"u8) && IsOwnDecade(passage, index);
        if (decade || passage.Is(index, AgeNouns) || passage.Is(last + 1, "birthday"u8) || IsAge(passage, first, last))
            scan.Found(first, last, Tag.Age, "an age over 89 in words");
    }

    private static bool IsAge(Passage passage, int first, int last)
    {
        int next = last + 1;
        if (passage.Is(next, Cue.AgeTail) && passage[next].Gap.Within(Beside | Gap.And))
            return !IsSpanOfYears(passage, first, next);
        if (passage.IsOrdinalEnding(next))
            return passage.Is(next + 1, Cue.Birth);
        if (IsMeasured(passage, last))
            return false;
        if (FollowsAgeWord(passage, first))
            return true;
        if (passage.Value(first) == 90 && passage.Is(next, "s"u8))
            return IsOwnDecade(passage, first);
        return passage[next].Gap != Gap.None && !passage.Follows(first, Cue.Measure, 5) && IsSaidOfPerson(passage, first, next);
    }

    private static bool IsSpanOfYears(Passage passage, int first, int tail) =>
        passage.Is(tail + 1, "ago"u8)
        || (passage.Is(first - 1, "for"u8) && passage[tail].Length > 2 && !passage.Is(tail + 1, "old"u8));

    private static bool IsMeasured(Passage passage, int last) =>
        passage.IsQuantity(last) || passage.Joint(last + 1) is Gap.Slash or Gap.Hyphen || passage.Is(last + 1, Angles)
        || (passage.Is(last + 1, Cue.Duration) && passage[last + 1].Gap == Gap.Space);

    private static bool FollowsAgeWord(Passage passage, int first) =>
        passage.Is(first - 1, Cue.AgeLead)
        || (passage.Is(first - 3, Cue.AgeLead) && passage[first - 2].IsNumber && passage.Is(first - 1, Cue.Conjunction))
        || (passage.Is(first - 2, Cue.AgeLead) && passage.Is(first - 1, Cue.Function | Cue.Auxiliary | Cue.Determiner));

    // "in her late 90s"
    private static bool IsOwnDecade(Passage passage, int index) =>
        passage.Is(passage.Is(index - 1, PartsOfDecade) ? index - 2 : index - 1, Possessives)
        && !passage.Follows(index, Cue.Measure, 5);

    // "died at 94", "man of 97", "she is 96", "mother (92)"
    private static bool IsSaidOfPerson(Passage passage, int first, int next)
    {
        if (passage.Is(first - 1, AtOrTo))
            return passage.Is(first - 2, Deaths) || (passage.Is(first - 2, "it"u8) && passage.Is(first - 3, Reaching));
        if (passage.Is(first - 1, "of"u8))
            return passage.Is(first - 2, Sexes);
        if (passage.Value(first) > LikeliestOldest || (passage[next].IsNumber && !passage[next].Gap.Has(Gap.Period)))
            return false;
        if (passage.Is(first - 1, Being))
            return IsSubjectPerson(passage, passage.Is(first - 2, "will"u8) ? first - 3 : first - 2, next);
        if (passage[first - 1].Is(TokenFlags.Possessive))
            return IsSubjectPerson(passage, first - 1, next);
        return passage[first].Gap.Within(Gap.White | Gap.Open | Gap.Comma) && IsBesidePerson(passage, first, next);
    }

    // "Pt is 94 on room air" is a saturation.
    private static bool IsSubjectPerson(Passage passage, int subject, int next)
    {
        bool clauseEnds = passage[next].Gap.Has(Gap.Period | Gap.Comma) || passage.Is(next, Cue.Conjunction);
        if (passage.Is(subject, Persons) || (passage.Is(subject, Cue.Relation) && !passage.Is(subject, "baby"u8)))
            return clauseEnds || !passage.Is(next, "on"u8) || passage.Is(next + 1, Cue.Month | Cue.Weekday);
        return clauseEnds && (passage.Is(subject, Patients) || IsPerson(passage, subject));
    }

    private static bool IsBesidePerson(Passage passage, int first, int next)
    {
        if (passage.Is(first - 1, Cue.Relation))
            return true;
        if (!passage[next].Gap.Has(Gap.Comma | Gap.Close) || !passage[first - 1].IsWord)
            return false;
        bool aside = passage[first].Gap.Has(Gap.Comma | Gap.Open);
        return passage.Is(first - 1, Patients) || (aside && IsPerson(passage, first - 1));
    }

    private static bool IsPerson(Passage passage, int index) =>
        passage[index].Kind is (>= WordKind.GivenName and <= WordKind.EitherName) or WordKind.MostlyName
        || passage.Is(index, Cue.Title) || passage.Is(index - 1, Cues.Titles)
        || (passage[index].Kind < WordKind.Clinical && passage.Follows(index, Cue.Relation | Cues.Titles, 2));

    // 92F is a woman, and 99F a temperature.
    private static bool IsBeforeSex(Passage passage, int index)
    {
        int sex = index + 1;
        bool joinsOn = passage[sex + 1].Gap is Gap.Slash or Gap.None || passage.CharAt(passage[sex].End) == ':';
        if (!passage[sex].Gap.Within(Gap.White | Gap.Slash) || joinsOn || passage.Follows(index, Cue.Measure, 1))
            return false;
        if (passage.Is(sex, Sexes))
            return true;
        if (passage.Is(sex, "m"u8))
            return passage[sex].Shape == Shape.Title || passage.Habit == CaseHabit.Lower;
        if (!passage.Is(sex, "f"u8) || IsTemperature(passage, index))
            return false;
        bool opens = passage[index].Gap.Has(Gap.Paragraph) || passage.Is(index - 1, "a"u8)
            || passage.Is(sex + 1, Cue.Agent | Cue.History | Cue.Transfer);
        return opens || passage[sex].Gap.Has(Gap.Slash) || passage.Value(index) < 96;
    }

    private static bool IsTemperature(Passage passage, int index) =>
        passage.Is(index - 1, Cue.Locative) || passage.Is(index - 1, Temperatures) || passage.Is(index + 2, Temperatures)
        || (passage.Is(index - 2, Temperatures) && passage.Is(index - 1, Cue.Function | Cue.Auxiliary));
}
