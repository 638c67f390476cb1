using System.CommandLine;

namespace Deid.Cli.Options;

/// <summary>Options of the kinds that several commands have.</summary>
internal static class Choices
{
    /// <summary>One of an enum's names, in any letter case; null if the option is not given.</summary>
    public static Option<T?> OneOf<T>(string name, string description, params T[] values)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(values, value => value.ToString().ToLowerInvariant());
        return Parsed(name, string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            Array.IndexOf(names, text.ToLowerInvariant()) is >= 0 and int index ? values[index] : (T?)null);
    }

    /// <param name="parse">Gives null for a text that is not as <paramref name="expected"/>.</param>
    public static Option<T?> Parsed<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = helpName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} must be {expected}.");
                return value;
            },
        };

    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<string[]> Texts(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description + " May be repeated." };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Workers() => Parsed(
        "--workers", "N", "Parallel workers. Default: the number of processors.", "a number from 1 to 1024", text =>
            int.TryParse(text, out int count) && count is >= 1 and <= 1024 ? count : (int?)null);
}
