using Deid.Matching.Findings;
using Deid.Matching.Model;

namespace Deid.Matching.Scanning;

/// <summary>What was decided about one word. Scores are hundredths of log odds.</summary>
internal struct Verdict
{
    public int Index;

    /// <summary>From the word and its context alone.</summary>
    public int OwnScore;

    /// <summary>With the evidence of a removed neighbour, if that gave more.</summary>
    public int Score;

    /// <summary>Known for removed words only.</summary>
    public ClassScore Classes;

    /// <summary>The neighbour that gave <see cref="Score"/>, or 0.</summary>
    public int From;
    public Link Link;
    public WordClass FromClass;

    /// <summary>Set if a list removes the word outright.</summary>
    public Tag? ListTag;

    /// <summary>
    /// The tag of the finding that the word is in, and that finding's first and last token; 0 if it is in none.
    /// </summary>
    public Tag Tag;
    public int RunFirst;
    public int RunLast;

    public readonly bool Removed => Score > 0;
}
