using System.Text;
using CsCheck;
using Deid.Matching.Findings;
using Deid.Pipeline.Surrogates.Pools;

namespace Deid.Pipeline.Tests.Surrogates;

public sealed class NameSurrogateTests : SurrogateFixture
{
    private static readonly Gen<string> Names = Gen.OneOf<string>(
        Gen.OneOf("Maria", "James", "Lee", "Casey", "Kim", "Robert", "Quinn", "Ximena", "Émile"),
        Gen.Select(Gen.Char['A', 'Z'], Gen.String[Gen.Char['a', 'z'], 3, 9], (initial, rest) => initial + rest));

    [Fact]
    public void A_word_keeps_one_surrogate_under_every_tag_and_letter_case() =>
        Gen.Select(Patients, Names, Patients).Sample((patient, name, otherPatient) =>
        {
            string surrogate = Replace(name, Tag.AnyName, patient)!;
            Replace(name, Tag.AnyName, otherPatient);
            Assert.Matches("^[A-Z][a-z]+$", surrogate);
            Assert.NotEqual(name, surrogate);
            Assert.Equal(surrogate.ToUpperInvariant(), Replace(name.ToUpperInvariant(), Tag.FirstNameByTitle, patient));
            Assert.Equal(surrogate.ToLowerInvariant(), Replace(name.ToLowerInvariant(), Tag.KnownLastName, patient));
            Assert.Equal(surrogate[..1], Replace(name[..1], Tag.Initial, patient));
        }, seed: Seed, iter: 3000, threads: 1);

    [Theory]
    [InlineData("José", "Jose")]
    [InlineData("Jose\u0301", "Jose")]
    [InlineData("Nguyễn", "Nguyen")]
    [InlineData("O\u2019Neil", "Oneil")]
    [InlineData("Oko\u00ADro", "Okoro")]
    public void Accents_and_apostrophes_do_not_make_another_person(string spelling, string plain) =>
        Assert.Equal(Assert.IsType<string>(Replace(plain, Tag.AnyName)), Replace(spelling, Tag.AnyName));

    [Theory]
    [InlineData("Maria", "female.txt")]
    [InlineData("Robert", "male.txt")]
    [InlineData("Kim", "female_or_last.txt")]
    [InlineData("James", "male_or_last.txt")]
    [InlineData("Okoro", "last.txt")]
    public void A_name_keeps_its_role_and_likely_gender_and_differs_between_patients(string name, string pool)
    {
        HashSet<string?> surrogates = [.. Enumerable.Range(0, 500).Select(patient => Replace(name, Tag.AnyName, $"{patient}"))];
        Assert.Subset(new HashSet<string?>(Encoding.ASCII.GetString(Pool.Read(pool)).Split('\n')), surrogates);
        Assert.InRange(surrogates.Count, 150, 500);
    }
}
