using Deid.Matching.Model;

namespace Deid.Trainer;

/// <summary>
/// Logistic regression by AdaGrad, with the weights averaged over the later passes. Features drop out at random, so
/// that no verdict rests on one piece of evidence.
/// </summary>
internal sealed class Regression(bool[] usable, Random random)
{
    private const int Passes = 6;
    private const double Rate = 0.12;
    private const double Dropout = 0.15;
    private const double Decay = 0.2;
    public const int Outputs = 3;

    private readonly double[] _weights = new double[usable.Length];
    private readonly double[] _squares = new double[usable.Length];

    public static double[] Uses(List<Example> examples, int features)
    {
        double[] uses = new double[features];
        foreach (Example example in examples)
            Array.ForEach(example.Features, feature => uses[feature] += example.Weight);
        return uses;
    }

    /// <summary>Fits the usable weights, and returns three for each feature.</summary>
    public double[] Fit(List<Example> examples)
    {
        double[] uses = Uses(examples, usable.Length / Outputs), mean = new double[_weights.Length];
        Example[] order = [.. examples];
        Span<int> active = stackalloc int[256];
        for (int pass = 0; pass < Passes; pass++)
        {
            random.Shuffle(order);
            foreach (Example example in order)
            {
                int count = 0;
                foreach (int feature in example.Features)
                {
                    if (random.NextDouble() >= Dropout)
                        active[count++] = feature;
                }

                Step(example, active[..count], uses);
            }

            for (int i = 0; i < mean.Length && pass >= Passes / 2; i++)
                mean[i] += _weights[i] * (1 - Dropout) / (Passes - (Passes / 2));
        }

        return mean;
    }

    private void Step(Example example, ReadOnlySpan<int> active, double[] uses)
    {
        double identifier = 0, place = 0, org = 0;
        foreach (int feature in active)
        {
            identifier += _weights[feature * Outputs];
            place += _weights[(feature * Outputs) + 1];
            org += _weights[(feature * Outputs) + 2];
        }

        Descend(0, (1 / (1 + Math.Exp(-identifier))) - (example.IsIdentifier ? 1 : 0), example.Weight, active, uses);
        if (example.Class is not { } kind)
            return;
        double total = 1 + Math.Exp(place) + Math.Exp(org);
        Descend(1, (Math.Exp(place) / total) - (kind == WordClass.Place ? 1 : 0), example.Weight, active, uses);
        Descend(2, (Math.Exp(org) / total) - (kind == WordClass.Org ? 1 : 0), example.Weight, active, uses);
    }

    private void Descend(int output, double error, double weight, ReadOnlySpan<int> active, double[] uses)
    {
        foreach (int feature in active)
        {
            int at = (feature * Outputs) + output;
            if (!usable[at])
                continue;
            double gradient = weight * (error + (Decay * _weights[at] / uses[feature]));
            _squares[at] += gradient * gradient;
            _weights[at] -= Rate * gradient / Math.Sqrt(_squares[at] + 0.1);
        }
    }
}
