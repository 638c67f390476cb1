using System.Xml.Linq;
using Deid.Pipeline;

namespace Deid.Bench.Reporting;

/// <summary>Results as horizontal bars in SVG. Each panel has one unit and one scale, from zero.</summary>
internal static class BarChart
{
    private const int Width = 760;
    private const int BarsStart = 240;
    private const int LongestBar = 450;
    private const int RowHeight = 20;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly (string Title, string Unit, string[] Measurements)[] Panels =
    [
        ("Throughput of the whole process", Figure.Speed, ["gzip", "workers", "formats", "surrogate", "learn"]),
        ("One note of one long line, start-up included", Figure.Speed, ["linear"]),
        ("CPU time of each stage", Figure.Cost, ["stages"]),
        ("Time of each step of finding", Figure.Cost, ["filters"]),
    ];

    public static XElement Draw(Results results)
    {
        List<XElement> shapes = [];
        int y = 0;
        foreach ((string title, string unit, string[] names) in Panels)
        {
            Figure[][] groups = [.. names.Where(results.Measurements.ContainsKey)
                .Select(name => Array.FindAll(results.Measurements[name].Figures, figure => figure.Unit == unit)).Where(group => group.Length > 0)];
            if (groups.Length == 0)
                continue;
            shapes.Add(Text(16, y += 28, $"{title}, {unit}", ("font-weight", "bold"), ("font-size", 14)));
            double scale = LongestBar / groups.Max(group => group.Max(figure => figure.Value));
            foreach (Figure[] group in groups)
            {
                y += 6;
                foreach (Figure figure in group)
                    shapes.AddRange(Bar(figure, y += RowHeight, scale));
            }

            y += 8;
        }

        if (shapes.Count == 0)
            throw new UsageException("the results hold no throughput or cost to draw");
        foreach (string machine in results.Measurements.Values.Select(measurement => measurement.Machine).Distinct())
            shapes.Add(Text(16, y += RowHeight, machine, ("font-size", 11), ("fill", "#59636e")));
        XElement chart = Element("svg", ("viewBox", $"0 0 {Width} {y + 14}"), ("width", Width), ("font-family", "sans-serif"), ("font-size", 12));
        chart.Add(new XElement(Svg + "title", "Deid's measured throughput and costs"));
        chart.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), shapes);
        return chart;
    }

    private static XElement[] Bar(Figure figure, int y, double scale)
    {
        int length = (int)Math.Round(figure.Value * scale);
        string colour = figure.Name.StartsWith("gzip", StringComparison.Ordinal) ? "#8c959f" : "#2f6fb3";
        return
        [
            Text(BarsStart - 8, y, figure.Name, ("text-anchor", "end")),
            Element("rect", ("x", BarsStart), ("y", y - 11), ("width", Math.Max(1, length)), ("height", 14), ("fill", colour)),
            Text(BarsStart + length + 6, y, figure.ShowValue()),
        ];
    }

    private static XElement Text(int x, int y, string text, params (string, object)[] attributes)
    {
        XElement element = Element("text", [("x", x), ("y", y), .. attributes]);
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
