using System.Text;
using CsCheck;
using Deid.Pipeline.Text;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Formats;

public sealed class EncodingTests
{
    private const string Note = "“Café” 37°C – Dr. Núñez aware, fiancé called. Call 617-555-0142.";

    public static TheoryData<string, string, bool> Cases()
    {
        TheoryData<string, string, bool> cases = [];
        foreach (string extension in (string[])["text", "csv", "txt"])
        {
            foreach (string encoding in (string[])["utf-8", "utf-16", "utf-16BE", "utf-32", "windows-1252"])
            {
                cases.Add(extension, encoding, false);
                cases.Add(extension, encoding, true);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_output_is_the_clean_one_in_the_encoding_of_the_input(string extension, string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Encode(string text) => [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        string input = extension == "txt"
            ? Note
            : Encoding.UTF8.GetString(InventedNotes.As(extension, [new(1, 1, new(2019, 3, 4), Note)]));
        Scrubbed clean = new Scrubbing("a." + extension).Run(input), other = new Scrubbing("a." + extension).Run(Encode(input));
        Assert.Contains($"– {Okoro} aware", clean.Text);
        Assert.Equal(Encode(clean.Text), other.Bytes);
        Assert.Equal(clean.Spans, other.Spans);
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        Encoding central = CodePagesEncodingProvider.Instance.GetEncoding(1250)!;
        Scrubbed result =
            new Scrubbing("a.txt") { Options = new() { Encoding = "windows-1250" } }.Run(central.GetBytes("ř Dr. Dvořák aware"));
        Assert.Equal(central.GetBytes($"ř {Okoro} aware"), result.Bytes);
    }

    [Theory]
    [InlineData("Seen by Dr. ", "Okoro", " today.")]
    [InlineData("Spoke with daughter ", "Jennifer", " today.")]
    [InlineData("Call ", "617-555-0142", " today.")]
    [InlineData("Admitted on ", "12/30/2018", " with sepsis.")]
    public void A_stray_byte_hides_no_identifier_beside_it(string before, string identifier, string after)
    {
        foreach (char stray in "\u0080\u0081\u00A0\u00C3\u00E9\u00F0\u00FF")
        {
            string[] texts =
            [
                before + stray + identifier + after, before + identifier + stray + after,
                before.TrimEnd() + stray + identifier + after, before + identifier + stray + after.TrimStart(),
            ];
            Assert.All(texts, text =>
                Assert.DoesNotContain(identifier, new Scrubbing("a.txt").Run(Encoding.Latin1.GetBytes(text)).Text));
        }
    }

    [Fact]
    public void Offsets_map_back_from_the_repaired_text() =>
        Gen.String[Gen.Char["A \xC3\xA9\xE2\x80\x99\xFF"], 0, 12].Select(Encoding.Latin1.GetBytes).Sample(bytes =>
    {
        OffsetWalker back = new(bytes), count = new(bytes);
        int repaired = 0, codePoints = 0;
        foreach (Rune rune in MixedText.AsString(bytes).EnumerateRunes())
            Assert.Equal(++codePoints, count.ToCodePoints(back.FromRepaired(repaired += rune.Utf8SequenceLength)));
        Assert.Equal(bytes.Length, back.FromRepaired(repaired));
    }, seed: "0000000000c1", iter: 3000, threads: 1);

    [Theory]
    [InlineData(Compression.Gzip)]
    [InlineData(Compression.Zstd)]
    internal void Compressed_input_is_read_across_members_and_refused_at_every_truncation(Compression compression)
    {
        byte[] Pack(string text) => Compressions.Pack(Encoding.UTF8.GetBytes(text), compression, new()).ToArray();
        byte[] first = Pack("id,text\n1,Dr. "), all = [.. first, .. Pack("Okoro\n")];
        Scrubbing run = new("a.csv.gz");
        Assert.Equal($"id,text\n1,{Okoro}\n", run.Run(all).Text);
        foreach (int length in Enumerable.Range(0, all.Length).Except([first.Length, first.Length + 1]))
            Assert.Contains("truncated", Assert.Throws<InputException>(() => run.Run(all[..length])).Message);
    }

    [Theory]
    [InlineData("START_OF_RECORD=1||||1||||\nDr. Okoro\n||||END_OF_RECORD", "\"1\"")]
    [InlineData(" {\"patient_id\":2,\"text\":\"Dr. Okoro\"}", "\"2\"")]
    [InlineData("subject_id;text\n3;Dr. Okoro", "\"3\"")]
    [InlineData("Dr. Okoro sent a\ntext, then left", "null")]
    public void The_content_tells_the_format(string input, string patient)
    {
        Scrubbed result = new Scrubbing("export").Run(input);
        Assert.Equal(input.Replace("Dr. Okoro", Okoro).Trim(), result.Text);
        Assert.Contains($"\"patient_id\":{patient}", result.Spans);
    }

    [Fact]
    public void A_document_that_is_not_plain_text_is_refused() =>
        Assert.Contains("not plain text", new Scrubbing("a.txt").Failure("%PDF-1.7 (Ok)Tj (oro)Tj"));
}
