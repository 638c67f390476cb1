namespace Deid.Matching.Tests.Patterns;

public class NumericDateFilterTests
{
    [Theory]
    [InlineData("{Date:3/14/2019}, {Date:03-14-2019}, {Date:14.03.2019}, {Date:2019/3/14}, {Date:20190314}")]
    [InlineData("Seen{Date:3/14/2019}at noon")]
    [InlineData("{Date:2019-03-14T06:45:10.5-05:00} and {Date:2019-03-14T06:45Z}")]
    [InlineData("{Date:3 / 14 / 2019}, {Date:03 - 14 - 2019}, {Date:3/ 14/2019}, {Date:14. 3. 2019}")]
    [InlineData("Seen {Date:3/14/\n2019} and {Date:2019-\n03-14}")]
    [InlineData("{Date:3/14/2019}-{Date:3/16/2019}; {Date:2019-03-14}-{Date:2019-03-16}")]
    [InlineData("Away {DateRange:14-16/03/2019}")]
    [InlineData("DOB {BirthDate:3/14/1950}; D.O.B. {BirthDate:3/14/1950}; DOB: {BirthDate:03 14 1950}; born {BirthDate:3-14-50}")]
    public void Finds_whole_dates(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("{Doubt:3/14}, {Doubt:3/14/19}, {Doubt:3-14-19}, {Doubt:3 / 14 / 19}")]
    [InlineData("{Doubt:3/2019}, {Doubt:11/98}, {Doubt:2019-03}, on {Doubt:3-14}")]
    [InlineData("{Doubt:3/1-4}, {Doubt:3/1}-{Doubt:3/4}, {Doubt:3/14-16/2019}")]
    public void Leaves_short_dates_to_the_model(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("BP 120/80, ABG 7.35/12/30, AC 12/500/5/40, PA 45/20")]
    [InlineData("RR 8-12, K 3.14, 1/2 mg, 10/5/40%")]
    [InlineData("Values 8 12 1800, 13/13/13")]
    [InlineData("Hypertensive since 5-6 years, back in 2-3 weeks")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
