using Deid.Matching.Words;

namespace Deid.Matching.Model;

/// <summary>Log odds that a removed word is a place, and that it is an organisation, rather than a name.</summary>
internal readonly record struct ClassScore(int Place, int Org)
{
    public WordClass Class => Place <= 0 && Org <= 0 ? WordClass.Name : Place > Org ? WordClass.Place : WordClass.Org;

    public static ClassScore operator +(ClassScore left, ClassScore right) => new(left.Place + right.Place, left.Org + right.Org);
}

/// <summary>The trained model: whether a candidate is an identifier and, if it is a word, of which class.</summary>
internal sealed record Weights(Gate Gate, WeightTable Identifier, WeightTable Place, WeightTable Org)
{
    public static Weights Read(ImageReader image) => new(new Gate(image), new(image), new(image), new(image));

    public ClassScore Classify(ReadOnlySpan<uint> keys) => new(Place.Sum(keys), Org.Sum(keys));

    public void Write(ImageWriter image)
    {
        Gate.Write(image);
        Identifier.Write(image);
        Place.Write(image);
        Org.Write(image);
    }
}
