using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Deid.Matching.Findings;
using Deid.Pipeline.Dates;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Surrogates.Keys;

namespace Deid.Pipeline.Tests.Surrogates;

public sealed class SurrogateWriterTests : SurrogateFixture
{
    private static readonly DateShifter Shifter = new(new(2000, 1, 1), 30);

    [Theory]
    [InlineData("Phone", "(617) 555-0142", @"^\([2-9]\d\d\) 555-01\d\d$")]
    [InlineData("Phone", "555\u20110142", @"^555\u201101\d\d$")]
    [InlineData("Pager", "16177262000", @"^1\d{3}55501\d\d$")]
    [InlineData("Phone", "+44 (0)20 7123 4567", @"^\+44 \(0\)20 7946 0\d{3}$")]
    [InlineData("Ssn", "923-45-6789", @"^9\d\d-[0-4]\d-\d{4}$")]
    [InlineData("Email", "m_okoro@example.com", @"^[a-z]_[a-z]+@example\.(com|org|net)$")]
    [InlineData("Url", "HTTP://MERCY.ORG/A", @"^HTTP://[A-Z]+\.EXAMPLE\.(COM|ORG|NET)/[A-Z\d]{8}$")]
    [InlineData("Ip", "192.0.2.7", @"^(192\.0\.2|198\.51\.100|203\.0\.113)\.\d+$")]
    [InlineData("Ip", "::ffff:10.0.0.1", "^2001:db8::[0-9a-f:]+$")]
    [InlineData("Hospital", "Fairview Medical Center", "^[A-Z][a-z]+ Medical Center$")]
    [InlineData("StreetAddress", "12 Center Street", @"^[1-9]\d (?!Center)[A-Z][a-z]+ Street$")]
    [InlineData("Location", "Fairfield", "^[A-Z][a-z]+$")]
    [InlineData("Zipcode", "NE 68102", @"^(?!NE)[A-Z]{2} \d{5}$")]
    public void Every_patient_gets_the_form_and_never_the_original(string tag, string text, string pattern)
    {
        Regex form = new(pattern);
        for (int patient = 0; patient < 3000; patient++)
        {
            string? surrogate = Replace(text, Enum.Parse<Tag>(tag), $"{patient}");
            Assert.Matches(form, surrogate);
            Assert.NotEqual(text, surrogate);
        }
    }

    [Fact]
    public void A_number_keeps_its_form_and_is_the_same_however_it_is_punctuated() =>
        Gen.Select(Patients, Gen.Char['0', '9'], Gen.String[Gen.Char["0189AZaz-/ "], 0, 40]).Sample((patient, first, rest) =>
        {
            string number = first + rest;
            string surrogate = Replace(number, Tag.RecordNumber, patient)!;
            Assert.NotEqual(number, surrogate);
            Assert.Equal(number.Select(KindOf), surrogate.Select(KindOf));
            Assert.Equal(Bare(surrogate), Replace(Bare(number), Tag.AccountNumber, patient));
        }, seed: Seed, iter: 3000, threads: 1);

    [Theory]
    [InlineData("Ethnicity", "Haitian")]
    [InlineData("KnownIdentifier", "X17")]
    [InlineData("FirstCustom", "X17")]
    [InlineData("Holiday", "Easter")]
    [InlineData("RecordNumber", "12\u0663\u0664")]
    [InlineData("RecordNumber", "Ж1234")]
    [InlineData("AnyName", "...")]
    public void What_has_no_surrogate_is_refused(string tag, string text) => Assert.Null(Replace(text, Enum.Parse<Tag>(tag)));

    [Fact]
    public void No_word_or_number_of_any_text_survives_under_any_tag()
    {
        Gen<string> pieces = Gen.OneOf(
            "Qzvjk", "90817263", "Ⱥ", "Ω", "ž", "a", "5", "th", " ", " ", "-", ".", "'s", "@", "/", ":", "+", "x", "\n",
            "\u0301", "\u02BC", "\uFFFD", "www.", " Street", " of ", "Box", "North ", new string('w', 120));
        Gen.Select(Patients, pieces.Array[0, 10], Gen.Enum<Tag>()).Sample((patient, parts, tag) =>
        {
            string text = string.Concat(parts);
            string? surrogate = Replace(text, tag, patient);
            Assert.NotEqual(text, surrogate);
            Assert.DoesNotMatch("Qzvjk|90817263|[ȺΩž]", surrogate ?? "");
        }, seed: Seed, iter: 50_000, threads: 1);
    }

    [Fact]
    public void Another_key_gives_other_surrogates()
    {
        using SurrogateWriter other = new(new SecretKey(new byte[SecretKey.Length]));
        Assert.True(other.TryWrite("7"u8, Tag.RecordNumber, "1234567890"u8, out ReadOnlySpan<byte> surrogate));
        Assert.NotEqual(Replace("1234567890", Tag.RecordNumber), Encoding.UTF8.GetString(surrogate));
    }

    [Fact]
    public void An_offset_is_whole_weeks_keeps_the_season_and_moves_every_day_of_the_year()
    {
        HashSet<int> offsets = [.. Enumerable.Range(0, 5000).Select(patient => Writer.DateOffset(Utf8($"{patient}")))];
        Assert.Equal(180, offsets.Count);
        foreach (int offset in offsets)
        {
            Assert.Equal(0, offset % 7);
            Assert.InRange(Math.Abs(Math.IEEERemainder(offset, 365.2425)), 3, 25);
            for (DateOnly day = new(2017, 1, 1); day.Year < 2021; day = day.AddDays(1))
                Assert.False(day.AddDays(offset).Day == day.Day && day.AddDays(offset).Month == day.Month);
        }
    }

    [Fact]
    public void Nothing_is_allocated_for_a_finding_or_a_patient()
    {
        using IdPseudonyms pseudonyms = new(Key);
        byte[] room = new byte[DateShifter.MaxOutputLength];
        void ReplaceNote(ReadOnlySpan<byte> patient)
        {
            Assert.True(Writer.TryWrite(patient, Tag.AnyName, "María Okoro"u8, out _)
                && Writer.TryWrite(patient, Tag.StreetAddress, "12 Court Street"u8, out _)
                && Writer.TryWrite(patient, Tag.Phone, "617-726-2000"u8, out _)
                && Writer.TryWrite(patient, Tag.Url, "www.mercy.org/a"u8, out _)
                && Writer.TryWrite(patient, Tag.Ip, "fe80::1"u8, out _)
                && Shifter.TryShiftColumn("the 3rd of March 2019"u8, Writer.DateOffset(patient), room, out _)
                && !pseudonyms.Of(IdKind.Patient, patient).IsEmpty);
        }

        ReplaceNote("A-1"u8);
        ReplaceNote("17"u8);
        long before = GC.GetAllocatedBytesForCurrentThread();
        ReplaceNote("B-2"u8);
        ReplaceNote("18"u8);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static char KindOf(char c) => char.IsDigit(c) ? '0' : char.IsUpper(c) ? 'A' : char.IsLower(c) ? 'a' : c;

    private static string Bare(string number) => string.Concat(number.Where(char.IsLetterOrDigit));
}
