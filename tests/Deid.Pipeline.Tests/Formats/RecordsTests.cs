using Deid.Pipeline.Batches;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Formats;

public sealed class RecordsTests
{
    private const string Good = "START_OF_RECORD=9||||9||||\nfine\n||||END_OF_RECORD\n";
    private static readonly Scrubbing Records = new("notes.text");

    [Theory]
    [InlineData("START_OF_RECORD=1||||1||||\nDr. Okoro\n", "has no ||||END_OF_RECORD")]
    [InlineData("START_OF_RECORD=1||||1||||\nDr. Okoro\n" + Good, "next START_OF_RECORD= header (line 6)")]
    [InlineData("Dr. Okoro\n||||END_OF_RECORD\n", "no START_OF_RECORD= header")]
    [InlineData("START_OF_RECORD=1||||1||||02/30/2019||||\nDr. Okoro\n||||END_OF_RECORD\n", "impossible")]
    [InlineData("START_OF_RECORD=1||||1||||25/03/2019||||\nDr. Okoro\n||||END_OF_RECORD\n", "--date-order dmy")]
    [InlineData("START_OF_RECORD=1||||1||||Dr. Okoro\n||||END_OF_RECORD\n", "date")]
    [InlineData("START_OF_RECORD=1||||1||||03/04/2019||||Dr. Okoro\n||||END_OF_RECORD\n", "nothing after it")]
    [InlineData("START_OF_RECORD=1||||Dr. Okoro\n||||END_OF_RECORD\n", "the header is not")]
    public void A_malformed_record_is_named_by_line_and_cause_or_set_aside_whole(string bad, string cause)
    {
        string message = Records.Failure(Good + bad);
        Assert.StartsWith("notes.text, line 4: ", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("Okoro", message);

        Scrubbed skipped = Records.Skipping.Run(Good + bad + Good);
        Assert.Equal(bad.Replace(Good, ""), System.Text.Encoding.UTF8.GetString(skipped.Rejects));
        Assert.Equal("", skipped.Text.Replace(Good, ""));
        Assert.Equal(1, skipped.Counts[Counter.Skipped]);
    }

    [Fact]
    public void A_file_without_any_header_is_refused() =>
        Assert.Contains("line 2: there is no START", Records.Failure("\nDr. Okoro\n"));

    [Fact]
    public void Text_outside_records_is_left_out_with_its_line()
    {
        Scrubbed result = Records.Run("Export for Okoro\n" + Good + "\nOkoro again\n" + Good.TrimEnd() + " Okoro\n");
        Assert.Equal(Good + Good.TrimEnd(), result.Text.TrimEnd());
        Assert.Equal([1, 6, 9], result.Warnings.Select(warning => warning["notes.text, line ".Length] - '0'));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Every_byte_outside_findings_stays_and_the_end_marker_line_is_scanned(string end)
    {
        string input = $"{end}start_of_record=p 1||||a-7||||{end}x{end}{end}Dr. Okoro||||End_Of_Record{end}{end}";
        Scrubbed result = Records.Run(input);
        Assert.Equal(input.Replace("Dr. Okoro", Okoro), result.Text);
        Assert.StartsWith($$"""{"id":"a-7","patient_id":"p 1","spans":[{"start":{{5 + (2 * end.Length)}},""", result.Spans);
    }

    [Theory]
    [InlineData("03/04/2019||||")]
    [InlineData("3/4/19||||")]
    [InlineData("2019-03-04")]
    [InlineData(" 4 Mar 2019 ||||")]
    [InlineData("04.03.2019||||")]
    public void A_header_date_in_any_spelling_is_shifted_or_left_out(string date)
    {
        string input = $"START_OF_RECORD=1||||2||||{date}\n||||END_OF_RECORD";
        Assert.StartsWith("START_OF_RECORD=1||||2||||08/17/2024||||\n", (Records with { Settings = Shifting }).Run(input).Text);
        Assert.StartsWith("START_OF_RECORD=1||||2||||\n", Records.Run(input).Text);
    }
}
