namespace Deid.Bench.Corpus;

/// <summary>A corpus ends at whichever limit comes first. The same plan and checkout give the same notes in every format.</summary>
internal sealed record CorpusPlan(long TextBytes, int Notes, int Patients, int Seed = CorpusPlan.UsualSeed)
{
    public const int UsualSeed = 1;
    public const int NotesOfPatient = 40;
    public const int UsualNoteBytes = 1500;

    public static CorpusPlan OfSize(long bytes) => new(bytes, int.MaxValue, PatientsFor(bytes / UsualNoteBytes));

    public static CorpusPlan OfNotes(int notes) => new(long.MaxValue, notes, PatientsFor(notes));

    private static int PatientsFor(long notes) => (int)Math.Max(1, notes / NotesOfPatient);
}
