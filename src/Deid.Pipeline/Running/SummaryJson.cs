using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using Deid.Matching;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Settings;
using Deid.Pipeline.Text;
using Deid.Pipeline.Writing;

namespace Deid.Pipeline.Running;

/// <summary>The audit record that <c>--summary</c> writes.</summary>
internal static class SummaryJson
{
    public static byte[] Of(RunSummary summary)
    {
        ByteBuffer output = new();
        JsonWriterOptions style = new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (Utf8JsonWriter json = new(output, style))
            Write(json, null, Describe(summary));
        return [.. output.Span, (byte)'\n'];
    }

    private static List<(string, object?)> Describe(RunSummary summary)
    {
        (ArchiveJob job, Counts counts) = (summary.Job, summary.Counts);
        return
        [
            ("summary_version", 1),
            ("deid_version", RunSummary.Version),
            ("runtime", RuntimeInformation.FrameworkDescription),
            ("input", job.Input),
            ("output", job.Outputs.Main),
            ("rejects", counts[Counter.Skipped] > 0 ? job.Outputs.Rejects : null),
            ("records_in_input", counts[Counter.Read]),
            ("records_in", counts[Counter.Read] - counts[Counter.OtherShards]),
            ("records_out", counts[Counter.Written]),
            ("records_skipped", counts[Counter.Skipped]),
            ("records_resumed", summary.Result.ResumedAt),
            ("patients", counts[Counter.Patients]),
            ("patients_without_offset", counts[Counter.PatientsWithoutOffset]),
            ("findings", counts.Findings),
            ("findings_by_type", Enum.GetValues<PhiType>().Select(type => (Reports.NameOf(type), (object?)counts[type]))),
            ("date_fields_shifted", counts[Counter.DatesShifted]),
            ("date_fields_emptied", counts[Counter.DatesEmptied]),
            ("notes_not_utf8", counts[Counter.LegacyNotes]),
            ("columns_not_scanned", summary.Result.Unscanned),
            ("warnings", counts[Counter.Warnings]),
            ("notices", summary.Notices()),
            ("settings", summary.Settings()),
            ("builtin_lists_sha256", Detector.BuiltInHash),
            ("site_files_sha256", job.Settings.Site.Files.DistinctBy(file => file.Path).Select(HashOf)),
            ("workers", job.Workers),
            ("seconds", Math.Round(summary.Elapsed.TotalSeconds, 3)),
        ];
    }

    private static (string, object?) HashOf(SiteFile file) => (file.Path, Site.Hash(file));

    private static void Write(Utf8JsonWriter json, string? name, object? value)
    {
        if (name is not null)
            json.WritePropertyName(name);
        switch (value)
        {
            case IEnumerable<(string, object?)> members:
                json.WriteStartObject();
                foreach ((string key, object? member) in members)
                    Write(json, key, member);
                json.WriteEndObject();
                break;
            case IEnumerable<string> items:
                json.WriteStartArray();
                foreach (string item in items)
                    json.WriteStringValue(item);
                json.WriteEndArray();
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long or double:
                json.WriteNumberValue(Convert.ToDouble(value, null));
                break;
            default:
                json.WriteStringValue((string?)value);
                break;
        }
    }
}
