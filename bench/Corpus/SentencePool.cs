using System.Text.RegularExpressions;
using Deid.Trainer;

namespace Deid.Bench.Corpus;

internal enum LetterCase { Mixed, Upper, Lower }

/// <summary>Plain text, numbers and identifiers in turn. It ends with its own space or line break.</summary>
internal sealed record Sentence(Piece[] Pieces, int Identifiers);

/// <summary>The sentences of one kind of labelled note that is written in one letter case.</summary>
internal sealed partial record SentencePool(LetterCase Case, Sentence[] Plain, Sentence[] WithIdentifiers)
{
    /// <summary>The type of a piece that is a measurement.</summary>
    public const string Number = "number";

    private const int FewestSentences = 100;
    private const int LongestSentence = 400;

    public int Count => Plain.Length + WithIdentifiers.Length;

    /// <param name="kind">How the names of the files in <c>corpus/training</c> begin.</param>
    public static SentencePool[] Load(string kind)
    {
        SentencePool[] pools = [.. Directory.GetFiles(Repository.At("corpus/training"), $"{kind}-*.notes").Order(StringComparer.Ordinal)
            .SelectMany(LabelledNote.Read)
            .GroupBy(note => CaseOf(note.Text), (letters, notes) => Of(letters, [.. notes.SelectMany(Split)]))
            .Where(pool => Math.Min(pool.Plain.Length, pool.WithIdentifiers.Length) >= FewestSentences)];
        return pools.Length > 0 ? pools : throw new IOException($"corpus/training has too few {kind} notes");
    }

    private static SentencePool Of(LetterCase letters, Sentence[] all) =>
        new(letters, [.. all.Where(sentence => sentence.Identifiers == 0)], [.. all.Where(sentence => sentence.Identifiers > 0)]);

    private static LetterCase CaseOf(string text) => ((double)text.Count(char.IsUpper) / text.Count(char.IsLetter)) switch
    {
        > 0.9 => LetterCase.Upper,
        < 0.005 => LetterCase.Lower,
        _ => LetterCase.Mixed,
    };

    private static IEnumerable<Sentence> Split(LabelledNote note)
    {
        List<List<Piece>> sentences = [[]];
        foreach (Piece piece in note.Pieces.Append(new("\n", null)))
        {
            if (piece.Type is not null)
            {
                sentences[^1].Add(piece);
                continue;
            }

            foreach ((int index, string part) in AfterSentence().Split(piece.Text).Index())
            {
                if (index > 0)
                    sentences.Add([]);
                sentences[^1].AddRange(Measurement().Split(part).Select((text, place) => new Piece(text, place % 2 == 1 ? Number : null)));
            }
        }

        return sentences.Where(pieces => pieces.Sum(piece => piece.Text.Length) is > 3 and <= LongestSentence)
            .Select(pieces => new Sentence([.. pieces], pieces.Count(piece => piece.Type is not (null or Number))));
    }

    // Not at a wrapped line, nor after an initial or a title, which belongs with the name that follows.
    [GeneratedRegex(
        @"(?<=\n\n)|(?<=\n)(?=\n|[\w/]+:)|(?<=[.?][ \n])(?<!\b(?:[a-z]|drs?|mrs?|ms|st|mt|fr|rev|prof)\.\s)", RegexOptions.IgnoreCase)]
    private static partial Regex AfterSentence();

    // A number beside a slash keeps its value, so that 10/5 stays the look-alike that it was.
    [GeneratedRegex(@"(?<![\w/])([0-9]{2,}|[0-9]+\.[0-9]+)(?![0-9/])")]
    private static partial Regex Measurement();
}
