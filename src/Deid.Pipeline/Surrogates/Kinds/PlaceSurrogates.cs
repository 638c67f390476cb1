using System.Buffers;
using Deid.Matching.Findings;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Surrogates.Pools;

namespace Deid.Pipeline.Surrogates.Kinds;

/// <summary>
/// Replaces places and organisations. Words that only tell the kind stay, and each run of other words becomes one name,
/// so that <c>Mercy General Hospital</c> and <c>Mercy</c> agree.
/// </summary>
internal sealed class PlaceSurrogates(Draws draws, Output output, NumberSurrogates numbers)
{
    // The classes of place_words.tsv.
    private const char Kind = 'k';
    private const char Joiner = 'j';
    private const char KindAfterName = 's';
    private const char Qualifier = 'q';
    private const char Direction = 'd';

    private static readonly SearchValues<byte> Vowels = SearchValues.Create("aeiouy"u8);

    private readonly byte[] _normalised = new byte[2 * SurrogateWriter.MaxTextLength];

    public static ReadOnlySpan<byte> DrawTown(Draws draws) => Frozen.Towns.Draw(draws);

    public bool TryWrite(ReadOnlySpan<byte> text, Tag tag)
    {
        if (tag is Tag.State or Tag.Country)
        {
            draws.Start(Purpose.Place, text);
            if (draws.Value.IsEmpty)
                return false;
            WriteName(tag, Spelling.CaseOf(text));
            return true;
        }

        // The letters of P.O. are no code.
        int box = tag == Tag.PoBox ? text.IndexOfAnyInRange((byte)'0', (byte)'9') : -1;
        if (box > 0 && ClassOf(text[..box]) == Kind)
        {
            output.Append(text[..box]);
            return numbers.TryWrite(text[box..]);
        }

        if (!TryWriteWords(text, tag, firstKindIsName: false))
            return false;
        if (!output.Written.SequenceEqual(text))
            return true;

        // University Hospital has no word of its own, and still names one place.
        output.Truncate(0);
        return TryWriteWords(text, tag, firstKindIsName: true);
    }

    private bool TryWriteWords(ReadOnlySpan<byte> text, Tag tag, bool firstKindIsName)
    {
        bool afterName = false;
        ReadOnlySpan<byte> gap;
        while (Spelling.TakeWord(ref text, out gap, out ReadOnlySpan<byte> word))
        {
            output.Append(gap);
            char wordClass = ClassOf(word);

            // School Street and North Road are names, and so is the NE before a ZIP code.
            if (wordClass is Kind or Direction && (tag == Tag.Zipcode || StartsWithStreetKind(text)))
                wordClass = default;
            bool keep = wordClass == Joiner || (wordClass == Kind && !firstKindIsName)
                || (wordClass == KindAfterName && afterName);
            afterName = false;
            if (keep)
            {
                output.Append(word);
            }
            else if (wordClass == Direction)
            {
                draws.Start(Purpose.Place, word);
                output.Append((word.Length <= 2 ? Frozen.CompassPoints : Frozen.Directions).Draw(draws), Spelling.CaseOf(word));
            }
            else if (IsOrdinal(word))
            {
                WriteOrdinal(word);
                afterName = true;
            }
            else if (IsCode(word))
            {
                if (!numbers.TryWrite(word))
                    return false;
                afterName = word.Length == 1 && !Spelling.HasDigit(word);
            }
            else
            {
                text = WriteRun(word, text, tag);
                (afterName, firstKindIsName) = (true, false);
            }
        }

        output.Append(gap);
        return true;
    }

