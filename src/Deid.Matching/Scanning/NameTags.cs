using Deid.Matching.Findings;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>Cuts a person's name into one finding a word, and gives each the manual's tag for its role and its cue.</summary>
internal static class NameTags
{
    /// <param name="previous">What this returned for a name just before, as in a list.</param>
    /// <returns>The tag of the name's cue, in the form that has no role.</returns>
    public static Tag Report(Scan scan, Span<Verdict> run, Tag previous)
    {
        Passage passage = scan.Passage;
        Tag cue = CueOf(passage, run[0].Index, run[^1].Index, previous);
        for (int at = 0; at < run.Length;)
        {
            int end = at;
            while (end + 1 < run.Length && passage[run[end + 1].Index].Gap == Gap.Hyphen)
                end++;
            NameRole role = RoleOf(passage, run, at, end, cue, previous);
            bool afterPrefix = at > 0 && RoleOf(passage, run, at - 1, at - 1, cue, previous) == NameRole.Prefix;
            Tag tag = OwnTag(scan, run[at], cue) ?? (afterPrefix && role == NameRole.Last
                ? Tag.LastNameAfterPrefix
                : TagOf(passage.Info(run[at].Index), role, cue));

            // The halves of a hyphenated name share a role, but each is remembered and numbered by itself.
            for (; at <= end; at++)
            {
                scan.Hits.Add(new(passage[run[at].Index].Start, passage[run[at].Index].End, tag));
                (run[at].Tag, run[at].RunFirst, run[at].RunLast) = (tag, run[0].Index, run[^1].Index);
                if (role != NameRole.Prefix)
                    WordRuns.Teach(scan, run[at], tag);
            }
        }

        return cue;
    }

    // A site's national lists say less than a cue does.
    private static Tag? OwnTag(Scan scan, in Verdict verdict, Tag cue) =>
        verdict.ListTag is { } tag && scan.Tags.TypeOf(tag) == PhiType.Name && tag != Tag.AnyName
        && (cue == Tag.AnyName || tag is not (Tag.FemaleFirstName or Tag.MaleFirstName or Tag.LastName))
            ? tag
            : null;

    private static Tag CueOf(Passage passage, int first, int last, Tag previous)
    {
        int before = first - 1;
        bool afterComma = passage[first].Gap.Has(Gap.Comma);
        bool nextRelative = previous == Tag.NameByRelation && (afterComma || passage.Is(before, Cue.Conjunction));
        bool afterSurname = previous == Tag.NameByLastFirst && afterComma;
        return passage.Is(before, Cue.PluralTitle) || previous == Tag.NameByPluralTitle ? Tag.NameByPluralTitle
            : passage.Is(before, Cue.Title | Cue.WeakTitle) ? Tag.NameByTitle
            : passage.Is(before, "is"u8) && passage.Is(before - 1, "name"u8) ? Tag.NameByNameIs
            : passage.Is(before, Cue.Relation) || nextRelative ? Tag.NameByRelation
            : afterSurname || (first == last && IsLastFirst(passage, last)) ? Tag.NameByLastFirst
            : passage.Is(last + 1, Cue.Credential) ? Tag.NameByCredential
            : passage.Is(before, Cue.Role | Cue.Credential) ? Tag.NameByRole
            : last > first ? Tag.NameByPattern
            : Tag.AnyName;
    }

    private static bool IsLastFirst(Passage passage, int last) =>
        passage[last + 1].Gap.Within(Gap.Comma | Gap.Space) && passage[last + 1].Gap.Has(Gap.Comma)
        && passage[last + 1].Kind < WordKind.Clinical
        && passage.Info(last + 1).Given > passage.Info(last + 1).Surname
        && passage.Info(last).Surname >= passage.Info(last).Given;

    private static NameRole RoleOf(Passage passage, ReadOnlySpan<Verdict> run, int at, int end, Tag cue, Tag previous)
    {
        ref Token token = ref passage[run[at].Index];
        ref readonly WordInfo word = ref passage.Info(run[at].Index);
        if (token.Length == 1 && at == end)
            return NameRole.Initial;
        bool mayBePrefix = token.On(Listed.NamePrefix) && at == end && end < run.Length - 1;
        if (mayBePrefix && (at > 0 || word.Given < 4 || cue == Tag.NameByTitle || token.On(Listed.SurePrefix)))
            return NameRole.Prefix;
        if (cue == Tag.NameByLastFirst)
            return previous == Tag.NameByLastFirst ? NameRole.First : NameRole.Last;
        if (end < run.Length - 1)
            return at > 0 && passage[run[at - 1].Index].Length > 1 && word.Surname > word.Given ? NameRole.Last : NameRole.First;
        return at > 0 || cue is Tag.NameByTitle or Tag.NameByPluralTitle ? NameRole.Last
            : word.Given > word.Surname || (cue == Tag.NameByRelation && word.Given > 0) ? NameRole.First
            : word.Surname > 0 ? NameRole.Last
            : NameRole.None;
    }

    // In Tag, each cue's tag is followed by its first-name and last-name forms.
    private static Tag TagOf(in WordInfo word, NameRole role, Tag cue) => (role, cue) switch
    {
        (NameRole.Prefix, _) => Tag.NamePrefix,
        (NameRole.Initial, _) => Tag.Initial,
        (NameRole.None, _) => cue,
        (NameRole.First, Tag.AnyName) => word.Female >= word.Male ? Tag.FemaleFirstName : Tag.MaleFirstName,
        (_, Tag.AnyName) => Tag.LastName,
        (NameRole.First, _) => cue + 1,
        _ => cue + 2,
    };
}
