using OxyPlot;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Html;

/// <summary>A quantity that buses are coloured by, from light to dark over its range in all diagrams of a page.</summary>
internal sealed record BusShades(string Name, string Unit, int Decimals, Func<DiagramNode, double> Value, double Least, double Most)
{
    // It keeps clear of the oranges and reds of loaded branches.
    private static readonly OxyColor[] Ramp = [.. new[] { "#F7FCD0", "#8FD3BC", "#2F9EC4", "#23348F" }.Select(OxyColor.Parse)];

    public static BusShades[] Of(IReadOnlyList<DiagramNode> nodes) =>
        [.. Over(nodes, "price", "$/MWh", 2, node => node.PricePerMwh), .. Over(nodes, "voltage", "p.u.", 3, node => node.VoltagePu)];

    public string Scale() => $"{Wording.Number(Least, Decimals)}<i class=\"ramp\" style=\"background:linear-gradient(90deg,"
        + $"{string.Join(',', Ramp.Select(Code))})\"></i>{Wording.Number(Most, Decimals)} {Unit}";

    public string ColourOf(DiagramNode node)
    {
        double place = Math.Clamp((Value(node) - Least) / (Most - Least), 0, 1) * (Ramp.Length - 1);
        if (double.IsNaN(place))
            return "#fff";
        int stop = Math.Min((int)place, Ramp.Length - 2);
        return Code(OxyColor.Interpolate(Ramp[stop], Ramp[stop + 1], place - stop));
    }

    private static string Code(OxyColor colour) => "#" + Convert.ToHexString([colour.R, colour.G, colour.B]);

    private static BusShades[] Over(IReadOnlyList<DiagramNode> nodes, string name, string unit, int decimals, Func<DiagramNode, double> value)
    {
        double[] values = [.. nodes.Select(value).Where(double.IsFinite)];
        if (values.Length == 0)
            return [];

        // Equal values must look equal, not show the solver's last digits.
        double least = values.Min(), most = values.Max(), slack = Math.Max(0, 10 * Math.Pow(10, -decimals) - (most - least)) / 2;
        return [new(name, unit, decimals, value, least - slack, most + slack)];
    }
}
