using System.Text;
using CsCheck;
using Deid.Pipeline.Surrogates;

namespace Deid.Pipeline.Tests.Surrogates;

public sealed class IdPseudonymTests : SurrogateFixture
{
    [Fact]
    public void A_number_keeps_its_sign_and_width_and_joins_with_its_text()
    {
        using IdPseudonyms pseudonyms = new(Key);
        Gen<long> edges = Gen.OneOf(0L, long.MinValue, long.MaxValue, int.MaxValue + 1L);
        Gen.OneOf<long>(Gen.Long, Gen.Int.Select(id => (long)id), edges).Sample(id =>
        {
            long pseudonym = pseudonyms.Of(IdKind.Patient, id);
            Assert.Equal((id < 0, id == (int)id), (pseudonym < 0, pseudonym == (int)pseudonym));
            Assert.Equal($"{pseudonym}", Encoding.ASCII.GetString(pseudonyms.Of(IdKind.Patient, Utf8($" {id}"))));
            Assert.NotEqual(id, pseudonym);
            Assert.NotEqual(pseudonym, pseudonyms.Of(IdKind.Note, id));
        }, seed: Seed, iter: 2000, threads: 1);
    }

    // Random 31-bit numbers would collide about five times here.
    [Fact]
    public void Numbers_never_collide()
    {
        const int Count = 150_000;
        using IdPseudonyms pseudonyms = new(Key);
        Assert.Equal(Count, Enumerable.Range(0, Count).Select(id => pseudonyms.Of(IdKind.Note, id)).Distinct().Count());
    }

    [Fact]
    public void Ids_that_differ_as_text_stay_apart_and_an_empty_one_stays_empty()
    {
        using IdPseudonyms pseudonyms = new(Key);
        string[] ids = ["7", "007", "+7", "0", "-0", "a7", "A7"];
        Assert.Distinct(ids.Select(id => Encoding.ASCII.GetString(pseudonyms.Of(IdKind.Other, Utf8(id)))));
        Assert.True(pseudonyms.Of(IdKind.Other, " "u8).IsEmpty);
    }
}
