using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Deid.Trainer;

namespace Deid.Bench.Corpus;

/// <summary>Gives a labelled identifier a new value of the same form. A patient's people and towns recur, and so do the staff.</summary>
internal sealed partial class FreshIdentifiers(Random random, int seed)
{
    private const int PeopleOfPatient = 5;
    private const int Staff = 2000;

    private readonly string[] _commonFirst = Load("female_names_popular", "male_names_popular");
    private readonly string[] _rareFirst = Load("female_names_unambig", "male_names_unambig");
    private readonly string[] _commonLast = Load("last_names_popular");
    private readonly string[] _rareLast = Load("last_names_unambig");
    private readonly HashSet<string> _firstNames =
        new(Load("female_names_popular", "male_names_popular", "female_names_unambig", "male_names_unambig"), StringComparer.OrdinalIgnoreCase);

    private readonly string[] _towns = Load("locations_unambig");

    public string For(Piece piece, int patient, DateOnly day) => piece.Type switch
    {
        "name" => Name(piece.Text, patient),
        "place" when !piece.Text.Any(char.IsAsciiDigit) => _towns[Draw(patient, -1 - random.Next(2)) % _towns.Length],
        "org" when piece.Text.IndexOf(' ') is > 3 and int space && random.Next(2) == 0 => _towns[random.Next(_towns.Length)] + piece.Text[space..],
        "date" => Date(piece.Text, day.AddDays(-random.Next(20))),
        "year" or "age" => LastDigits(piece.Text, 1),
        "phone" or "id" or "place" => LastDigits(piece.Text, 4),
        _ => piece.Text,
    };

    /// <summary>A number that depends only on the seed and its arguments, so that nothing is stored for a patient.</summary>
    public int Draw(int owner, int slot) => (int)(XxHash3.HashToUInt64(MemoryMarshal.AsBytes<int>([seed, owner, slot])) >> 33);

    private static string[] Load(params string[] lists) =>
        [.. lists.SelectMany(list => Repository.Entries($"lists/{list}.txt")).Select(CultureInfo.InvariantCulture.TextInfo.ToTitleCase)];

    private static string Date(string text, DateOnly day) => NumericDate().Match(text) is { Success: true } match
        ? $"{day.Month}/{day.Day}{match.Groups[1].Length switch { 0 => "", 2 => $"/{day:yy}", _ => $"/{day:yyyy}" }}"
        : DayBesideMonth().Replace(text, $"{Math.Min(day.Day, 28)}", 1);

    [GeneratedRegex("^[0-9]{1,2}/[0-9]{1,2}(?:/([0-9]{2}|[0-9]{4}))?$")]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"(?<=[A-Za-z] )[0-9]{1,2}\b|^[0-9]{1,2}(?= [A-Za-z])")]
    private static partial Regex DayBesideMonth();

    private string Name(string text, int patient)
    {
        (int owner, int person) = random.Next(3) > 0 ? (patient, random.Next(PeopleOfPatient)) : (-1, random.Next(Staff));
        string first = Pick(_commonFirst, _rareFirst, Draw(owner, 2 * person));
        string last = Pick(_commonLast, _rareLast, Draw(owner, (2 * person) + 1));
        return text switch
        {
            [_, '.' or ' ', ..] => $"{first[0]}. {last}",
            _ when text.Contains(' ') => $"{first} {last}",
            _ => _firstNames.Contains(text) ? first : last,
        };
    }

    private static string Pick(string[] common, string[] rare, int draw) => draw % 3 > 0 ? common[draw / 3 % common.Length] : rare[draw / 3 % rare.Length];

    private string LastDigits(string text, int count)
    {
        char[] fresh = text.ToCharArray();
        for (int at = fresh.Length - 1; at >= 0 && count > 0; at--)
        {
            if (char.IsAsciiDigit(fresh[at]))
                (fresh[at], count) = ((char)('0' + random.Next(10)), count - 1);
        }

        return new(fresh);
    }
}
