using System.Text;
using Deid.Matching.Settings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Settings;

namespace Deid.Pipeline.Tests.Formats;

/// <summary>Damaged input gives a clean refusal or a run that accounts for every record, never a crash.</summary>
public sealed class MutationTests
{
    private static readonly byte[] Troublemakers = [.. "\"\"\"\\,,\t\n\n\r|||={}[]:0/ u"u8, 0, 0xFF, 0xC3];

    [Theory]
    [InlineData("text")]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("jsonl")]
    public void A_damaged_archive_gives_the_same_result_wherever_it_is_cut(string extension)
    {
        Random random = new(11);
        Scrubbing run = new Scrubbing("a." + extension) { Settings = Scrubbing.Shifting }.Skipping;
        int withBadRecords = 0;
        for (int round = 0; round < 150; round++)
        {
            byte[] input = Mutate(InventedNotes.As(extension, InventedNotes.Make(5, round)), random,
                from: extension.EndsWith("sv", StringComparison.Ordinal) ? 29 : 0);
            Scrubbed whole = run.Run(input), cut = run.InChunksOf(random.Next(1, 200)).Run(input);
            Assert.Equal((whole.Text, whole.Spans), (cut.Text, cut.Spans));
            Assert.Equal(whole.Rejects, cut.Rejects);
            Assert.Equal(whole.Counts[Counter.Read], whole.Spans.Count('\n') + whole.Counts[Counter.Skipped]);
            Assert.DoesNotContain(whole.Warnings, warning => warning.Contains("Okoro") || warning.Contains("555"));
            withBadRecords += whole.Counts[Counter.Skipped] > 0 ? 1 : 0;

            // What was written is sound in its own format.
            Assert.Equal(whole.Counts[Counter.Written], (run with { Options = new() }).Run(whole.Bytes).Counts[Counter.Written]);
        }

        Assert.InRange(withBadRecords, 20, 149);
    }

    [Theory]
    [InlineData("config", "Date offset = 12\nDate Default = 01/02/2003 # x\nName filter = y\n")]
    [InlineData("shift", "PID||||DAYS\n1||||12\n2||||-7\n")]
    [InlineData("names", "1||||Ann Marie||||Okoro\n2||||Bo||||Li\n")]
    [InlineData("known", "patient_id,type,value\n1,name,\"Okoro, Ann\"\n2,phone,617-555-0142\n")]
    public void A_damaged_settings_file_is_read_or_refused_by_name(string kind, string text)
    {
        Random random = new(12);
        int refused = 0;
        for (int round = 0; round < 1000; round++)
        {
            byte[] file = Text.TextEncoding.ToUtf8(Mutate(Encoding.UTF8.GetBytes(text), random, 0)).ToArray();
            Exception? error = Record.Exception(kind switch
            {
                "config" => () => ConfigFile.Parse(file, kind),
                "shift" => () => new ShiftTable().Add(file, kind),
                "names" => () => KnownPatientFiles.AddNames(file, kind, new KnownPatients()),
                _ => (Action)(() => KnownPatientFiles.AddIdentifiers(file, kind, new KnownPatients())),
            });
            if (error is null)
                continue;
            Assert.StartsWith(kind, Assert.IsType<InputException>(error).Message);
            Assert.DoesNotContain("Okoro", error.Message);
            refused++;
        }

        Assert.InRange(refused, 100, 999);
    }

    private static byte[] Mutate(byte[] input, Random random, int from)
    {
        List<byte> bytes = [.. input];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > from; changes--)
        {
            int at = random.Next(from, bytes.Count), length = Math.Min(random.Next(1, 30), bytes.Count - at);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1:
                    bytes.InsertRange(random.Next(from, bytes.Count), bytes.GetRange(at, length));
                    break;
                case 2:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes.Insert(at, Troublemakers[random.Next(Troublemakers.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }
}
