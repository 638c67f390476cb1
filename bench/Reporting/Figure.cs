namespace Deid.Bench.Reporting;

/// <summary>One measured number, and its target if it has one.</summary>
internal sealed record Figure(string Name, double Value, string Unit, double? AtLeast = null, double? AtMost = null)
{
    public const string Speed = "MB/s";
    public const string Cost = "ms/MB";
    public const string Ratio = "times";

    public string ShowValue() => Value >= 100 || double.IsInteger(Value) ? $"{Value:N0}" : Value >= 10 ? $"{Value:0.0}" : Value >= 1 ? $"{Value:0.00}" : $"{Value:0.000}";

    public override string ToString()
    {
        string target = AtLeast is not null ? $"target: at least {AtLeast}" : AtMost is not null ? $"target: at most {AtMost}" : "";
        return $"  {Name,-48}{ShowValue(),10} {Unit,-7}{target}{(Value < AtLeast || Value > AtMost ? ", MISSED" : "")}".TrimEnd();
    }
}
