using System.Text;
using System.Text.Json;
using CsCheck;
using Deid.Pipeline.Formats.JsonLines;
using Deid.Pipeline.Text;
using static Deid.Pipeline.Tests.Scrubbing;

namespace Deid.Pipeline.Tests.Formats;

public sealed class JsonLinesTests
{
    private static readonly Scrubbing Json = new("notes.jsonl");
    private static readonly string[] Pieces = ["a", "é", "😀", "\"", "\\", "\n", "\u0001", "/", "u"];

    [Fact]
    public void Unescaping_agrees_with_the_framework_and_maps_offsets_back() =>
        Gen.Int[0, Pieces.Length - 1].Select(index => Pieces[index]).Array[0, 12].Sample(parts =>
        {
            byte[] raw = JsonEncodedText.Encode(string.Concat(parts)).EncodedUtf8Bytes.ToArray();
            ByteBuffer room = new();
            Assert.Equal(string.Concat(parts), Encoding.UTF8.GetString(room[JsonStrings.Unescape(raw, room)]));
            string half = string.Concat(parts[..(parts.Length / 2)]);
            Assert.Equal(JsonEncodedText.Encode(half).EncodedUtf8Bytes.Length,
                JsonStrings.RawLength(raw, Encoding.UTF8.GetByteCount(half)));

            room.Clear();
            JsonStrings.Quote(Encoding.UTF8.GetBytes(half), room);
            Assert.Equal(half, JsonDocument.Parse(room.Span.ToArray()).RootElement.GetString());
        }, seed: "0000000000b1", iter: 1000, threads: 1);

    [Fact]
    public void Other_fields_and_escapes_keep_their_bytes_and_offsets_count_code_points()
    {
        const string Line =
            """{ "n": 1.50e3, "Text" : "\ud83d\ude00\ud83d é\nDr. Ok\u006fro\t", "m": {"text": [null]}, "patient_id": 4 }""";
        Scrubbed result = Json.Run(Line + "\r\n\r\n");
        Assert.Equal(Line.Replace("Dr. Ok\\u006fro", Okoro) + "\r\n", result.Text);
        Assert.Equal("""{"id":"1","patient_id":"4","spans":[{"start":9,"end":14,"type":"name","tag":"Last Name (STitle)"}]}"""
            + "\n", result.Spans);
        Assert.Equal(["m", "n", "patient_id"], result.Result.Unscanned);
    }

    [Fact]
    public void A_repeated_or_escaped_key_is_scrubbed_too() =>
        Assert.DoesNotContain("Okoro", Json.Run("""{"text":"Dr. Okoro","t\u0065xt":"Dr. Okoro","text":null}""").Text);

    [Theory]
    [InlineData("""{"text":"Dr. Okoro""", "not valid JSON")]
    [InlineData("""{"text":"a"} Okoro""", "not valid JSON")]
    [InlineData("""{"text":"a"}{"text":"Okoro"}""", "not valid JSON")]
    [InlineData("""["Okoro"]""", "not a JSON object")]
    [InlineData("""{"text":["Dr. Okoro"]}""", "not a string")]
    [InlineData("""{"body":"Dr. Okoro"}""", "--text-column")]
    [InlineData("""{"text":"a","date":"Okoro"}""", "in date, ")]
    public void A_bad_line_is_named_and_not_quoted(string line, string cause)
    {
        string message = Json.Failure("{\"text\":\"a\"}\n" + line);
        Assert.Matches($"^notes.jsonl, line 2: .*{cause}", message);
        Assert.DoesNotContain("Okoro", message);
    }

    [Fact]
    public void A_named_field_that_no_record_has_is_refused() =>
        Assert.Contains("no field named sean",
            (Json with { Options = new() { DateColumns = ["sean"] } }).Failure("""{"text":"a","seen":"2019-03-04"}"""));

    [Fact]
    public void Dates_keep_their_type()
    {
        const string Input = "{\"text\":\"\",\"date\":20190304,\"charttime\":\"2019-03-04\",\"storetime\":null}";
        Assert.Equal(Input.Replace("20190304", "20240817").Replace("2019-03-04", "2024-08-17"),
            (Json with { Settings = Shifting }).Run(Input).Text);
        Assert.Equal(Input.Replace("20190304", "null").Replace("2019-03-04", ""), Json.Run(Input).Text);
    }
}
