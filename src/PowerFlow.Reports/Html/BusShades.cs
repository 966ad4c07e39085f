using OxyPlot;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Html;

/// <summary>A quantity that buses are coloured by, from light to dark over its range in all diagrams of a page.</summary>
internal sealed record BusShades(string Name, string Unit, int Decimals, Func<DiagramNode, double> Value, double Least, double Most)
{
    // It keeps clear of the oranges and reds of loaded branches.
    private static readonly OxyColor[] Ramp = [.. new[] { "#F7FCD0", "#8FD3BC", "#2F9EC4", "#23348F" }.Select(OxyColor.Parse)];

    /// <summary>Equal values must look equal, not show the solver's last digits.</summary>
    private bool IsUniform => Most - Least < Math.Pow(10, -Decimals);

    /// <summary>One that is the same everywhere comes last.</summary>
    public static BusShades[] Of(IReadOnlyList<DiagramNode> nodes) =>
    [
        .. Over(nodes, "price", "$/MWh", 2, node => node.PricePerMwh).Concat(Over(nodes, "voltage", "p.u.", 3, node => node.VoltagePu))
            .OrderBy(shades => shades.IsUniform),
    ];

    public string Scale() => IsUniform
        ? $"all at {Wording.Number(Most, Decimals)} {Unit}"
        : $"{Wording.Number(Least, Decimals)}<i class=\"ramp\" style=\"background:linear-gradient(90deg,"
            + $"{string.Join(',', Ramp.Select(Code))})\"></i>{Wording.Number(Most, Decimals)} {Unit}";

    public string ColourOf(DiagramNode node)
    {
        if (double.IsNaN(Value(node)))
            return "#fff";
        double place = IsUniform ? 1 : Math.Clamp((Value(node) - Least) / (Most - Least), 0, 1) * (Ramp.Length - 1);
        int stop = Math.Min((int)place, Ramp.Length - 2);
        return Code(OxyColor.Interpolate(Ramp[stop], Ramp[stop + 1], place - stop));
    }

    private static string Code(OxyColor colour) => "#" + Convert.ToHexString([colour.R, colour.G, colour.B]);

    private static BusShades[] Over(
        IReadOnlyList<DiagramNode> nodes, string name, string unit, int decimals, Func<DiagramNode, double> value) =>
        nodes.Select(value).Where(double.IsFinite).ToList() is [_, ..] known
            ? [new(name, unit, decimals, value, known.Min(), known.Max())]
            : [];
}
