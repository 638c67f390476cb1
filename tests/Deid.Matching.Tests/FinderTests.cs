using System.Buffers;
using System.Text;
using Deid.Matching.Findings;

namespace Deid.Matching.Tests;

public class FinderTests
{
    private const string Note =
        "Dr. Kowalski saw her 3/14/2019. Call (617) 555-0142, MRN 4471902, a@example.org, 48 Larkspur Lane. ";

    private readonly Finder _finder = Notes.Default.CreateFinder();

    [Fact]
    public void Any_bytes_give_sorted_disjoint_hits_on_character_boundaries() => Samples.AnyBytes.ForEach(5000, note =>
    {
        HashSet<int> boundaries = [note.Length];
        for (int at = 0, size; at < note.Length; at += size)
        {
            boundaries.Add(at);
            OperationStatus _ = Rune.DecodeFromUtf8(note.AsSpan(at), out Rune _, out size);
        }

        int done = 0;
        foreach (Hit hit in _finder.Hits(note))
        {
            bool whole = boundaries.Contains(hit.Start) && boundaries.Contains(hit.End);
            Assert.True(whole && hit.Start >= done && hit.End > hit.Start, $"{hit} in {Convert.ToHexString(note)}");
            done = hit.End;
        }
    });

    [Fact]
    public void A_reused_finder_finds_what_a_new_one_does() =>
        Samples.AnyBytes.ForEach(1000, note => Assert.Equal(Notes.Default.CreateFinder().Hits(note), _finder.Hits(note)));

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Every_line_end_gives_the_same_findings(string lineEnd) => Samples.AsciiNote.ForEach(1500, note =>
    {
        string expected = _finder.Mark(note), found = _finder.Mark(note.Replace("\n", lineEnd)).Replace(lineEnd, "\n");
        Assert.True(expected == found, $"expected: {expected}\n   found: {found}");
    });

    [Fact]
    public void Identifiers_are_found_at_every_position_across_a_passage_boundary()
    {
        string filler = string.Concat(Enumerable.Repeat("Resting quietly.".PadRight(63) + "\n", Finder.PassageBytes / 64));
        (int, int, Tag)[] FindAt(int offset) =>
        [
            .. _finder.Hits(Encoding.UTF8.GetBytes($"{filler[..(offset - 2)]}\n\n{Note}\n\n{filler[..8192]}"))
                .Where(hit => hit.Start >= offset)
                .Select(hit => (hit.Start - offset, hit.End - offset, hit.Tag)),
        ];
        (int, int, Tag)[] expected = FindAt(4096);
        Assert.Equal(6, expected.Length);
        for (int offset = Finder.PassageBytes - Note.Length; offset <= Finder.PassageBytes; offset++)
            Assert.Equal(expected, FindAt(offset));
    }

    [Fact]
    public void Nothing_is_allocated_in_the_steady_state() => AssertNoAllocation(_finder);

    private static void AssertNoAllocation(Finder finder)
    {
        byte[] note = Encoding.UTF8.GetBytes(Note + "Zoë, 93 yo, on 3/14 and June 3-5, PSV 10/5, from Mercy Hospital, 10.0.0.1");
        FindingStore store = new();
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 20; i++)
            {
                store.Clear();
                store.Settle(finder.FindPhi(note, "1"u8, null, store), null);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The least of several rounds, as a regex allocates when another test has borrowed its one spare runner.
        Assert.Equal(0, Enumerable.Range(0, 50).Min(_ => Allocated()));
    }
}
