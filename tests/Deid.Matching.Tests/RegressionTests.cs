using System.Text;
using Deid.Matching.Findings;
using Deid.Matching.Memory;
using Deid.Trainer;

namespace Deid.Matching.Tests;

/// <summary>The model-labelled sets that the weights were never trained on. Their errors have been read, so these are floors.</summary>
public sealed class RegressionTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "regression");

    public static TheoryData<string> Sets => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_set_keeps_its_recall_and_precision(string set)
    {
        Finder finder = Notes.Default.CreateFinder();
        Dictionary<string, PatientMemory> patients = [];
        int gold = 0, goldFound = 0, findings = 0, findingsRight = 0;
        foreach (LabelledNote note in LabelledNote.Read(Path.Combine(Folder, set)))
        {
            FindingStore store = new();
            patients.TryAdd(note.Patient, new());
            store.Settle(finder.FindPhi(Encoding.UTF8.GetBytes(note.Text), [], null, store), patients[note.Patient]);
            Hit[] hits = store.Hits(0).ToArray();
            string?[] types = note.TypesByByte();
            findings += hits.Length;
            findingsRight += hits.Count(hit => types[hit.Start..hit.End].Any(type => type is not null));
            int end = 0;
            foreach (Piece piece in note.Pieces)
            {
                int start = end;
                end += Encoding.UTF8.GetByteCount(piece.Text);
                gold += piece.Type is null ? 0 : 1;
                goldFound += piece.Type is not null && hits.Any(hit => hit.Start < end && hit.End > start) ? 1 : 0;
            }
        }

        Assert.InRange((double)goldFound / gold, 0.94, 1);
        Assert.InRange((double)findingsRight / findings, 0.89, 1);
    }
}
