using System.Globalization;
using System.Text;
using Deid.Matching.Settings;
using Deid.Pipeline.Formats;
using Deid.Pipeline.Text;

namespace Deid.Pipeline.Settings;

/// <summary>
/// Reads deid 1.1's <c>key = value</c> files. A key or value that is not understood is refused, as ignoring it could leak.
/// </summary>
internal static class ConfigFile
{
    /// <param name="Apply">Null if the value is not of the expected kind.</param>
    private sealed record Key(string Name, string Expected, Func<Config, string, Config?> Apply);

    private static readonly Key[] Keys =
    [
        Switch("Gold standard comparison", (config, on) => config with { CompareWithGold = on }) with { Expected = "0 or 1" },
        new("Date offset", "a whole number of days", (config, value) =>
            value is "" or "none" ? config with { DateOffset = 0 }
            : ShiftTable.TryReadDays(Encoding.UTF8.GetBytes(value), out int days) ? config with { DateOffset = days } : null),
        Switch("PID to date offset mapping", (config, on) => config with { UseShiftFile = on }),
        new("Date Default", "a date as MM/DD/YYYY", (config, value) =>
            new DateCells(DateOrder.Usual, config.TwoDigitYearThreshold).Read(Encoding.UTF8.GetBytes(value)).Date is DateOnly date
                ? config with { DefaultDate = date }
                : null),
        new("Two Digit Year Threshold", "a number from 0 to 99", (config, value) =>
            int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out int year) && year <= 99
                ? config with { TwoDigitYearThreshold = year }
                : null),
        Filter("SSN filter", Filters.Ssn),
        Filter("URL filter", Filters.Url),
        Filter("Email filter", Filters.Email),
        Filter("Telephone filter", Filters.Telephone),
        Filter("Unit number filter", Filters.UnitNumber),
        Filter("Age filter", Filters.Age),
        Filter("Location filter", Filters.Location),
        Filter("Date filter", Filters.Date),
        Filter("Name filter", Filters.Name),
        Filter("State filter", Filters.State),
        Filter("GS filter", Filters.Ward),
        Filter("DS filter", Filters.None),
        List("PID to patient name mapping", ListSwitches.PatientNames),
        List("Company names", ListSwitches.Companies),
        List("Hospital names", ListSwitches.Hospitals),
        List("Location names", ListSwitches.Locations),
        List("Doctor names", ListSwitches.Doctors),
        List("LocalPlaces names", ListSwitches.LocalPlaces),
        List("State names", ListSwitches.States),
        List("Country names", ListSwitches.Countries),
        List("Ethnicities", ListSwitches.Ethnicities),
    ];

    public static Config Load(string path) => File.Exists(path)
        ? Parse(TextEncoding.ToUtf8(File.ReadAllBytes(path)).Span, path)
        : throw new InputException(path, "no such config file");

    /// <summary>Where a key stands twice the later line wins, as in 1.1.</summary>
    public static Config Parse(ReadOnlySpan<byte> utf8, string path)
    {
        Config config = new();
        LineWalker lines = new(utf8);
        while (lines.TryNext(out ReadOnlySpan<byte> line))
        {
            string[] sides = [.. Encoding.UTF8.GetString(line).Split('#')[0].Split('=', 2).Select(Squeeze)];
            if (sides is [""])
                continue;
            Key? key = Array.Find(Keys, known => known.Name.Equals(sides[0], StringComparison.OrdinalIgnoreCase));

            // The line itself is not quoted: a notes file may have been given by mistake.
            if (key is null || sides.Length == 1)
            {
                string nearest = Spelling.Nearest(sides[0], Keys.Select(known => known.Name)).Name;
                string cause = sides.Length == 1 ? "expected key = value" : "unknown key";
                throw new InputException(path, lines.Number, $"{cause}; the nearest key is \"{nearest}\"");
            }

            config = key.Apply(config, sides[1].ToLowerInvariant())
                ?? throw new InputException(path, lines.Number, $"\"{key.Name}\" must be {key.Expected}");
        }

        return config;
    }

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static Key Switch(string name, Func<Config, bool, Config> set) => new(name, "y or n", (config, value) => value switch
    {
        "y" or "yes" or "1" => set(config, true),
        "n" or "no" or "0" => set(config, false),
        _ => null,
    });

    private static Key Filter(string name, Filters filter) =>
        Switch(name, (config, on) => config with { Filters = on ? config.Filters | filter : config.Filters & ~filter });

    private static Key List(string name, ListSwitches list) =>
        Switch(name, (config, on) => config with { Lists = on ? config.Lists | list : config.Lists & ~list });
}
