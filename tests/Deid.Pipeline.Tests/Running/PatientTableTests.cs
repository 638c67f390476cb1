using Deid.Matching.Findings;
using Deid.Pipeline.Batches;
using Deid.Pipeline.Settling;

namespace Deid.Pipeline.Tests.Running;

/// <summary>The flat tables against the framework's dictionary.</summary>
public sealed class PatientTableTests
{
    [Fact]
    public void A_state_and_its_restored_copy_recall_names_and_number_tags_as_dictionaries_do()
    {
        Random random = new(1);
        ulong[] keys = [0, .. Enumerable.Range(0, 2000).Select(_ => (ulong)random.NextInt64())];
        (Dictionary<ulong, Tag> names, Dictionary<ulong, int> numbers) = ([], []);
        PatientState state = new() { Journal = [] };
        for (int step = 1; step < 20_000; step++)
        {
            ulong key = keys[random.Next(keys.Length)];
            state.Prefetch(key);
            Assert.Equal((names.ContainsKey(key), names.GetValueOrDefault(key)), (state.TryRecall(key, out Tag tag), tag));
            if (random.Next(4) == 0)
            {
                state.Learn(key, (Tag)(step % 30));
                names.TryAdd(key, (Tag)(step % 30));
            }
            else
            {
                numbers.TryAdd(key, numbers.Count + 1);
                Assert.Equal(numbers[key], state.NumberOf(key));
            }

            if (step % 1000 != 0)
                continue;
            List<ulong> journal = state.Journal!;
            state = new() { Journal = [] };
            foreach (ulong entry in journal)
                state.Restore(entry);
        }
    }

    [Fact]
    public void A_keyed_table_keeps_its_order_through_growth_collisions_and_removal()
    {
        Random random = new(2);
        KeyedTable<ulong, int> table = new();
        OrderedDictionary<ulong, int> expected = [];
        for (int step = 1; step <= 9000; step++)
        {
            // A key's halves are combined by xor, so these share hash codes.
            ulong key = ((ulong)random.Next(3) << 32) | (uint)((random.Next(2000) * 976) + random.Next(3));
            table.PrefetchSlot(key);
            table.PrefetchValue(key);
            table.At(table.PlaceOf(key, out bool exists)) += step;
            Assert.Equal(expected.ContainsKey(key), exists);
            expected[key] = expected.GetValueOrDefault(key) + step;
            if (step % 4000 != 0)
                continue;
            ulong[] odd = [.. expected.Keys.Where(kept => expected[kept] % 2 == 1)];
            Array.ForEach(odd, gone => expected.Remove(gone));
            Assert.Equal(odd.Length, table.RemoveAll(value => value % 2 == 1));
        }

        Assert.Equal(expected.ToArray(), table.ToArray());
        Assert.False(table.TryGetValue(ulong.MaxValue, out _));
    }
}
