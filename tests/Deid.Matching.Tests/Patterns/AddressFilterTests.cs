namespace Deid.Matching.Tests.Patterns;

public class AddressFilterTests
{
    [Theory]
    [InlineData("Lives at {StreetAddress:48 Larkspur Lane} alone")]
    [InlineData("Home: {StreetAddress:1420 N. Quimby St., Apt 4B}")]
    [InlineData("Lives at {StreetAddress:12B Alder Ave #3}, {Zipcode:04736}")]
    [InlineData("Lives at {StreetAddress:310 West 42nd\nStreet, Suite 900, Floor 9}")]
    [InlineData("Lives at {StreetAddress:12 1/2 Alder Road} or {StreetAddress:41-15 31st Avenue}")]
    [InlineData("Lives at {StreetAddress:900 Quimby Blvd NW} or {StreetAddress:4410 County Road 12}")]
    [InlineData("Lives at {StreetAddress:1200 Broadway} or {StreetAddress:77 Calle Luna}")]
    [InlineData("Found in {StreetAddress:apt 4B}, then {StreetAddress:apartment #12}, then {StreetAddress:Apt. 7}.")]
    [InlineData("{PoBox:PO Box 412}; {PoBox:P.O. Box #77}; {PoBox:Post Office Box 9}; {PoBox:PMB 310}")]
    [InlineData("{PoBox:RR 2 Box 45A}; {PoBox:Rural Route 3, Box 12}; {PoBox:HC 61 Box 30}")]
    [InlineData("Caribou, ME {Zipcode:04736}; Maine {Zipcode:04736}; zip code {Zipcode:04736}")]
    [InlineData("Postal code: {Zipcode:04736}")]
    [InlineData("Postcode {Zipcode:SW1A 1AA}; Manchester {Zipcode:M14 5RT}")]
    [InlineData("Ottawa, ON {Zipcode:K1A 0B1}")]
    [InlineData("Crash on {StreetAddress:Hwy 49}, off {StreetAddress:Route 9}, by {StreetAddress:county road 41}")]
    [InlineData("Fire on {StreetAddress:E 183rd St} near {StreetAddress:5th Avenue}")]
    [InlineData("{StreetAddress:45 Martin Luther King Jr. Blvd}; {StreetAddress:N4512 Alder Rd}")]
    [InlineData("{StreetAddress:Flat 3, 18 Prospect Street}; {StreetAddress:4410 County Road\n12}")]
    public void Finds_addresses(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("2 mm ST depression, 1 chest CT, 5 beat run, 3 way foley")]
    [InlineData("Denies 2 other street drugs; 1 box 4x4 gauze")]
    [InlineData("Next apt 1400, apt 2 weeks, apt 3pm, apartment 2 floors up")]
    [InlineData("Stage T2N 0M0, on O2 2LP, given x2 1hr apart")]
    [InlineData("Heparin in 25000 units")]
    [InlineData("2nd ST segment, oral route 2 tabs, 13 mi dirt road, 50g. Camino reading")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
