using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Deid.Matching.Findings;
using Deid.Pipeline.Surrogates;
using Deid.Pipeline.Surrogates.Keys;
using Deid.Pipeline.Surrogates.Pools;

namespace Deid.Pipeline.Tests.Surrogates;

/// <summary>Released notes depend on these values. Never update one: a change needs a new version of the scheme.</summary>
public sealed class PinnedVectorTests : SurrogateFixture
{
    [Fact]
    public void SipHash_gives_the_published_vectors()
    {
        Assert.Equal(0x726FDB47DD0E0E31UL, new SipHash(KeyBytes).Of([]));
        Assert.Equal(0xA129CA6149BE45E5UL, new SipHash(KeyBytes).Of(KeyBytes.AsSpan(0, 15)));
    }

    [Fact]
    public void The_key_id_is_pinned() => Assert.Equal("1469acf3b9351873", Key.Id);

    [Theory]
    [InlineData("7", -4389)]
    [InlineData("10000032", -7651)]
    [InlineData("A-17", -2912)]
    public void Date_offsets_are_pinned(string patient, int days) => Assert.Equal(days, Writer.DateOffset(Utf8(patient)));

    [Theory]
    [InlineData("7", "235805704")]
    [InlineData("99999999999", "4072560482128953131")]
    [InlineData("10000032-DS-21", "k1h9rjbymtexhsq4ecn7sa5z")]
    public void Pseudonyms_are_pinned(string id, string expected)
    {
        using IdPseudonyms pseudonyms = new(Key);
        Assert.Equal(expected, Encoding.ASCII.GetString(pseudonyms.Of(IdKind.Patient, Utf8(id))));
    }

    [Theory]
    [InlineData("AnyName", "Maria Okoro", "Paulette Langley")]
    [InlineData("AnyName", "OKORO", "LANGLEY")]
    [InlineData("AnyName", "M. Okoro", "P. Langley")]
    [InlineData("AnyName", "james", "winston")]
    [InlineData("AnyName", "José", "Willian")]
    [InlineData("AnyName", "O'Neil's", "Luke's")]
    [InlineData("AnyName", "Smith-Jones", "Escamilla-Welker")]
    [InlineData("AnyName", "van der Berg", "bin da Ruffner")]
    [InlineData("AnyName", "Lee", "Fritz")]
    [InlineData("AnyName", "李伟", "Fulmer")]
    [InlineData("AnyName", "Иван", "Ayala")]
    [InlineData("Initial", "J.R.", "W.V.")]
    [InlineData("Initial", "JR", "WV")]
    [InlineData("Initial", "m", "p")]
    [InlineData("Hospital", "Mercy General Hospital", "Pinewick Hospital")]
    [InlineData("Hospital", "Mercy", "Pinewick")]
    [InlineData("Hospital", "St. Mary's Medical Center", "Langdale Medical Center")]
    [InlineData("Hospital", "MGH", "PLL")]
    [InlineData("Hospital", "University Hospital", "Rowcrest Hospital")]
    [InlineData("Hospital", "Brigham and Women's Hospital", "Walbrook Hospital")]
    [InlineData("Hospital", "the VA", "the MV")]
    [InlineData("Hospital", "NORTH SHORE REHAB", "EAST CARLWORTH REHAB")]
    [InlineData("Hospital", "General Hospital", "Rockworth Hospital")]
    [InlineData("Hospital", "Mass General", "Kenport")]
    [InlineData("University", "University of Michigan", "University of Highdale")]
    [InlineData("University", "Lincoln High School", "Lyndton High School")]
    [InlineData("Ward", "4 West", "6 North")]
    [InlineData("Ward", "Blake 7", "Langwood 1")]
    [InlineData("Ward", "4th floor", "19th floor")]
    [InlineData("Ward", "Ward C", "Ward Z")]
    [InlineData("Ward", "MICU", "MAPLEWICK")]
    [InlineData("Company", "Acme Corp.", "Greenport Corp.")]
    [InlineData("Company", "Walmart", "Hazelbrook")]
    [InlineData("Location", "Springfield", "Silverborough")]
    [InlineData("Location", "Cook County", "Glenbrook County")]
    [InlineData("Location", "North Andover", "East Halborough")]
    [InlineData("Location", "New York City", "Haldale City")]
    [InlineData("Location", "St. Louis", "Hartworth")]
    [InlineData("StreetAddress", "12 Court Street, Apt 4B", "41 Grant Street, Apt 2L")]
    [InlineData("StreetAddress", "221 N. Main St.", "450 S. Franklin St.")]
    [InlineData("StreetAddress", "350 5th Avenue", "335 15th Avenue")]
    [InlineData("StreetAddress", "9 School St", "1 Brookside St")]
    [InlineData("StreetAddress", "10 K Street NW", "69 P Street N")]
    [InlineData("PoBox", "P.O. Box 1234", "P.O. Box 3512")]
    [InlineData("PoBox", "PO BOX 7", "PO BOX 1")]
    [InlineData("Zipcode", "02114-2696", "00964-5002")]
    [InlineData("Zipcode", "MA 02114", "MS 00964")]
    [InlineData("Zipcode", "Ohio 44101", "Idaho 22936")]
    [InlineData("State", "West Virginia", "Massachusetts")]
    [InlineData("Country", "Haiti", "Ghana")]
    [InlineData("Phone", "(617) 726-2000", "(317) 555-0100")]
    [InlineData("Phone", "726-2000", "555-0100")]
    [InlineData("Phone", "+1 617.726.2000 ext. 12", "+1 317.555.0100 ext. 41")]
    [InlineData("Phone", "x4567", "x7079")]
    [InlineData("Phone", "+44 20 7123 4567", "+44 20 7946 0043")]
    [InlineData("Phone", "07911 123456", "07700 900732")]
    [InlineData("Phone", "+49 30 1234567", null)]
    [InlineData("Phone", "1-800-FLOWERS", null)]
    [InlineData("Pager", "12345", "23286")]
    [InlineData("Pager", "#12345", "#23286")]
    [InlineData("Ssn", "123-45-6789", "924-17-0324")]
    [InlineData("RecordNumber", "AB-0012345", "LL-8620967")]
    [InlineData("RecordNumber", "0", "9")]
    [InlineData("Email", "maria.okoro42@mercy.org", "paulette.langley33@example.net")]
    [InlineData("Url", "https://www.mercy.org/pt?id=4", "https://www.roseville.example.net/p4cs66pz")]
    [InlineData("Url", "mercy.org", "roseville.example.net")]
    [InlineData("Ip", "10.1.2.3", "192.0.2.137")]
    [InlineData("Ip", "fe80::1", "2001:db8::f0a9:f735:ddde")]
    [InlineData("Age", "ninety-two", "90+")]
    public void Surrogates_are_pinned(string tag, string text, string? expected) =>
        Assert.Equal(expected, Replace(text, Enum.Parse<Tag>(tag)));

    [Fact]
    public void The_pools_are_frozen()
    {
        const string Folder = "surrogates/v1/";
        Assembly assembly = typeof(Pool).Assembly;
        byte[] pools = [.. assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).SelectMany(name => Pool.Read(name[Folder.Length..]))];
        Assert.Equal(
            "9b83910e26eb8aa6b2e55ee490ead3fc4b0033bd9d3a4b35733851a6184f7475", Convert.ToHexStringLower(SHA256.HashData(pools)));
    }
}
