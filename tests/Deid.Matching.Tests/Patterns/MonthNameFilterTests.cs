namespace Deid.Matching.Tests.Patterns;

public class MonthNameFilterTests
{
    [Theory]
    [InlineData("{Date:March 14, 2019}; {Date:Mar. 14th}; {Date:14 March 2019}; the {Date:14th of March}")]
    [InlineData("{Date:14-Nov-18}; {Date:14NOV2018}; {Date:Nov-14-18}; {Date:2018-Nov-14}; {Date:2018 Nov 14}")]
    [InlineData("{Date:January 5}; {Date:Sept '98}; {Date:October of 2011}; {Date:May 2019}; {Date:Dec 3 '17}")]
    [InlineData("Seen {Date:March\n14, 2019} and {Date:14\nMarch 2019}")]
    [InlineData("On {Date:March twenty-first}; the {Date:third of June}; {Date:2nd day of April, 2019}")]
    [InlineData("{DateRange:June 3-5}; {DateRange:3-5 June 2019}; {DateRange:June 3rd to 5th, 2019}")]
    [InlineData("{DateRange:June 3, 4 and 7}; {DateRange:3rd and 4th of June}")]
    [InlineData("{Date:June 3} to {Date:July 5}")]
    [InlineData("On {Date:June 3}, 4 stents; on {Date:June 3}, 4 of 6 bottles")]
    [InlineData("Born {BirthDate:June 3, 1950}")]
    [InlineData("Fell {Date:Sept. 3, 98}; on {Date:June 3}, 45 staples")]
    public void Finds_dates(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("{Doubt:May} first need a line; per {Doubt:MAR}; {Doubt:dec} 5 mg; {Doubt:dec 2000}; {Doubt:Jan 5}")]
    public void Leaves_other_meanings_to_the_model(string marked) => PatternCases.Check(marked);
}
