using System.Globalization;

namespace Deid.Pipeline.Text;

/// <summary>Sizes as people write them. A KB is 1024 bytes.</summary>
internal static class Sizes
{
    public static string Show(long bytes) =>
        bytes % (1 << 20) == 0 ? $"{bytes >> 20} MB" : bytes % (1 << 10) == 0 ? $"{bytes >> 10} KB" : $"{bytes} bytes";

    /// <summary>Reads <c>500B</c>, <c>64KB</c> or <c>128MB</c>. A bare number is of MB.</summary>
    public static long? Read(string text)
    {
        string number = string.Concat(text.TakeWhile(char.IsAsciiDigit));
        int? shift = text[number.Length..].Trim().ToUpperInvariant() switch
        {
            "B" => 0,
            "K" or "KB" or "KIB" => 10,
            "" or "M" or "MB" or "MIB" => 20,
            "G" or "GB" or "GIB" => 30,
            _ => null,
        };
        return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? (long)count << shift : null;
    }
}
