using System.Text;
using CsCheck;
using Deid.Matching.Text;

namespace Deid.Matching.Tests.Text;

public class TokenizerTests
{
    [Fact]
    public void The_vector_and_scalar_bounds_agree()
    {
        FoldedText text = new();
        Gen.Char["aZz09'' .@[`{/:"].Array[0, 300].ForEach(3000, letters =>
        {
            text.Load(Encoding.ASCII.GetBytes(letters));
            Assert.Equal(Bounds(text, TokenBounds.FindOneByOne), Bounds(text, TokenBounds.FindWithVectors));
        });
    }

    [Fact]
    public void Each_token_has_the_key_of_its_letters()
    {
        Passage passage = new(Notes.Default.Lexicon.Words);
        Tokenizer tokenizer = new();
        Gen<byte[]> longWords = Gen.Char["abcdefgXYZ"].Array[1, 90].Select(Encoding.ASCII.GetBytes);
        Gen.OneOf(Samples.AnyBytes, longWords).ForEach(3000, note =>
        {
            tokenizer.Read(note, passage);
            for (int index = Passage.First; index < passage.End; index++)
                Assert.Equal(WordKey.Of([.. passage.Bytes(index).ToArray().Where(letter => letter != '\'')]), passage[index].Key);
        });
    }

    // Checkpoints store keys, so a change here makes a resumed run forget its patients' names.
    [Theory]
    [InlineData("a", 0x8E81866F9A903CD4UL)]
    [InlineData("Kowalski", 0xD05DBE4F1371D75DUL)]
    [InlineData("KOWALSKI", 0xD05DBE4F1371D75DUL)]
    [InlineData("4471902", 0xC7323317355CC4BAUL)]
    [InlineData("Featherstonehaugh", 0x231493A01FBBD3B9UL)]
    public void Word_keys_never_change(string word, ulong key) => Assert.Equal(key, WordKey.Of(Encoding.ASCII.GetBytes(word)));

    private static (int Start, int End)[] Bounds(FoldedText text, Func<FoldedText, int[], int[], int> find)
    {
        int[] starts = new int[text.Length + TokenBounds.Slack], ends = new int[starts.Length];
        int count = find(text, starts, ends);
        return [.. starts.Zip(ends).Take(count)];
    }
}
