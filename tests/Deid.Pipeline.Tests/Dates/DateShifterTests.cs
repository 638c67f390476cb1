using System.Globalization;
using System.Text;
using CsCheck;
using Deid.Matching.Findings;
using Deid.Pipeline.Dates;

namespace Deid.Pipeline.Tests.Dates;

public sealed class DateShifterTests
{
    private const string Seed = "0000000000001";
    private static readonly DateShifter Shifter = new(new(2000, 1, 1), 30);
    private static readonly DateOnly Record = new(2019, 3, 4);
    private static readonly Gen<DateOnly> AnyDay = Gen.Int[0, 30_000].Select(new DateOnly(1935, 1, 1).AddDays);

    [Theory]
    [InlineData("12/30/2018", "Date", "[**2024-06-14**]")]
    [InlineData("3/2", "Date", "[**08-15**]")]
    [InlineData("March 2017", "Date", "[**2022-08-15**]")]
    [InlineData("1998", "Year", "[**2003**]")]
    [InlineData("02", "Year", "[**07**]")]
    [InlineData("3/1-3", "DateRange", "[**08-14**]-[**08-16**]")]
    [InlineData("30-Dec-18", "Date", "[**2024-06-14**]")]
    [InlineData("2018-12-30T06:45Z", "Date", "[**2024-06-14**]")]
    [InlineData("March", "Date", null)]
    public void Classic_forms_are_those_of_deid_1_1(string text, string tag, string? expected) =>
        Assert.Equal(expected, Shift(text, 1993, Enum.Parse<Tag>(tag), DateStyle.Classic));

    [Theory]
    [InlineData("Oct 3rd, 2018", "Sep 27th, 2006", "[**2006-09-27**]")]
    [InlineData("10/3", "9/27", "[**09-27**]")]
    [InlineData("March 5-9, 2019", "February 27-March 3, 2007", "[**2007-02-27**]-[**2007-03-03**]")]
    [InlineData("March 2017", "March 2005", "[**2005-03**]")]
    [InlineData("1998", "1986", "[**1986**]")]
    [InlineData("1925", null, null)]
    public void A_secret_offset_keeps_the_precision(string text, string? asWritten, string? bracketed) =>
        Assert.Equal((asWritten, bracketed), (Shift(text, -4389), Shift(text, -4389, style: DateStyle.Bracketed)));

    [Theory]
    [InlineData("Oct 3rd, 2018", "Nov 1st, 2019")]
    [InlineData("OCTOBER 4TH 2018", "NOVEMBER 2ND 2019")]
    [InlineData("sept. 14", "oct. 13")]
    [InlineData("the 3rd of March", "the 31st of March")]
    [InlineData("10/3", "11/1")]
    [InlineData("10/03/18", "11/01/19")]
    [InlineData("12.10.2018", "01.08.2020")]
    [InlineData("25/12/2018", "23/01/2020")]
    [InlineData("2018/1/5", "2019/2/3")]
    [InlineData("20181003", "20191101")]
    [InlineData("10032018", "11012019")]
    [InlineData("20181003064500", "20191101064500")]
    [InlineData("2018-10-03T06:45Z", "2019-11-01T06:45Z")]
    [InlineData("2018-10-03 06:45:10.123-05:00", "2019-11-01 06:45:10.123-05:00")]
    [InlineData("10/3/2018 6:45 PM", "11/1/2019 6:45 PM")]
    [InlineData("10/3/2018 2019", "11/1/2019 2019")]
    [InlineData("10/3/18:06:45", "11/1/19:06:45")]
    [InlineData("10-May-18", "08-Jun-19")]
    [InlineData("May 10", "June 7")]
    [InlineData("14NOV2018", "13DEC2019")]
    [InlineData("14NOV2018:06:45:00", "13DEC2019:06:45:00")]
    [InlineData("March 2017", "April 2018")]
    [InlineData("3/2019", "4/2020")]
    [InlineData("3/98", "4/99")]
    [InlineData("Nov \u201918", "Dec \u201919")]
    [InlineData("March", "April")]
    [InlineData("1998", "1999")]
    [InlineData("March\r\n  3,\u00A02018", "April\r\n  1,\u00A02019")]
    [InlineData("2018\u201110\u201103", "2019\u201111\u201101")]
    public void A_date_keeps_its_form(string text, string expected) => Assert.Equal(expected, Shift(text, 394));

