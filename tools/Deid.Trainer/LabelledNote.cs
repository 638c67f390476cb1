using System.Text;
using System.Text.RegularExpressions;

namespace Deid.Trainer;

/// <summary>A stretch of a note: an identifier of some type, or plain text if the type is null.</summary>
internal sealed record Piece(string Text, string? Type);

/// <summary>A note of <c>corpus/</c>: a line <c>=== patient</c>, then text with identifiers marked <c>{type:text}</c>.</summary>
internal sealed partial record LabelledNote(string Patient, IReadOnlyList<Piece> Pieces)
{
    public string Text => string.Concat(Pieces.Select(piece => piece.Text));

    public static List<LabelledNote> Read(string path)
    {
        string[] parts = Heading().Split(File.ReadAllText(path));
        return [.. parts.Skip(1).Chunk(2).Select(part => new LabelledNote(part[0].Trim(), Split(part[1].Trim('\n'))))];
    }

    /// <summary>The type of each UTF-8 byte of the text; null outside identifiers.</summary>
    public string?[] TypesByByte() =>
        [.. Pieces.SelectMany(piece => Enumerable.Repeat(piece.Type, Encoding.UTF8.GetByteCount(piece.Text)))];

    public LabelledNote Rewrite(Func<Piece, string> rewrite) =>
        this with { Pieces = [.. Pieces.Select(piece => piece with { Text = rewrite(piece) })] };

    private static List<Piece> Split(string marked)
    {
        List<Piece> pieces = [];
        int end = 0;
        foreach (Match label in Label().Matches(marked))
        {
            pieces.Add(new(marked[end..label.Index], null));
            pieces.Add(new(label.Groups[2].Value, label.Groups[1].Value));
            end = label.Index + label.Length;
        }

        pieces.Add(new(marked[end..], null));
        return pieces;
    }

    [GeneratedRegex("^=== (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\{([a-z]+):([^{}]*)\}")]
    private static partial Regex Label();
}
