using CsCheck;
using Deid.Matching.Model;

namespace Deid.Matching.Tests.Model;

public class WeightTableTests
{
    [Fact]
    public void The_vector_and_scalar_sums_agree() =>
        Gen.Select(Gen.Select(Gen.UInt, Gen.Int[-3000, 3000]).Array[0, 200], Gen.UInt.Array[0, 20]).ForEach(300, sample =>
        {
            ((uint Key, int Weight)[] weights, uint[] absent) = sample;
            WeightTable table = new(weights);
            uint[] keys = [.. weights.Select(weight => weight.Key), .. absent];
            Assert.Equal(table.SumOneByOne(keys), table.SumWithVectors(keys));
        });

    [Fact]
    public void Sums_the_weights_of_known_keys()
    {
        WeightTable table = new([(0x1111_1111, 250), (0x2222_2222, -40)]);
        Assert.Equal(210, table.Sum([0x1111_1111, 0x2222_2222, 0x3333_3333]));
    }
}
