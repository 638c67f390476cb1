using Deid.Matching;
using Deid.Matching.Settings;
using Deid.Pipeline.Scoring.Reading;

namespace Deid.Pipeline.Scoring;

/// <summary>One scoring, from paths to a <see cref="Score"/>: read the gold, add its text, get the findings, compare.</summary>
/// <param name="Found">Null to run the detector on the notes' text.</param>
internal sealed record ScoreJob(string Gold, string? Found)
{
    /// <summary>The notes that the offsets point into, where the gold does not hold them. It is enumerated up to twice.</summary>
    public IEnumerable<LabelledNote>? Texts { get; init; }

    public DetectorSettings Settings { get; init; } = new();

    /// <summary>By default a classic gold is taken as complete, and any other as a sample.</summary>
    public ExtraNotes? ExtraNotes { get; init; }

    public bool AllWords { get; init; }

    /// <summary>What the classic call prints: the score of <c>NAME.phi</c> against <c>NAME.deid</c>.</summary>
    public static void PrintClassic(string goldPath, string phiPath, TextWriter output, TextWriter errors)
    {
        Score score = new ScoreJob(goldPath, phiPath).Run();
        ScoreReport.WriteText(score, output);
        ScoreReport.WriteWarnings(score, errors);
    }

    public Score Run()
    {
        List<string> warnings = [];
        LabelSource source = LabelSource.Open(Gold, warnings);
        List<LabelledNote> gold = [.. source.Notes];
        if (gold.Count == 0)
            throw new Origin(Gold).Error("the gold standard holds no notes");
        if (source.IsClassic && gold.All(note => note.Labels.All(label => label.Category is null)))
            ClassicLabels.AddCategories(Gold, gold, warnings);

        LabelSource? found = Found is null ? null : LabelSource.Open(Found, warnings);
        GoldIndex index = new(gold, source.IdsArePaths || found is { IdsArePaths: true });
        if (Texts is not null)
            AddTexts(gold, index.Pair(Texts));

        Scorer scorer = new(gold, index)
        {
            ExtraNotes = ExtraNotes ?? (source.IsClassic ? Scoring.ExtraNotes.Count : Scoring.ExtraNotes.Skip),
            AllWords = AllWords,
        };
        IEnumerable<LabelledNote> findings = found?.Notes ?? NoteDetection.Find(Texts ?? gold, new Detector(Settings));

        // A run on a brat folder takes the label files for notes too.
        Score score = scorer.Compare(
            findings.Where(note => !(source.IdsArePaths && note.Id.EndsWith(".ann", StringComparison.OrdinalIgnoreCase))));
        score.Warnings.InsertRange(0, warnings);
        return score;
    }

    private static void AddTexts(List<LabelledNote> gold, IEnumerable<(LabelledNote Note, int? Place)> texts)
    {
        foreach ((LabelledNote note, int? place) in texts)
        {
            if (place is not int index)
                continue;
            if (gold[index].Text is string own && own != note.Text)
                throw note.Origin.Error($"the text differs from that of {gold[index].Origin}");
            gold[index] = gold[index] with { Text = note.Text };
        }

        if (gold.Find(note => note.Text is null) is LabelledNote lacking)
            throw lacking.Origin.Error("no note in --text has this gold note's patient and id");
    }
}
