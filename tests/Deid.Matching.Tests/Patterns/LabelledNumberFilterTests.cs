namespace Deid.Matching.Tests.Patterns;

public class LabelledNumberFilterTests
{
    [Theory]
    [InlineData("MRN {RecordNumber:4471902}, MRN:{RecordNumber:00-44-71}, MRN{RecordNumber:4471902}")]
    [InlineData("Medical record number is\n{RecordNumber:A447190}.")]
    [InlineData("MR# {RecordNumber:447-19-02} and MRN {RecordNumber:1204}")]
    [InlineData("NHS no. {RecordNumber:943 476 5919}")]
    [InlineData("Unit No: {UnitNumber:5520913}")]
    [InlineData("SSN {Ssn:987654320}; social security number {Ssn:987 65 4320}")]
    [InlineData("SSN last 4: {Ssn:1234}; SSN ending in {Ssn:0042}; SSN {Ssn:XXX-XX-1234}")]
    [InlineData("Acct #{AccountNumber:77120}, CSN {AccountNumber:100234981}")]
    [InlineData("Policy no. {PlanNumber:XJ-2210-B}; member ID {PlanNumber:ZGP 884120}")]
    [InlineData("Medicare {PlanNumber:1EG4-TE5-MK73}, group # {PlanNumber:4410}")]
    [InlineData("Driver's license {LicenseNumber:S530-4412-7781}, passport {LicenseNumber:X4471902}")]
    [InlineData("NPI {ProviderNumber:1234567893}, DEA {ProviderNumber:BL4471902}")]
    [InlineData("Accession {AccessionNumber:S19-04471}")]
    [InlineData("Pacer serial number {DeviceNumber:PJN447190H}, SN: {DeviceNumber:77A-41902}")]
    [InlineData("VIN {VehicleNumber:1HGCM82633A004352}")]
    [InlineData("License plate {VehicleNumber:7KXT482}, plate {VehicleNumber:KXT 482}, plate {VehicleNumber:482 KXT}")]
    [InlineData("Confirmation code {OtherNumber:QX7-4419}")]
    [InlineData("MRN {RecordNumber:4471902} 67 yo man")]
    [InlineData("Pt ID {OtherNumber:4471}; plate {VehicleNumber:KXT\n482}")]
    public void Finds_a_code_after_its_label(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("Serial troponins q6h, serial 12-lead, serial CK 1200")]
    [InlineData("Plan 1400 extubation; unit 2 of 3; code 1430")]
    [InlineData("CPT code 99291, ICD-10 code E11.65, billing code 99213")]
    [InlineData("MR 2+, ID following, group 500-1000")]
    [InlineData("Plan 25000 units; plate 3.5 mm; tibial plate 120 mm")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
