using System.Globalization;
using System.Text.Json;
using Deid.Matching;
using Deid.Matching.Findings;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Running;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Review;

/// <summary>The data that the page's script reads. It holds no time and no worker count, so the same review gives the same bytes.</summary>
internal static class ReviewJson
{
    private const int Version = 1;

    /// <summary>The writer's default encoder escapes <c>&lt;</c> and all but ASCII, so no note can end the element that holds it.</summary>
    public static ReadOnlySpan<byte> Of(ReviewJob job, ReviewResult result)
    {
        ByteBuffer output = new();
        using Utf8JsonWriter json = new(output);
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        WriteSettings(json, job);
        WriteArchive(json, result);
        json.WriteStartArray("notes");
        foreach (ShownNote note in result.Notes)
            WriteNote(json, note, job.Settings.Detector.Tags);
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        return output.Span;
    }

    private static void WriteSettings(Utf8JsonWriter json, ReviewJob job)
    {
        json.WriteStartObject("settings");
        json.WriteString("deid", RunSummary.Version);
        json.WriteString("input", job.Input == "-" ? "standard input" : Path.GetFileName(Path.TrimEndingDirectorySeparator(job.Input)));
        json.WriteString("seed", job.Seed.ToString(CultureInfo.InvariantCulture));
        json.WriteString("replace", job.Settings.Replace.ToString().ToLowerInvariant());
        json.WriteString("key_id", job.Settings.Key?.Id);
        json.WriteString("filters", job.Settings.Site.Config.Filters.ToString());
        json.WriteString("lists", job.Settings.Site.Config.Lists.ToString());
        json.WriteBoolean("builtin_lists", job.Settings.Detector.Settings.BuiltInLists);
        json.WriteStartArray("site_files");
        foreach (SiteFile file in job.Settings.Site.Files)
        {
            json.WriteStartObject();
            json.WriteString("name", file.Name);
            json.WriteString("sha256", Site.Hash(file));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteArchive(Utf8JsonWriter json, ReviewResult result)
    {
        Counts counts = result.Run.Counts;
        json.WriteStartObject("archive");
        json.WriteNumber("notes", counts[Counter.Written]);
        json.WriteNumber("patients", counts[Counter.Patients]);
        json.WriteNumber("skipped", counts[Counter.Skipped]);
        json.WriteNumber("too_long", result.TooLong);
        json.WriteNumber("searched", result.Searched);
        json.WriteStartArray("unscanned");
        foreach (string column in result.Run.Unscanned)
            json.WriteStringValue(column);
        json.WriteEndArray();
        json.WriteStartObject("findings");
        foreach (PhiType type in Enum.GetValues<PhiType>())
            json.WriteNumber(Reports.NameOf(type), counts[type]);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteNote(Utf8JsonWriter json, ShownNote shown, TagSet tags)
    {
        SampledNote note = shown.Note;
        json.WriteStartObject();
        json.WriteString("id", note.Id);
        json.WriteString("patient", note.Patient.Length == 0 ? null : note.Patient);
        json.WriteString("date", note.Date?.ToString("O", CultureInfo.InvariantCulture));
        json.WriteBoolean("random", shown.IsRandom);
        json.WriteStartArray("texts");
        foreach ((SampledText text, List<Candidate> candidates) in note.Texts.Zip(shown.Candidates))
        {
            json.WriteStartObject();
            json.WriteString("column", text.Column);
            json.WriteBoolean("main", text.IsMain);
            json.WriteString("text", text.Text);
            json.WriteStartArray("candidates");
            candidates.ForEach(candidate => WriteCandidate(json, candidate, tags));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteCandidate(Utf8JsonWriter json, Candidate candidate, TagSet tags)
    {
        json.WriteStartObject();
        json.WriteNumber("start", candidate.Start);
        json.WriteNumber("end", candidate.End);
        json.WriteString("type", Reports.NameOf(tags.TypeOf(candidate.Tag)));
        json.WriteString("tag", tags.Text(candidate.Tag));
        json.WriteString("replacement", candidate.Replacement);
        if (candidate.Score is double score)
            json.WriteNumber("score", score);
        json.WriteStartArray("evidence");
        foreach (Evidence evidence in candidate.Evidence)
        {
            json.WriteStartArray();
            json.WriteStringValue(evidence.Name);
            json.WriteNumberValue(evidence.Weight);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
