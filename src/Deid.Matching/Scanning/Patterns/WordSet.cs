using System.Text;
using Deid.Matching.Text;

namespace Deid.Matching.Scanning.Patterns;

/// <summary>A few words that one rule asks about. Those that wake a filter or inform the model are in dict/cues.txt.</summary>
/// <param name="words">The words, with one space between each two.</param>
internal sealed class WordSet(string words)
{
    private readonly ulong[] _keys = [.. words.Split(' ').Select(word => WordKey.Of(Encoding.ASCII.GetBytes(word)))];

    public bool Has(in Token token) => _keys.AsSpan().Contains(token.Key);
}