    [Theory]
    [InlineData("March 3-5, 2019", 7, "March 10-12, 2019")]
    [InlineData("March 3-5, 2019", 28, "March 31-April 2, 2019")]
    [InlineData("March 3\u20135, 2019", -63, "December 30, 2018\u2013January 1, 2019")]
    [InlineData("3/1-4", 28, "3/29-4/1")]
    [InlineData("3/1-14", 7, "3/8-21")]
    [InlineData("3/1-4/2019", 28, "3/29-4/1/2019")]
    [InlineData("3rd to 5th of March 2019", 28, "31st of March to 2nd of April 2019")]
    [InlineData("12/30-1/2", 7, "1/6-1/9")]
    [InlineData("Dec 30 - Jan 2, 2019", 7, "Jan 6 - Jan 9, 2019")]
    [InlineData("March-April 2017", 275, "December 2017-January 2018")]
    [InlineData("2003-05", 728, "2005-07")]
    public void A_range_repeats_what_its_ends_no_longer_share(string text, int offset, string expected) =>
        Assert.Equal(expected, Shift(text, offset, Tag.DateRange));

    [Theory]
    [InlineData("Christmas", 394)]
    [InlineData("Christmas 2018", 394)]
    [InlineData("the 3rd", 394)]
    [InlineData("14", 394)]
    [InlineData("1990s", 394)]
    [InlineData("2/30/2018", 394)]
    [InlineData("13/13/2018", 394)]
    [InlineData("March 5-3", 394)]
    [InlineData("3/4/2018 Okoro", 394)]
    [InlineData("3/4/2018 06:45 3/5/2018", 394)]
    [InlineData("14OCT18:06:45:00x", 394)]
    [InlineData("", 394)]
    [InlineData("3/4/2018", 0)]
    [InlineData("3/4/2018", int.MaxValue)]
    [InlineData("3/4/2018", -400_000)]
    [InlineData("1998", 30)]
    [InlineData("March", 364)]
    [InlineData("6/2", 366)]
    public void What_is_unreadable_out_of_range_or_unchanged_is_refused(string text, int offset) =>
        Assert.Null(Shift(text, offset));

    [Fact]
    public void A_holiday_is_refused_even_when_it_is_spelt_as_a_date() => Assert.Null(Shift("4th of July", 394, Tag.Holiday));

    [Theory]
    [InlineData("3/4/1929", null)]
    [InlineData("3/5/1929", "3/12/1929")]
    [InlineData("3/4/25", null)]
    [InlineData("3/4/55", "3/11/55")]
    [InlineData("3/1/19", "3/8/19")]
    public void A_birth_date_that_shows_an_age_over_89_is_refused(string text, string? expected) =>
        Assert.Equal(expected, Shift(text, 7, Tag.BirthDate));

    [Fact]
    public void A_date_without_a_year_takes_the_nearest()
    {
        Assert.Equal("02/29", Shift("12/30", 61, record: new(2020, 1, 2)));
        Assert.Equal("03/01", Shift("12/30", 61, record: new(2020, 12, 2)));
        Assert.Equal("3/7", Shift("2/29", 7));
    }

    [Fact]
    public void Every_spelling_moves_by_exactly_the_offset()
    {
        Gen<string> formats = Gen.OneOf(
            "MM/dd/yyyy", "yyyy-MM-dd", "yyyyMMdd", "dd-MMM-yyyy", "ddMMMyyyy", "M/d/yyyy", "MMMM d, yyyy", "d MMMM yyyy",
            "yyyy-MM-dd'T06:45Z'");
        Gen.Select(AnyDay, Gen.Int[-20_000, 20_000].Where(days => days != 0), formats).Sample((day, offset, format) =>
        {
            string shifted = Shift(day.ToString(format, CultureInfo.InvariantCulture), offset, record: day)!;
            Assert.Equal(day.AddDays(offset), DateOnly.FromDateTime(DateTime.ParseExact(
                shifted, format, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal)));
            Assert.True(DateReader.TryReadDay(Encoding.UTF8.GetBytes(shifted), 30, out DateOnly read));
            Assert.Equal(day.AddDays(offset), read);
        }, seed: Seed, iter: 3000, threads: 1);
    }

    [Fact]
    public void Any_text_is_changed_or_refused()
    {
        Gen<string> pieces = Gen.OneOf(
            "3", "12", "29", "02", "98", "2019", "9999", "1000", "20181003", "May", "Sept", "rd", "/", "-", "-", " ", ", ",
            "'", " to ", "T", "06:45", "\u2013");
        Gen<Tag> tags = Gen.OneOf(Tag.Date, Tag.DateRange, Tag.Year, Tag.BirthDate);
        Gen.Select(pieces.Array[1, 9], Gen.Int[-5000, 5000], tags, Gen.Enum<DateStyle>()).Sample(
            (text, offset, tag, style) => Shift(string.Concat(text), offset, tag, style) != string.Concat(text),
            seed: Seed, iter: 50_000, threads: 1);
    }

    private static string? Shift(string text, int offset, Tag tag = Tag.Date, DateStyle style = DateStyle.AsWritten,
        DateOnly? record = null)
    {
        Span<byte> output = stackalloc byte[DateShifter.MaxOutputLength];
        return Shifter.TryShift(Encoding.UTF8.GetBytes(text), tag, offset, record ?? Record, style, output, out int written)
            ? Encoding.UTF8.GetString(output[..written])
            : null;
    }
}
