namespace Deid.Matching.Tests;

/// <summary>Kinds of fault that users of other de-identifiers have reported.</summary>
public class ReportedFaultTests
{
    [Theory]
    [InlineData("Echo per Dr. [Halvorsen]: LA enlarged, RA pressure 8, PA systolic 41, no MS.")]
    [InlineData("Dr. [Adeyemi] notes Child-Pugh B, Mallampati 3, Morse score 45 and a Glasgow Coma Scale of 9.")]
    [InlineData("Social: lives with wife [Marguerite]. Smoked 40 pack-years. One glass of wine a day.")]
    [InlineData("In on [10/02/2016], out on [2016-10-09] with amoxicillin 875 mg.")]
    [InlineData("LABS: TBILI 1.1, ALKPHOS 98. Sputum grew S. aureus. Start semaglutide 0.5 mg and Xarelto 20 mg.")]
    [InlineData("Dr. [Renée] [Peña]-[Gutiérrez] treats her Sjögren syndrome. 38.1 °C, fentanyl 25 µg.")]
    [InlineData("Steroids given [2021-01-04]-[2021-01-11] with relief.")]
    [InlineData("SLEPT WELL. [DOROTHY] [NAKAMURA] CALLED FOR UPDATE. WILL WEAN LEVO.")]
    [InlineData("Copies to [p.ng@example.com] [lu_v@example.org] [k9@example.net] please.")]
    [InlineData("Resident ([Wojcik]) notified; orders per [Wojcik]/renal. Regards,[Wojcik].")]
    [InlineData("SSN [123-45-6789] or [078-05-1120]. Potassium 4.1.")]
    [InlineData("Drawn [2020-02-03T23:10:00Z], resulted [2020-02-04T01:15:09+01:00]. INR 2.2.")]
    [InlineData("Niece is on [+353 1 555 0142] or [+61491570156]. Balance +420 mL.")]
    [InlineData("Alerts go to [207-555-0142@text.example.net] nightly; hold digoxin.")]
    [InlineData("Thanks 🙏🙏🙏 ring [207-555-0177] after lunch.")]
    [InlineData("Cre\u0300me bru\u0302le\u0301e eaten.      \r\n\r\nMRN:     [7730215] resting.")]
    [InlineData("Drain in [02/28/2020], out [02/29/2020].")]
    [InlineData("Hurt [Jun 2nd, 2017]; X-ray [06.04.2017]; seen [21-Jul-17]. Takes 7.5 mg.")]
    public void Removes_the_identifiers_and_nothing_else(string expected) =>
        Assert.Equal(expected, Notes.Default.Bracket(expected.Replace("[", "").Replace("]", "")));

    [Theory]
    [InlineData(".")]
    [InlineData("a.")]
    [InlineData("a@")]
    [InlineData("1:")]
    [InlineData("1-")]
    [InlineData("7")]
    [InlineData("x")]
    [InlineData("www.")]
    [InlineData("MRN ")]
    [InlineData("Resting quietly, no distress. ")]
    public void Finds_an_identifier_after_a_very_long_run(string piece)
    {
        string run = string.Concat(Enumerable.Repeat(piece, 140_000 / piece.Length));
        Assert.EndsWith("Call [207-555-0142].", Notes.Default.Bracket(run + "\n\nCall 207-555-0142."));
    }
}
