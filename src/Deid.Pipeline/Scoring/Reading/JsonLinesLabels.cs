using System.Text.Json;

namespace Deid.Pipeline.Scoring.Reading;

/// <summary>Reads one note a line: a gold standard, or the <c>--spans</c> file of a run.</summary>
internal static class JsonLinesLabels
{
    public static IEnumerable<LabelledNote> Read(string path) => ScoringFiles.Lines(path).Select(line => Parse(line.Text, line.Origin));

    private static LabelledNote Parse(string line, Origin origin)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(line, new() { AllowDuplicateProperties = false });
            return ReadNote(document.RootElement, origin);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The library's message may quote the line.
            throw origin.Error("not one whole JSON object with valid Unicode and no repeated field");
        }
    }

    private static LabelledNote ReadNote(JsonElement note, Origin origin)
    {
        if (Field(note, "spans") is not { ValueKind: JsonValueKind.Array } spans)
            throw origin.Error("the note has no \"spans\" list; write \"spans\":[] for a note without identifiers");
        string id = Scalar(note, "id")?.Trim() ?? throw origin.Error("the note has no \"id\"");
        return new(Scalar(note, "patient_id")?.Trim() is { Length: > 0 } patient ? patient : null, id, origin)
        {
            Text = Scalar(note, "text"),
            Labels = [.. spans.EnumerateArray().Select(span =>
                origin.ReadLabel(Scalar(span, "start"), Scalar(span, "end"), Scalar(span, "type") ?? Scalar(span, "label")))],
        };
    }

    private static string? Scalar(JsonElement parent, string name) => Field(parent, name) switch
    {
        { ValueKind: JsonValueKind.String } text => text.GetString(),

        // Data frames write 12 as 12.0 once a column has held a gap.
        { ValueKind: JsonValueKind.Number } number => number.GetRawText() is [.. string whole, '.', '0'] ? whole : number.GetRawText(),
        _ => null,
    };

    private static JsonElement Field(JsonElement parent, string name)
    {
        if (parent.ValueKind != JsonValueKind.Object)
            return default;
        return parent.TryGetProperty(name, out JsonElement exact) ? exact
            : parent.EnumerateObject().FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
