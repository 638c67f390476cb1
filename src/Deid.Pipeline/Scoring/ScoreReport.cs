using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Deid.Pipeline.Scoring;

/// <summary>Prints a score. Neither form holds note text or a note's id.</summary>
internal static class ScoreReport
{
    private const int JsonVersion = 1;

    public static void WriteText(Score score, TextWriter output)
    {
        // Scripts written for deid 1.1 read these five lines, so no other line may look like one of them.
        output.WriteLine($"Num of true positives = {score.Recall.Overall.Right}");
        output.WriteLine($"Num of false positives = {score.Precision.Overall.Wrong}");
        output.WriteLine($"Num of false negatives = {score.Recall.Overall.Wrong}");
        output.WriteLine($"Sensitivity/Recall = {Format(score.Recall.Overall)}");
        output.WriteLine($"PPV/Specificity = {Format(score.Precision.Overall)}");
        if (score.Words is WordScore words)
        {
            WriteTable(output, words.AllWords ? "By word" : "By word, titles and linking words aside",
                [new("recall", words.Recall), new("precision", words.Precision)]);
        }

        WriteTable(output, "Recall by category of the gold", [.. score.Recall.ByCategory]);
        WriteTable(output, "Precision by category of the findings", [.. score.Precision.ByCategory]);
    }

    public static void WriteJson(Score score, TextWriter output)
    {
        using MemoryStream buffer = new();
        using (Utf8JsonWriter json = new(buffer, new() { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", JsonVersion);
            json.WriteNumber("true_positives", score.Recall.Overall.Right);
            json.WriteNumber("false_positives", score.Precision.Overall.Wrong);
            json.WriteNumber("false_negatives", score.Recall.Overall.Wrong);
            json.WriteNumber("gold_spans", score.Recall.Overall.Total);
            json.WriteNumber("findings", score.Precision.Overall.Total);
            WriteRatio(json, "recall", score.Recall.Overall.Ratio);
            WriteRatio(json, "precision", score.Precision.Overall.Ratio);
            WriteRatio(json, "word_recall", score.Words?.Recall.Ratio);
            WriteRatio(json, "word_precision", score.Words?.Precision.Ratio);
            WriteCategories(json, "recall", score.Recall);
            WriteCategories(json, "precision", score.Precision);
            json.WriteNumber("gold_notes", score.GoldNotes);
            json.WriteNumber("notes_only_in_gold", score.NotesOnlyInGold);
            json.WriteNumber("notes_only_in_found", score.NotesOnlyInFound);
            json.WriteNumber("findings_outside_gold", score.FindingsOutsideGold);
            json.WriteString("extra_notes", score.ExtraNotes == ExtraNotes.Count ? "count" : "skip");
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.ToArray()));
    }

    public static void WriteWarnings(Score score, TextWriter errors) =>
        score.Warnings.ForEach(warning => errors.WriteLine($"deid: warning: {warning}"));

    private static string Format(Share share) => share.Ratio?.ToString("F3", CultureInfo.InvariantCulture) ?? "n/a";

    private static void WriteTable(TextWriter output, string title, KeyValuePair<string, Share>[] rows)
    {
        if (rows.Length == 0)
            return;
        output.WriteLine();
        output.WriteLine($"{title}:");
        int width = rows.Max(row => row.Key.Length);
        foreach ((string name, Share share) in rows)
            output.WriteLine($"  {name.PadRight(width)}  {Format(share),5}  ({share.Right} of {share.Total})");
    }

    private static void WriteCategories(Utf8JsonWriter json, string measure, Tally tally)
    {
        json.WriteStartObject($"{measure}_by_category");
        foreach ((string category, Share share) in tally.ByCategory)
        {
            json.WriteStartObject(category);
            WriteRatio(json, measure, share.Ratio);
            json.WriteNumber("right", share.Right);
            json.WriteNumber("total", share.Total);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteRatio(Utf8JsonWriter json, string name, double? ratio)
    {
        if (ratio is double value)
            json.WriteNumber(name, value);
        else
            json.WriteNull(name);
    }
}
