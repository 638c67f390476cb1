using System.Text.Encodings.Web;
using System.Text.Json;

namespace Deid.Pipeline.Scoring;

/// <summary>Writes mistakes as JSON Lines, with the text around them. The stream must be an owner-only file.</summary>
internal static class MistakeList
{
    private const int Version = 1;
    private const int ContextLength = 40;

    public static void Write(IEnumerable<Mistake> mistakes, Stream output)
    {
        // People read this list, so accents and apostrophes stay as they are.
        using Utf8JsonWriter json = new(output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (IGrouping<LabelledNote, Mistake> group in mistakes.GroupBy(mistake => mistake.Note))
        {
            CodePointText? text = group.Key.Text is string whole ? new(whole) : null;
            foreach (Mistake mistake in group)
            {
                WriteLine(json, mistake, text);
                json.Flush();
                json.Reset();
                output.WriteByte((byte)'\n');
            }
        }
    }

    private static void WriteLine(Utf8JsonWriter json, Mistake mistake, CodePointText? text)
    {
        (int start, int end, string? category) = mistake.Label;
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteString("kind", mistake.Kind.ToString().ToLowerInvariant());
        json.WriteString("id", mistake.Note.Id);
        json.WriteString("patient_id", mistake.Note.Patient);
        json.WriteNumber("start", start);
        json.WriteNumber("end", end);
        json.WriteString("type", category);
        if (text is not null)
        {
            json.WriteString("before", text.Slice(start - ContextLength, start));
            json.WriteString("text", text.Slice(start, end));
            json.WriteString("after", text.Slice(end, end + ContextLength));
        }

        json.WriteEndObject();
    }
}
