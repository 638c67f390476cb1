using System.Text;
using CsCheck;
using Deid.Matching.Text;
using Deid.Matching.Words;

namespace Deid.Matching.Tests.Words;

public class PhraseAutomatonTests
{
    private static readonly Gen<string> Word = Gen.OneOf("ash", "elm", "oak", "7");

    [Fact]
    public void Matches_a_naive_search() => Gen.Select(Word.Array[2, 5].Array[1, 8], Word.Array[0, 40]).ForEach(500, sample =>
    {
        (string[][] phrases, string[] note) = sample;
        WordTable words = new();
        PhraseAutomaton automaton = new(words);
        Listed[] expected = new Listed[note.Length];
        foreach ((int number, string[] phrase) in phrases.Index())
        {
            Listed list = (Listed)(1 << number);
            automaton.Add([.. phrase.Select(word => words.GetOrAdd(WordKey.Of(Encoding.ASCII.GetBytes(word))))], list);
            for (int start = 0; start < note.Length; start++)
            {
                for (int i = 0; i < phrase.Length && note.AsSpan(start).StartsWith(phrase); i++)
                    expected[start + i] |= list;
            }
        }

        automaton.Link();
        Passage passage = new(words);
        new Tokenizer().Read(Encoding.ASCII.GetBytes(string.Join(' ', note)), passage);
        automaton.Match(passage);
        Assert.Equal(expected, passage.Tokens[Passage.First..passage.End].Select(token => token.Lists));
    });
}
