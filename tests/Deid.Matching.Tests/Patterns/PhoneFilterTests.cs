namespace Deid.Matching.Tests.Patterns;

public class PhoneFilterTests
{
    [Theory]
    [InlineData("{Phone:(617) 555-0142}, {Phone:617.555.0142}, {Phone:617 555 0142}, {Phone:6175550142}")]
    [InlineData("Wife{Phone:617-555-0142}cell or {Phone:1-800-555-0142} or {Phone:(617)555-0142}")]
    [InlineData("Son {Phone:617-555-\n0142} or {Phone:(617)\n555-0142}")]
    [InlineData("Son {Phone:617 - 555 - 0142} or {Phone:617/555-0142}")]
    [InlineData("Fax {Phone:617-555-0142/0143}")]
    [InlineData("{Phone:+1 (617) 555-0142} x{Phone:12}; {Phone:617-555-0142} ext. {Phone:7}")]
    [InlineData("Abroad {Phone:+44 (0)20 7946 0381}, {Phone:+33 6 39 98 12 34}, {Phone:+4930901820}")]
    [InlineData("Aunt {Phone:020 7946 0381}, {Phone:0161 496 0382}, {Phone:07700 900123}")]
    [InlineData("Aunt {Phone:0491 570 156} or {Phone:(02) 5550 1234}")]
    [InlineData("Dial {Phone:011 44 20 7946 0381}")]
    [InlineData("Tel {Phone:06 39 98 12 34}")]
    [InlineData("Call {Phone:555-1420} or try {Phone:555-0142}")]
    [InlineData("Pager {Pager:48213}, pgr #{Pager:4821}, beeper number {Pager:4-8213}")]
    [InlineData("Lab at ext {Phone:4412} or x{Phone:54412}")]
    [InlineData("Maybe {Doubt:555-1423}")]
    [InlineData("Vascular lab {Phone:4-7255}; fellow {Phone:91104}; pain service p{Phone:7246}")]
    [InlineData("Desk (ext. {Phone:214}), voicemail {Phone:4024}, line {Phone:1 866 555 0140}")]
    [InlineData("Tel. {Phone:030/901820}; pager: {Pager:4-821}; dial {Phone:011 44 20 7946\n0381}")]
    public void Finds_numbers(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("TV 500-1000, UO 250-1500 ml, net +1200 800 1500")]
    [InlineData("Knee ext 120, page 2, AC 12x1000, call 1400")]
    [InlineData("0400 120 110, 0800 100 1200")]
    [InlineData("Gabapentin 300-600-1200 mg")]
    [InlineData("Home 1400-1600, BP 120/80 110/70")]
    [InlineData("Shift 7-1530, 2-1000 ml, RN gave 12500 units")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
