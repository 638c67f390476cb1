using System.Text;
using Deid.Matching.Words;

namespace Deid.ListCompiler;

/// <summary>Builds the spelling tables from the name lists against the word lists.</summary>
internal static class SpellingCompiler
{
    // A run of four letters that few words have falls back on its last three.
    private const double Smoothing = 6;
    private const int Shorter = Spelling.GramCount / Spelling.Alphabet;

    public static Spelling Compile(IReadOnlyList<(string Text, WordInfo Info)> entries)
    {
        double[] names = new double[Spelling.GramCount], words = new double[Spelling.GramCount];
        ulong[] near = new ulong[Spelling.NearWordBits / 64];
        Span<int> found = stackalloc int[Spelling.LongestWord + 1];
        foreach ((string text, WordInfo info) in entries)
        {
            byte[] word = Encoding.ASCII.GetBytes(text);
            bool clinical = (info.Clinical & ~Clinical.Eponym) != 0, plain = clinical || info.Dictionary >= 2;
            bool name = !plain && (info.Name > 0 || info.Place > 0);
            if (word.Length < 4 || !(name || plain))
                continue;
            foreach (int gram in found[..Spelling.Grams(word, found)])
                (name ? names : words)[gram] += clinical ? 3 : 1;
            if (word.Length < 5 || !(clinical || info.Dictionary >= 4 || (info.Dictionary == 3 && info.Name == 0)))
                continue;
            foreach (int bit in found[..Spelling.NearBits(word, found)])
                near[bit >> 6] |= 1UL << bit;
        }

        return new(LogOdds(names, words), near);
    }

    private static sbyte[] LogOdds(double[] names, double[] words)
    {
        double scale = names.Sum() / words.Sum();
        double[] shortNames = new double[Shorter], shortWords = new double[Shorter];
        for (int gram = 0; gram < names.Length; gram++)
        {
            shortNames[gram % Shorter] += names[gram];
            shortWords[gram % Shorter] += words[gram] * scale;
        }

        sbyte[] odds = new sbyte[names.Length];
        for (int gram = 0; gram < names.Length; gram++)
        {
            double prior = (shortNames[gram % Shorter] + 2) / (shortNames[gram % Shorter] + shortWords[gram % Shorter] + 4);
            double ratio = (names[gram] + (Smoothing * prior)) / ((words[gram] * scale) + (Smoothing * (1 - prior)));
            odds[gram] = (sbyte)Math.Clamp(Math.Round(8 * Math.Log(ratio)), -40, 40);
        }

        return odds;
    }
}
