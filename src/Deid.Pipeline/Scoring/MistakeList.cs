using System.Text.Encodings.Web;
using System.Text.Json;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Scoring;

/// <summary>Writes mistakes as JSON Lines, with the text around them.</summary>
internal static class MistakeList
{
    private const int Version = 1;
    private const int ContextLength = 40;

    /// <summary>Writes the lists that have a path to owner-only files, which get their names when both are complete.</summary>
    public static void Save(Score score, string? missesPath, string? falseFindingsPath)
    {
        List<OutputFile> files = [];
        try
        {
            Add(missesPath, score.Mistakes.Where(mistake => mistake.Kind != MistakeKind.False));
            Add(falseFindingsPath, score.Mistakes.Where(mistake => mistake.Kind == MistakeKind.False));
            files.ForEach(file => file.Publish());
        }
        catch
        {
            files.ForEach(file => file.Discard());
            throw;
        }

        void Add(string? path, IEnumerable<Mistake> mistakes)
        {
            if (path is null)
                return;
            files.Add(OutputFile.Open(path, ownerOnly: true));
            using MemoryStream lines = new();
            Write(mistakes, lines);
            files[^1].Write(lines.ToArray());
            files[^1].Finish();
        }
    }

    public static void Write(IEnumerable<Mistake> mistakes, Stream output)
    {
        // People read this list, so accents and apostrophes stay as they are.
        using Utf8JsonWriter json = new(output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (IGrouping<LabelledNote, Mistake> group in mistakes.GroupBy<Mistake, LabelledNote>(
            mistake => mistake.Note, ReferenceEqualityComparer.Instance))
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
