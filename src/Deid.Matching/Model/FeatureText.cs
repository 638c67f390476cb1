using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>A feature with its values.</summary>
internal readonly record struct Observation(Feature Feature, ulong A, ulong B, ulong C, ulong D)
{
    public uint Key => WeightTable.Key(Feature, A, B, C, D);
}

/// <summary>Turns observations into text and back: for explanations, and for the file of weights.</summary>
internal static partial class FeatureText
{
    private static readonly string[][] ValueTypes = [.. Enum.GetValues<Feature>()
        .Select(feature => Placeholder().Matches(FeatureNames.Of(feature)).Select(match => match.Groups[1].Value).ToArray())];

    private static readonly Dictionary<string, string[]> ValueNames = new()
    {
        ["Kind"] = Enum.GetNames<WordKind>(),
        ["Usage"] = Enum.GetNames<NameUsage>(),
        ["Group"] = Enum.GetNames<WordGroup>(),
        ["Casing"] = Enum.GetNames<Casing>(),
        ["Break"] = Enum.GetNames<Break>(),
        ["Link"] = Enum.GetNames<Link>(),
        ["Class"] = Enum.GetNames<WordClass>(),
        ["Form"] = Enum.GetNames<NumberForm>(),
        ["Family"] = Enum.GetNames<NumberFamily>(),
        ["Cue"] = ["Plain", .. Enum.GetNames<Cue>()[1..]],
        ["List"] = Enum.GetNames<Listed>(),
        ["UsualCase"] = ["InAnyCase", "InLowerCase", "Capitalised"],
        ["LookAlike"] = ["NoSetting", "PressureSupport", "PainScore", "Fraction"],
        ["Order"] = ["Below", "EqualTo", "Above"],
        ["Role"] = ["NoName", "Initial", "Unlisted", "RareSurname", "KnownSurname", "RareGivenName", "KnownGivenName"],
        ["Flag"] = ["no", "yes"],
    };

    /// <param name="spell">Gives the word that has a key.</param>
    public static string[] Values(Observation seen, Func<ulong, string> spell)
    {
        ulong[] values = [seen.A, seen.B, seen.C, seen.D];
        return [.. ValueTypes[(int)seen.Feature].Select((type, i) => type switch
        {
            "Word" => values[i] == 0 ? "-" : spell(values[i]),
            "Level" => values[i].ToString(CultureInfo.InvariantCulture),
            "Clinical" => ((Clinical)values[i]).ToString().Replace(" ", "", StringComparison.Ordinal),
            "Speech" => ((Speech)values[i]).ToString().Replace(" ", "", StringComparison.Ordinal),
            _ => ValueNames[type][values[i]],
        })];
    }

    public static Observation Parse(Feature feature, string[] texts)
    {
        ulong[] values = new ulong[4];
        foreach ((int i, string type) in ValueTypes[(int)feature].Index())
        {
            values[i] = type switch
            {
                "Word" => texts[i] == "-" ? 0 : WordKey.Of(Encoding.ASCII.GetBytes(texts[i])),
                "Level" => ulong.Parse(texts[i], CultureInfo.InvariantCulture),
                "Clinical" => (ulong)Enum.Parse<Clinical>(texts[i]),
                "Speech" => (ulong)Enum.Parse<Speech>(texts[i]),
                _ => checked((ulong)Array.IndexOf(ValueNames[type], texts[i])),
            };
        }

        return new(feature, values[0], values[1], values[2], values[3]);
    }

    public static string Describe(Observation seen, Func<ulong, string> spell)
    {
        string[] values = Values(seen, spell);
        int next = 0;
        return Placeholder().Replace(FeatureNames.Of(seen.Feature), match => match.Groups[1].Value switch
        {
            "Word" => values[next++] is var word && word == "-" ? "an uncommon word" : $"\"{word}\"",
            "Flag" => (values[next++] == "yes" ? "" : "not ") + match.Groups[2].Value,
            "Speech" => values[next++].Replace(",", "/", StringComparison.Ordinal).ToLowerInvariant(),
            _ => Hump().Replace(values[next++], " ").ToLowerInvariant(),
        });
    }

    [GeneratedRegex(@"\{(\w+)(?::([^}]+))?\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Hump();
}
