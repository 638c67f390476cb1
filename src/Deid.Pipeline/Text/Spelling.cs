namespace Deid.Pipeline.Text;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    public static (string Name, int Edits) Nearest(string typed, IEnumerable<string> names) =>
        names.Select(name => (name, Edits: Edits(typed.ToUpperInvariant(), name.ToUpperInvariant()))).MinBy(pair => pair.Edits);

    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= to.Length; i++)
                (diagonal, row[i]) = (row[i], Math.Min(diagonal + (letter == to[i - 1] ? 0 : 1), Math.Min(row[i], row[i - 1]) + 1));
        }

        return row[^1];
    }
}
