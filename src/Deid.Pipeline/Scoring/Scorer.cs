namespace Deid.Pipeline.Scoring;

/// <summary>What to do with the findings in notes that the gold lacks.</summary>
internal enum ExtraNotes
{
    /// <summary>The gold is complete, so they are false.</summary>
    Count,

    /// <summary>The gold is a sample, so nothing is known about them.</summary>
    Skip,
}

/// <summary>Compares findings with a gold standard. Only the gold's notes are held, so the findings may be a whole archive's.</summary>
internal sealed class Scorer(IReadOnlyList<LabelledNote> gold, GoldIndex index)
{
    public ExtraNotes ExtraNotes { get; init; }

    public bool AllWords { get; init; }

    public Score Compare(IEnumerable<LabelledNote> found)
    {
        Score score = new() { GoldNotes = gold.Count, ExtraNotes = ExtraNotes };
        LabelledNote?[] partners = new LabelledNote?[gold.Count];
        Origin? firstExtra = null;
        foreach ((LabelledNote note, int? place) in index.Pair(found))
        {
            if (place is int paired)
            {
                partners[paired] = note;
                continue;
            }

            firstExtra ??= note.Origin;
            score.NotesOnlyInFound++;
            score.FindingsOutsideGold += note.Labels.Count;
            if (ExtraNotes == ExtraNotes.Count)
                note.Labels.ForEach(label => score.Precision.Add(label, right: false));
        }

        score.NotesOnlyInGold = partners.Count(partner => partner is null);
        if (score.NotesOnlyInGold == gold.Count && firstExtra is Origin stranger)
            throw stranger.Error($"neither this note nor any after it has the patient and id of a gold note, such as {gold[0].Origin}");

        WordScore words = new(AllWords);
        for (int place = 0; place < gold.Count; place++)
            CompareNote(gold[place], partners[place], score, words);

        int withoutText = gold.Count(note => note.Text is null);
        score.Words = withoutText == 0 ? words : null;
        if (withoutText > 0 && withoutText < gold.Count)
            score.Warnings.Add($"No figures by word: the text of {withoutText} of {gold.Count} gold notes is not at hand.");
        if (score.NotesOnlyInGold > 0)
        {
            score.Warnings.Add($"The findings lack {score.NotesOnlyInGold} of {gold.Count} gold notes, whose spans count as missed. "
                + $"The first is {gold[Array.IndexOf(partners, null)].Origin}.");
        }

        if (firstExtra is not null)
            score.Warnings.Add($"{DescribeExtraNotes(score)} The first is {firstExtra}.");
        return score;
    }

    private static string DescribeExtraNotes(Score score) => $"The gold lacks {score.NotesOnlyInFound} note(s). " + score switch
    {
        { FindingsOutsideGold: 0 } => "They have no findings, so no figure changes.",
        { ExtraNotes: ExtraNotes.Count } => $"Their {score.FindingsOutsideGold} finding(s) count as false positives; "
            + "if the gold is a sample, use deid score --extra-notes skip.",
        _ => $"Their {score.FindingsOutsideGold} finding(s) are left out of the score; "
            + "if those notes hold no identifiers, use --extra-notes count.",
    };

    private static void CompareNote(LabelledNote note, LabelledNote? partner, Score score, WordScore words)
    {
        List<Label> findings = partner?.Labels ?? [];
        Coverage secret = new(note.Labels), removed = new(findings);
        Coverage? left = null;
        if (note.Text is not null)
        {
            CodePointText text = new(note.Text);
            RequireSameText(note, note, text);
            if (partner is not null)
                RequireSameText(partner, note, text);
            left = new(words.Add(text, secret, removed));
        }

        foreach (Label label in note.Labels)
        {
            bool hit = removed.Touches(label);
            score.Recall.Add(label, hit);
            if (!hit || (left?.Overlaps(label) ?? !removed.Covers(label)))
                score.Mistakes.Add(new(hit ? MistakeKind.Partial : MistakeKind.Missed, note, label));
        }

        foreach (Label label in findings)
        {
            bool right = secret.Touches(label);
            score.Precision.Add(label, right);
            if (!right)
                score.Mistakes.Add(new(MistakeKind.False, note, label));
        }
    }

    private static void RequireSameText(LabelledNote note, LabelledNote goldNote, CodePointText text)
    {
        // Scrubbing a gold file passes its "spans" through, and scoring that output would find every one of them.
        if (note.Text is not null && note.Text != goldNote.Text)
            throw note.Origin.Error($"the text differs from that of {goldNote.Origin}; score the --spans file of a run, not its output");
        foreach (Label label in note.Labels.Where(label => label.End > text.Length))
        {
            throw note.Origin.Error($"a span ends at {label.End}, but the note has {text.Length} code points; "
                + "offsets must count code points, not bytes, in the note's text alone");
        }
    }
}