    /// <summary>Writes one name for the words from <paramref name="first"/> on, and returns the text after them.</summary>
    private ReadOnlySpan<byte> WriteRun(ReadOnlySpan<byte> first, ReadOnlySpan<byte> text, Tag tag)
    {
        draws.Start(Purpose.Place, first);
        LetterCase letterCase = Spelling.CaseOf(first);
        ReadOnlySpan<byte> ahead = text;
        while (Spelling.TakeWord(ref ahead, out ReadOnlySpan<byte> gap, out ReadOnlySpan<byte> word) && !gap.Contains((byte)','))
        {
            char wordClass = ClassOf(word);
            if (wordClass is Kind or KindAfterName or Direction || IsCode(word))
                break;
            if (wordClass == Joiner)
                continue;
            if (wordClass != Qualifier)
                draws.Extend(word);
            letterCase = Spelling.CaseOf(word) == letterCase ? letterCase : LetterCase.Mixed;
            text = ahead;
        }

        WriteName(tag, letterCase);
        return text;
    }

    private void WriteName(Tag tag, LetterCase letterCase)
    {
        if (tag is Tag.Hospital or Tag.University or Tag.Company or Tag.Ward && IsAcronym(draws.Value))
        {
            WriteAcronym(letterCase);
            return;
        }

        Pool pool = tag switch
        {
            Tag.StreetAddress => Frozen.Streets,
            Tag.State or Tag.Zipcode => draws.Value.Length == 2 ? Frozen.StateCodes : Frozen.States,
            Tag.Country => Frozen.Countries,
            _ => Frozen.Towns,
        };
        output.Append(pool.Draw(draws), letterCase);
    }

    // Judged by spelling and not by capitals, so that MGH and mgh agree.
    private static bool IsAcronym(ReadOnlySpan<byte> name) => !name.ContainsAnyExceptInRange((byte)'a', (byte)'z')
        && (name.Length <= 3 || (name.Length <= 5 && (name.EndsWith("mc"u8) || !name[1..].ContainsAny(Vowels))));

    private void WriteAcronym(LetterCase letterCase)
    {
        Span<byte> letters = stackalloc byte[draws.Value.Length];
        do
        {
            for (int i = 0; i < letters.Length; i++)
                letters[i] = draws.NextOf("bcdfghjklmnprstvw"u8);
        }
        while (letters[0] == draws.Value[0]);
        output.Append(letters, letterCase == LetterCase.Lower ? letterCase : LetterCase.Upper);
    }

    // From 4th to 20th, the suffix is the same.
    private void WriteOrdinal(ReadOnlySpan<byte> word)
    {
        draws.Start(Purpose.Place, word);
        _ = int.TryParse(word[..^2], out int original);
        int number = 4 + draws.Next(16);
        output.AppendNumber(number == original ? 20 : number);
        output.Append("th"u8, Spelling.CaseOf(word));
    }

    private static bool IsOrdinal(ReadOnlySpan<byte> word) =>
        word.Length > 2 && !word[..^2].ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && ((char)(word[^2] | 0x20), (char)(word[^1] | 0x20)) is ('s', 't') or ('n', 'd') or ('r', 'd') or ('t', 'h');

    // 12, 4B or C.
    private static bool IsCode(ReadOnlySpan<byte> word) => word.Length == 1 || Spelling.HasDigit(word);

    private bool StartsWithStreetKind(ReadOnlySpan<byte> text) =>
        Spelling.TakeWord(ref text, out _, out ReadOnlySpan<byte> word) && ClassOf(word) == KindAfterName;

    private char ClassOf(ReadOnlySpan<byte> word) =>
        Frozen.Words.Of(_normalised.AsSpan(0, Spelling.Normalise(word, _normalised)));

    private static class Frozen
    {
        public static readonly WordClasses Words = new("place_words.tsv");
        public static readonly Pool Towns = new("towns.txt");
        public static readonly Pool Streets = new("streets.txt");
        public static readonly Pool Directions = new("directions.txt");
        public static readonly Pool CompassPoints = new("compass_points.txt");
        public static readonly Pool States = new("states.txt");
        public static readonly Pool StateCodes = new("state_codes.txt");
        public static readonly Pool Countries = new("countries.txt");
    }
}
