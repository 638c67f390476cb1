using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Deid.Matching;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Reading;
using Deid.Pipeline.Settings;

namespace Deid.Pipeline.Running;

/// <summary>What a run was asked to do and what it did. It holds no note text.</summary>
internal sealed class RunSummary(ArchiveJob job, NoteSource source)
{
    public static string Version => typeof(RunSummary).Assembly.GetName().Version!.ToString(3);

    public ArchiveJob Job => job;

    public FormatName Format { get; } = source.Format.Name;

    /// <summary>Null where the input is not one stream of text.</summary>
    public string? Encoding { get; } = (source as StreamSource)?.Encoding.Name;

    public RunResult Result { get; set; } = null!;

    public Counts Counts => Result.Counts;

    public TimeSpan Elapsed { get; set; }

    /// <summary>Every setting that can change an output, apart from the site's files.</summary>
    public IEnumerable<(string Name, object? Value)> Settings()
    {
        (InputOptions input, Config config) = (job.Options, job.Settings.Site.Config);
        return
        [
            ("format", Lower(Format)),
            ("encoding", Encoding),
            ("replace", Lower(job.Settings.Replace)),
            ("key_id", job.Settings.Key?.Id),
            ("shard", input.Shard.ToString()),
            ("on_error", input.SkipBadRecords ? "skip" : "stop"),
            ("text_columns", input.TextColumns),
            ("date_columns", input.DateColumns),
            ("patient_column", input.PatientColumn),
            ("id_column", input.IdColumn),
            ("pseudonymize_ids", input.PseudonymizeIds),
            ("pseudonymized_columns", input.PseudonymColumns),
            ("date_order", Lower(input.DateOrder)),
            ("max_note_bytes", input.MaxNoteBytes),
            ("spreadsheet_safe", input.SpreadsheetSafe),
            ("builtin_lists", job.Settings.Detector.Settings.BuiltInLists),
            ("learn", job.Settings.Site.IsLearned),
            ("filters", Flags(config.Filters)),
            ("lists", Flags(config.Lists)),

            // The offset itself would undo the shift, and summaries travel with the data.
            ("date_offset", config.UseShiftFile ? "shift.txt" : config.DateOffset != 0 ? "config" : null),
            ("default_date", config.DefaultDate.ToString("O", CultureInfo.InvariantCulture)),
            ("two_digit_year_threshold", config.TwoDigitYearThreshold),
        ];
    }

    /// <summary>Changes whenever the same input could give another output.</summary>
    public string Fingerprint()
    {
        StringBuilder text = new();
        foreach ((string name, object? value) in Settings())
            text.Append(name).Append('=').AppendJoin('\0', value as IEnumerable<string> ?? [$"{value}"]).Append('\n');
        text.AppendJoin('\n', job.Outputs.Streams.Select(stream => $"{stream.Kind} {Text.Compressions.OfPath(stream.Path)}"));
        text.AppendJoin(
            '\n', "", job.Outputs.Compression, job.Options.ChunkBytes, job.Settings.Site.Config.DateOffset, Detector.BuiltInHash);
        text.AppendJoin('\n', "", typeof(Detector).Module.ModuleVersionId, typeof(RunSummary).Module.ModuleVersionId);
        XxHash128 hash = new();
        hash.Append(System.Text.Encoding.UTF8.GetBytes(text.ToString()));
        foreach (Matching.Settings.SiteFile file in job.Settings.Site.Files)
        {
            hash.Append(System.Text.Encoding.UTF8.GetBytes($"\n{file.Name} {file.Utf8.Length}\n"));
            hash.Append(file.Utf8.Span);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>What the person who ran it must know, even under <c>--quiet</c>.</summary>
    public IEnumerable<string> Notices()
    {
        if (Counts[Counter.Read] == 0)
            yield return "the input holds no records";
        if (Counts[Counter.Skipped] > 0)
            yield return $"{Count(Counter.Skipped, "bad record")} set aside, unscrubbed, in {job.Outputs.Rejects}";
        if (job.Settings.Site.Config.UseShiftFile && Counts[Counter.PatientsWithoutOffset] > 0)
            yield return $"{Count(Counter.PatientsWithoutOffset, "patient")} with no offset in shift.txt: dates are tagged";
        if (Counts[Counter.LegacyNotes] > 0)
        {
            yield return $"{Count(Counter.LegacyNotes, "note")} with bytes that are not UTF-8, read as Windows-1252; "
                + "deid run --encoding names another code page";
        }

        if (Counts[Counter.DatesEmptied] > 0)
        {
            string fate = Format == FormatName.Records ? "left out of record headers" : "emptied in date columns";
            string sources = (job.Options.ClassicLayout ? "" : "--key-file, ") + "\"Date offset\" or shift.txt";
            yield return $"{Count(Counter.DatesEmptied, "date")} {fate}, for lack of a date offset; {sources} gives one";
        }

        if (Counts[Counter.AmbiguousDates] > 0)
        {
            yield return $"{Count(Counter.AmbiguousDates, "record")} with an ambiguous date: 03/04/2019 was read as March 4, "
                + "and 03.04.2019 as 3 April; --date-order mdy or dmy settles it";
        }
    }

    private static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static string[] Flags<T>(T set)
        where T : struct, Enum =>
        [.. Enum.GetValues<T>().Where(flag => set.HasFlag(flag) && flag.ToString() is not ("None" or "Default")).Select(Lower)];

    private string Count(Counter counter, string noun) => $"{Counts[counter]:N0} {noun}{(Counts[counter] == 1 ? "" : "s")}";
}
