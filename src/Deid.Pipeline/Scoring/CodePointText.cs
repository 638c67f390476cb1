using System.Text;

namespace Deid.Pipeline.Scoring;

/// <summary>A note's text, indexed by code point as every offset is.</summary>
internal sealed class CodePointText(string text)
{
    private readonly Rune[] _runes = [.. text.EnumerateRunes()];

    public int Length => _runes.Length;

    /// <summary>The part of the range that lies inside the text.</summary>
    public string Slice(int start, int end) =>
        string.Concat(_runes[Math.Clamp(start, 0, Length)..Math.Clamp(end, 0, Length)]);

    /// <summary>Whether the labels cover the text that their file quotes. Formats differ in how they quote white space.</summary>
    public bool Spells(IEnumerable<Label> labels, string quoted) =>
        labels.SelectMany(label => Slice(label.Start, label.End)).Where(IsVisible).SequenceEqual(quoted.Where(IsVisible));

    /// <summary>The runs of letters and digits.</summary>
    public IEnumerable<Label> Words()
    {
        for (int end = 0; end < Length; end++)
        {
            int start = end;
            while (end < Length && (Rune.IsLetter(_runes[end]) || Rune.IsNumber(_runes[end])))
                end++;
            if (end > start)
                yield return new(start, end);
        }
    }

    private static bool IsVisible(char c) => !char.IsWhiteSpace(c);
}
