using Deid.Matching.Findings;
using Deid.Matching.Memory;

namespace Deid.Matching.Tests;

public class MemoryTests
{
    private const string Cued = "Her daughter Zorvath visited. Seen by Dr. Quillane today.";
    private const string Bare = "suctioned for thick quillane secretions";

    [Fact]
    public void A_cued_name_goes_throughout_its_note()
    {
        Assert.Equal(Bare, Notes.Default.Bracket(Bare));
        Assert.Contains("thick [quillane] secretions", Notes.Default.Bracket($"{Bare}. {Cued}"));
    }

    [Fact]
    public void A_cued_name_goes_in_the_same_patients_later_notes_only()
    {
        PatientMemory memory = new(), other = new();
        Assert.Equal(Bare, Notes.Default.Bracket(Bare, memory: memory));
        Notes.Default.Bracket(Cued, memory: memory);
        Assert.Contains("[quillane]", Notes.Default.Bracket(Bare, memory: memory));
        Assert.Equal(Bare, Notes.Default.Bracket(Bare, memory: other));
    }

    [Fact]
    public void A_name_that_is_a_clinical_word_needs_evidence_of_its_own() =>
        Assert.Equal(
            "Dr. [Foley] aware. Urine clear, foley draining well.",
            Notes.Default.Bracket("Dr. Foley aware. Urine clear, foley draining well."));

    [Fact]
    public void A_restored_memory_recalls_the_same_tags()
    {
        PatientMemory memory = new(), restored = new();
        ulong[] keys = [.. Enumerable.Range(1, 500).Select(number => (ulong)number * 0x9E3779B97F4A7C15)];
        foreach (ulong key in keys)
            memory.Learn(key, (Tag)(key % 30));
        foreach (ulong entry in memory.Entries.Reverse())
            restored.Restore(entry);
        Assert.All(keys, key => Assert.True(restored.TryRecall(key, out Tag tag) && tag == (Tag)(key % 30)));
        Assert.False(restored.TryRecall(12345, out _));
    }
}
