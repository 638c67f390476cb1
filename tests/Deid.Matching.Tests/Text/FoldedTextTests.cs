using System.Text;
using CsCheck;
using Deid.Matching.Text;

namespace Deid.Matching.Tests.Text;

public class FoldedTextTests
{
    private readonly FoldedText _text = new();

    [Theory]
    [InlineData("Zoë Mun\u0303oz", "Zoe Munoz")]
    [InlineData("O’Neil “x”", "O'Neil \"x\"")]
    [InlineData("555\u20110142\u00A0a\u2013b", "555-0142 a-b")]
    [InlineData("Ko\u00ADwal\u200Bski ３", "Kowalski 3")]
    public void Folds_to_plain_forms(string original, string folded)
    {
        _text.Load(Encoding.UTF8.GetBytes(original));
        Assert.Equal(folded, Encoding.ASCII.GetString(_text.Span));
    }

    [Fact]
    public void A_combining_mark_stays_with_its_letter()
    {
        _text.Load("😀Rene\u0301 x"u8);
        Assert.Equal((4, 10), (_text.ToOriginal(1), _text.ToOriginal(5)));
    }

    [Fact]
    public void Offsets_lead_back_to_the_original() => Gen.Select(Samples.AnyBytes, Samples.AnyBytes).ForEach(3000, around =>
    {
        (byte[] before, byte[] after) = around;
        _text.Load([.. before, .. "<<<<mark>>>>"u8, .. after]);
        int start = _text.Span.IndexOf("<<<<mark"u8) + 4;
        Assert.True(Ascii.IsValid(_text.Span));
        Assert.Equal((before.Length + 4, before.Length + 8), (_text.ToOriginal(start), _text.ToOriginal(start + 4)));
        Assert.Equal(before.Length + 12 + after.Length, _text.ToOriginal(_text.Length));
    });
}
