using System.Collections.Frozen;

namespace Deid.Pipeline.Scoring;

/// <summary>Recall and precision by word. Unlike the score by span, it gives nothing for removing half a name.</summary>
internal sealed class WordScore(bool allWords)
{
    // Labellers differ on whether these belong to an identifier: "Dr. Okoro" or "Okoro", "Mercy Hospital" or "Mercy".
    private static readonly FrozenSet<string> Neutral =
        "dr mr mrs ms miss md rn of the and at in on s st hospital hosp medical med center ctr clinic health rehab mrn id apt suite"
            .Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    public bool AllWords => allWords;

    public Share Recall { get; private set; }

    public Share Precision { get; private set; }

    /// <summary>Counts one note, and returns the letters and digits of its identifiers that were not removed.</summary>
    public List<Label> Add(CodePointText text, Coverage gold, Coverage found)
    {
        List<Label> left = [];
        foreach (Label word in text.Words())
        {
            bool secret = gold.Overlaps(word), cut = found.Overlaps(word);
            if (!(secret || cut) || (!allWords && Neutral.Contains(text.Slice(word.Start, word.End))))
                continue;
            if (cut)
                Precision = Precision.With(secret);
            if (!secret)
                continue;

            // A label may cover part of a word, as in "MRN4417": only that part has to go.
            Label[] exposed = [.. Enumerable.Range(word.Start, word.End - word.Start)
                .Select(offset => new Label(offset, offset + 1))
                .Where(point => gold.Covers(point) && !found.Covers(point))];
            Recall = Recall.With(exposed.Length == 0);
            left.AddRange(exposed);
        }

        return left;
    }
}
