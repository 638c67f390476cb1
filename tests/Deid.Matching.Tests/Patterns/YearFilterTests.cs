namespace Deid.Matching.Tests.Patterns;

public class YearFilterTests
{
    [Theory]
    [InlineData("MI '{Year:94}, CABG'{Year:02}")]
    public void Finds_years_after_an_apostrophe(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("CABG {Doubt:2003}, MI {Doubt:94}, CVA {Doubt:98}', on the {Doubt:14th}")]
    [InlineData("Served {Doubt:1968}-{Doubt:72}; stents {Doubt:99}, {Doubt:03} and {Doubt:09}; CABG{Doubt:97}")]
    public void Leaves_other_years_to_the_model(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("Height 5'10, HR in 80's, 2000 ml, 0.1995")]
    [InlineData("Quit 20 years ago, stent 90%, in 30 min")]
    [InlineData("I/O 1980/2750, then 850/2010, net +1965")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
