namespace Deid.Matching.Tests.Patterns;

public class AgeFilterTests
{
    [Theory]
    [InlineData("{Age:92}yo, {Age:93} y/o, {Age:94}-year-old, {Age:101} y.o., {Age:90}+ yrs")]
    [InlineData("A {Age:96}\nyear old; {Age:92.5} years old; {Age:90-95} years of age")]
    [InlineData("Age: {Age:97}, aged {Age:90}, at the age of {Age:103}")]
    [InlineData("{Age:92}F with CHF. Age/sex {Age:98}/F. Also {Age:94} M, {Age:91} WF, {Age:95} woman")]
    [InlineData("{Age:Ninety-two} year old; age {Age:one hundred and one}; a {Age:nonagenarian}")]
    [InlineData("Her {Age:95}th birthday, his {Age:ninetieth} birthday")]
    [InlineData("In her late {Age:90}s, in his {Age:nineties}")]
    [InlineData("Father died at {Age:94}; she is {Age:96}; mother ({Age:92}) is well")]
    [InlineData("Mrs. Lund, {Age:93}, fell. Patient is {Age:91} and walks")]
    [InlineData("He's {Age:91}; she will be {Age:90} in spring; a man of {Age:97}")]
    [InlineData("Aunts aged 88 and {Age:94}. Pt {Age:96}, widowed")]
    [InlineData("Wife Lavonne is {Age:92} and well")]
    [InlineData("Hopes to live to {Age:100}; her uncle made it to {Age:97}")]
    public void Finds_ages_over_89(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("89 yo, age 89, eighty-nine years old")]
    [InlineData("Sats in the 90s, HR 92, sat 95% RA, pt is 94 on RA")]
    [InlineData("Temp 99F, Tmax 101 F, had a 102 F fever, temp of 95 F")]
    [InlineData("Turned 90 degrees, age 100 days, 100 years ago, 90 pack years")]
    [InlineData("Ninety percent stenosis")]
    [InlineData("Glucose is 98, and she is 93 on 2 liters")]
    [InlineData("Sodium, 104, was low; pulse (96)")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
