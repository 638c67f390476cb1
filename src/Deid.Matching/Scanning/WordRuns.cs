using Deid.Matching.Findings;
using Deid.Matching.Model;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Scanning;

/// <summary>Turns verdicts on words into findings, and into what patient memory needs: lessons and suspects.</summary>
internal static class WordRuns
{
    /// <summary>A word teaches memory only if it was removed by this much.</summary>
    public const int Confident = 100;

    /// <summary>A remembered word that has a plain use too is removed if it came this close.</summary>
    private const int LittleEvidence = -350;

    /// <summary>The same for a word whose plain use is common in notes.</summary>
    private const int SomeEvidence = -200;

    /// <summary>A kept word that came this close is reported as a candidate.</summary>
    private const int WorthShowing = -400;
    private const int ClearClass = 200;

    /// <param name="verdicts">In the order of the text.</param>
    public static void Report(Scan scan, Span<Verdict> verdicts)
    {
        Passage passage = scan.Passage;
        Tag previous = Tag.AnyName;
        for (int at = 0, previousEnd = 0; at < verdicts.Length;)
        {
            if (!verdicts[at].Removed)
            {
                ReportKept(scan, verdicts[at++]);
                continue;
            }

            int length = 1;
            while (at + length < verdicts.Length && Continues(passage, verdicts[at + length - 1], verdicts[at + length]))
                length++;
            Span<Verdict> run = verdicts.Slice(at, length);
            ClassScore sum = default;
            foreach (Verdict verdict in run)
                sum += verdict.Classes;
            if (sum.Class == WordClass.Name && !(length == 1 && PlaceTags.IsBuilding(passage, run[0])))
                previous = NameTags.Report(scan, run, run[0].Index - previousEnd <= 2 ? previous : Tag.AnyName);
            else
                PlaceTags.Report(scan, run, sum.Class == WordClass.Name ? WordClass.Org : sum.Class);
            (at, previousEnd) = (at + length, run[^1].Index);
        }
    }

    public static void Teach(Scan scan, in Verdict verdict, Tag tag)
    {
        ref Token token = ref scan.Passage[verdict.Index];
        if (verdict.Score >= Confident && token.Length > 1 && verdict.ListTag is null)
            scan.Hits.Add(new(token.Start, token.End, tag, token.Key, MemoryRole.Lesson));
    }

    private static bool Continues(Passage passage, in Verdict left, in Verdict right)
    {
        if (!right.Removed)
            return false;
        (WordClass first, WordClass second) = (left.Classes.Class, right.Classes.Class);
        if (right.Index > left.Index + 1)
        {
            // Our Lady of the Lake
            bool bridged = (right.From == left.Index && right.Link == Link.AfterOf)
                || (left.From == right.Index && left.Link == Link.BeforeOf);
            return bridged && first != WordClass.Name && second != WordClass.Name;
        }

        bool apart = (first == WordClass.Name) != (second == WordClass.Name) && IsClear(left.Classes) && IsClear(right.Classes)
            && !passage.Is(right.Index, Cues.Establishment);
        bool ampersand = passage[right.Index].Gap.Within(Gap.Space | Gap.And)
            && first == WordClass.Org && second == WordClass.Org;
        bool listedPhrase = left.ListTag is not null && left.ListTag == right.ListTag
            && passage[right.Index].Is(TokenFlags.PhraseTail);
        return listedPhrase || (!apart && (passage.RunsOn(right.Index) || ampersand));
    }

    private static bool IsClear(ClassScore score) => Math.Abs(Math.Max(score.Place, score.Org)) >= ClearClass;

    private static void ReportKept(Scan scan, in Verdict verdict)
    {
        ref Token token = ref scan.Passage[verdict.Index];
        ref readonly WordInfo word = ref scan.Passage.Info(verdict.Index);
        bool suspect = verdict.Score > (word.InNotes >= 3 ? SomeEvidence : LittleEvidence) || !token.Kind.IsOrdinary();
        if (suspect && token.Length > 1 && !token.On(Listed.MedicalPhrase))
            scan.Hits.Add(new(token.Start, token.End, Tag.AmbiguousName, token.Key, MemoryRole.Suspect));
        if (scan.Detail != Detail.None && IsWorthShowing(token, word, verdict.Score))
            scan.Kept.Add(new(token.Start, token.End, CandidateTag(token, word)));
    }

    private static bool IsWorthShowing(in Token token, in WordInfo word, int score)
    {
        bool listed = word.Name >= 4 || token.On((Lists.Ambiguous & ~Listed.SiteWord) | Listed.LocalAmbiguous);
        bool commonCue = word.Cues != Cue.None && word.InNotes >= 4;
        return commonCue ? score > WorthShowing / 2 : listed || score > WorthShowing;
    }

    private static Tag CandidateTag(in Token token, in WordInfo word) =>
        word.Name != 0 ? (word.Given > word.Surname ? Tag.AmbiguousFirstName : Tag.AmbiguousLastName)
        : word.Place > 0 ? Tag.AmbiguousLocation
        : token.On(Listed.Facility | Listed.Company | Listed.AmbiguousCompany) ? Tag.AmbiguousOrg
        : Tag.AmbiguousName;
}
