using System.Text;
using CsCheck;

namespace Deid.Matching.Tests;

/// <summary>Generators of awkward text, and a way to run one that gives the same cases every time.</summary>
internal static class Samples
{
    private static readonly string[] Words =
    [
        .. "Dr Drs dr son Kowalski O'Neil McKay DrOkoro van foley Mercy Hospital from at of the and to a x".Split(' '),
        .. "MRN SSN plate last ending code cpt March may first twenty th st Street apt box PO zip MA calle age".Split(' '),
        .. "ext pager tel yo ninety hwy 93 last no".Split(' '),
        .. "www com dot http fe80 T Z s n F K1A 0B1 pt's 1 2 4 03 14 92 555 617 0142 2019 04736 4471902 20190314".Split(' '),
    ];

    private static readonly string[] Gaps =
        ["", "", " ", " ", " ", "\n", "\n\n", "/", "-", ".", ". ", ", ", ":", "::", "#", "@", " @ ", "'", "(", ") ", "+", "_"];

    public static Gen<string> AsciiNote { get; } =
        Gen.Select(Gen.OneOf(Words), Gen.OneOf(Gaps), (word, gap) => word + gap).Array[0, 40].Select(string.Concat);

    public static Gen<byte[]> AnyBytes { get; } = Gen.Frequency(
            (6, Gen.OneOf(Words).Select(Encoding.UTF8.GetBytes)),
            (6, Gen.OneOf(Gaps).Select(Encoding.UTF8.GetBytes)),
            (2, Gen.OneOf("é", "e\u0301", "😀", "’", "\u00A0", "\u200B", "李", "â€™").Select(Encoding.UTF8.GetBytes)),
            (1, Gen.Byte.Array[1, 3]))
        .Array[0, 60].Select(pieces => pieces.SelectMany(piece => piece).ToArray());

    // CsCheck's own seed fixes only the first case.
    public static void ForEach<T>(this Gen<T> generator, int count, Action<T> check)
    {
        PCG random = new(1, 20190314);
        for (int i = 0; i < count; i++)
            check(generator.Generate(random, null, out _));
    }
}
