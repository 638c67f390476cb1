namespace Deid.Matching.Tests.Patterns;

public class BareNumberFilterTests
{
    [Theory]
    [InlineData("Form gives {Ssn:987-65-4320}, {Ssn:987.65.4320} or {Ssn:987 65 4320}")]
    [InlineData("Form gives {Ssn:987-65-\n4320} or {Ssn:987 - 65 - 4320}")]
    [InlineData("Form gives {OtherNumber:XXX-XX-4320}")]
    [InlineData("Label read {OtherNumber:4471902}, {OtherNumber:K48213} and #{OtherNumber:48213}")]
    [InlineData("Label read {OtherNumber:00447100}")]
    [InlineData("Slides {OtherNumber:SP19-4471} reviewed")]
    [InlineData("Card says {OtherNumber:1EG4-TE5-MK73}")]
    [InlineData("Car {OtherNumber:1HGCM82633A004352} towed")]
    [InlineData("Generator S/N {DeviceNumber:BX4471}")]
    [InlineData("Paid with {AccountNumber:4111 1111 1111 1111}")]
    [InlineData("Mail to {Zipcode:04736-2219}")]
    [InlineData("Veteran, last 4 {Ssn:6621}; intake {OtherNumber:71190452}")]
    [InlineData("Prison # {OtherNumber:BK4471}, coroner no. {OtherNumber:17-0882}, file {OtherNumber:18-02271}")]
    public void Finds_codes_that_no_measurement_resembles(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("Plt 154321, hCG 148213, viral load 482113, 250000 in all")]
    [InlineData("Heparin 25000 units, 1234567 copies, ratio 0.123456")]
    [InlineData("CPT 99291, CPT #93306, SNOMED 44054006, NDC 0002-8215-01, PMID 18652655")]
    [InlineData("ICD-10 S72.001A, S72001A, E11.65, I25.10")]
    [InlineData("Prothrombin G20210A, NM_000059.3 c.68_69delAG, c.20210G>A, chr17:43044295")]
    [InlineData("BRAF V600E, T2N0M0, HLA-B5701, NCT01234567")]
    [InlineData("Turned 0800-1000-1200, 500MGQ6HX10D, 10000-15000")]
    [InlineData("Billed 99213-25, J1100, 36415")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);

    [Fact]
    public void Only_a_lower_case_prefix_makes_a_gene_variant() =>
        PatternCases.CheckAsWritten("Carries rs1801133; label read {OtherNumber:RS1801133}");
}
