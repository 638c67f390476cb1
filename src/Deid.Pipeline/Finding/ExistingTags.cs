using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Findings;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Finding;

/// <summary>
/// Spares the tags of text that was scrubbed before. Only a known tag's own words and number, or a date in our bracket form,
/// are spared: whatever else stands in the brackets is still removed.
/// </summary>
internal sealed partial class ExistingTags
{
    private const int LongestTag = 120;

    // The tags of MIMIC, which a later version of deid wrote, beyond ours.
    private static readonly string[] MimicTags =
    [
        "Name Initial (PRE)", "Name Initial (MD)", "Name Initial (NameIs)", "Initials (NamePattern)", "Last Name (Titles)",
        "First Name (Titles)", "Last Name (un)", "Last Name", "First Name", "Hospital Unit Name", "Hospital Unit Number",
        "Hospital Ward Name", "Apartment Address", "University/College", "MD Number", "Job Number", "Serial Number",
        "Clip Number (Radiology)", "CC Contact Info", "Attending Info", "Dictator Info", "Month (only)", "Year (digits)",
        "Month/Day", "Month/Year", "Month/Day/Year", "Year/Month/Day", "Year/Month", "Day Month", "Month Day", "Month Year",
        "Known firstname", "Known lastname",
    ];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _known;

    public ExistingTags(TagSet tags)
    {
        IEnumerable<string> spellings = Enumerable.Range(0, tags.Count).Select(tag => tags.Text((Tag)tag)).Concat(MimicTags);
        _known = new HashSet<string>(spellings.Select(spelling => string.Concat(spelling.Where(char.IsAsciiLetter))))
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public static bool MayBeIn(ReadOnlySpan<byte> text) => text.IndexOf("[**"u8) >= 0;

    /// <summary>Adds to <paramref name="output"/> what is left of each hit outside the spared ranges.</summary>
    public void Spare(ReadOnlySpan<byte> text, ReadOnlySpan<Hit> hits, List<Hit> output)
    {
        Slice spared = Next(text, 0);
        foreach (Hit hit in hits)
        {
            for (int at = hit.Start; at < hit.End; at = spared.End)
            {
                while (spared.End <= at)
                    spared = Next(text, spared.End);
                if (at == hit.Start && spared.Start >= hit.End)
                    output.Add(hit);
                else if (spared.Start > at)
                    AddPiece(text, hit with { Start = at, End = Math.Min(hit.End, spared.Start) }, output);
            }
        }
    }

    private static void AddPiece(ReadOnlySpan<byte> text, Hit piece, List<Hit> output)
    {
        ReadOnlySpan<byte> words = text[piece.Start..piece.End].Trim(" \t\r\n[]*-,./"u8);
        if (text.Overlaps(words, out int start))
            output.Add(piece with { Start = start, End = start + words.Length });
    }

    // After the last one comes an empty range beyond every hit.
    private Slice Next(ReadOnlySpan<byte> text, int from)
    {
        for (int at = from; text[at..].IndexOf("[**"u8) is >= 0 and int skip; at += 3)
        {
            at += skip;
            ReadOnlySpan<byte> ahead = text.Slice(at + 3, Math.Min(LongestTag, text.Length - at - 3));
            if (ahead.IndexOf("**]"u8) is >= 0 and int length && SparedLength(ahead[..length]) is > 0 and int spared)
                return new(at, spared == length ? length + 6 : spared + 3);
        }

        return new(text.Length + 1, 0);
    }

    private int SparedLength(ReadOnlySpan<byte> inside)
    {
        Span<char> chars = stackalloc char[inside.Length];
        Encoding.Latin1.GetChars(inside, chars);
        if (ShiftedDate().IsMatch(chars))
            return inside.Length;

        // MIMIC puts single digits inside its tags, as in "First Name8 (NamePattern2)".
        Span<char> letters = stackalloc char[inside.Length];
        int count = 0, spared = 0;
        for (int i = 0; i < chars.Length; i++)
        {
            bool last = i + 1 == chars.Length;
            if (char.IsAsciiLetter(chars[i]))
                letters[count++] = chars[i];
            else if (!char.IsAscii(chars[i]) || (char.IsAsciiDigit(chars[i]) && i > 0 && char.IsAsciiDigit(chars[i - 1])))
                break;
            if (!char.IsAsciiLetter(chars[i]) || (!last && char.IsAsciiLetter(chars[i + 1])) || !_known.Contains(letters[..count]))
                continue;
            if (Ending().IsMatch(chars[(i + 1)..]))
                return inside.Length;
            spared = last || chars[i + 1] is ' ' or ')' or ':' ? i + 1 : spared;
        }

        return spared;
    }

    [GeneratedRegex(@"^((\d{4}-)?(0?[1-9]|1[0-2])-(0?[1-9]|[12]\d|3[01])|\d{4}-(0[1-9]|1[0-2])|[12]\d{3}|\d\d)\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex ShiftedDate();

    // A number of over five digits is more likely an identifier than a tag's counter.
    [GeneratedRegex(@"^(\d{0,2}\)?| ?\(\d\)| 90)( \d{1,5})? ?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Ending();
}
