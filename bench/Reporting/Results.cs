using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Deid.Pipeline;

namespace Deid.Bench.Reporting;

/// <summary>The figures of one named measurement, and how they were taken.</summary>
internal sealed record Measurement(string Machine, long SizeOption, int Rounds, Figure[] Figures);

/// <summary>The file of <c>--results</c>.</summary>
internal sealed class Results
{
    private const int CurrentVersion = 1;

    [JsonRequired]
    public int ResultsVersion { get; set; } = CurrentVersion;

    [JsonRequired]
    public Dictionary<string, Measurement> Measurements { get; set; } = [];

    public static string ThisMachine()
    {
        string? processor = File.Exists("/proc/cpuinfo")
            ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
            : null;
        return $"{processor ?? $"{RuntimeInformation.ProcessArchitecture}"}, {Environment.ProcessorCount} processors, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }

    public static Results Load(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return JsonSerializer.Deserialize(file, ResultsJson.Default.Results) is { ResultsVersion: CurrentVersion } results
                ? results
                : throw new InputException(path, $"these are not results of version {CurrentVersion}");
        }
        catch (JsonException error)
        {
            throw new InputException(path, error.LineNumber + 1 ?? 1, "this is not what figures --results writes");
        }
    }

    public void Save(string path) => File.WriteAllText(path, JsonSerializer.Serialize(this, ResultsJson.Default.Results) + "\n");
}

[JsonSourceGenerationOptions(
    WriteIndented = true,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Results))]
internal sealed partial class ResultsJson : JsonSerializerContext;
