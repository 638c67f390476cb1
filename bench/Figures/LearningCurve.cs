using System.Text.Json;
using Deid.Bench.Corpus;
using Deid.Bench.Reporting;
using Deid.Pipeline;

namespace Deid.Bench.Figures;

/// <summary>Whether learning keeps its precision as an archive grows and false cues add up.</summary>
internal static class LearningCurve
{
    public static async Task<Figure[]> MeasureAsync(Rig rig)
    {
        List<Figure> figures = [];
        int most = (int)Math.Max(1, rig.Size / CorpusPlan.UsualNoteBytes);
        foreach (int notes in Enumerable.Range(3, 6).Select(power => (int)Math.Pow(10, power)).Where(notes => notes < most).Append(most))
        {
            CorpusPlan plan = CorpusPlan.OfNotes(notes);
            (double recall, double precision) = await ScoreAsync(rig, plan);
            (double learnedRecall, double learnedPrecision) = await ScoreAsync(rig, plan, "--learn");
            figures.AddRange(
                new Figure($"{notes:N0} notes: recall", recall, "%"),
                new("  with --learn", learnedRecall, "%"),
                new("  precision", precision, "%"),
                new("  with --learn", learnedPrecision, "%", AtLeast: Math.Round(precision - 1, 1)));
        }

        return [.. figures];
    }

    private static async Task<(double Recall, double Precision)> ScoreAsync(Rig rig, CorpusPlan plan, params string[] options)
    {
        string spans = rig.At("spans.jsonl");
        await rig.TimeAsync(rig.Run(rig.Corpus(plan), Environment.ProcessorCount, ["--spans", spans, "--force", .. options]));
        long notes = 0, labels = 0, labelsFound = 0, findings = 0, findingsRight = 0;
        foreach ((GeneratedNote note, string line) in NoteGenerator.Generate(plan).Zip(File.ReadLines(spans)))
        {
            Range[] gold = [.. note.Labels.Select(label => CodePoints(note.Text, label.Start)..CodePoints(note.Text, label.End))];
            Range[] found = [.. JsonElement.Parse(line).GetProperty("spans").EnumerateArray()
                .Select(span => span.GetProperty("start").GetInt32()..span.GetProperty("end").GetInt32())];
            (notes, labels, findings) = (notes + 1, labels + gold.Length, findings + found.Length);
            labelsFound += Overlapping(gold, found);
            findingsRight += Overlapping(found, gold);
        }

        return notes == plan.Notes
            ? (100.0 * labelsFound / labels, 100.0 * findingsRight / findings)
            : throw new DeidException("the run did not write every note's spans");
    }

    private static int CodePoints(string text, Index end) =>
        text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF') ? text[..end].EnumerateRunes().Count() : end.Value;

    private static int Overlapping(Range[] these, Range[] those) =>
        these.Count(one => those.Any(other => one.Start.Value < other.End.Value && other.Start.Value < one.End.Value));
}
