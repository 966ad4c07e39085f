using System.Globalization;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace Ieee118;

/// <summary>Prints our figures beside the paper's. States come in the order base, risk-averse, risk-seeking.</summary>
internal static class Report
{
    private static readonly string[] Cases = ["base", "risk-averse", "risk-seeking"];

    public static void Inputs() => Console.WriteLine("""
        The IEEE 118-bus study of Rabiee, Soroudi and Keane (2014). Its data sheet is not available, so this is a RECONSTRUCTION.

          Stated in the paper   the farms' buses, size and forecast; the pool's bus and price; the load of 1.2 times the original
          Follows from it       cable resistance, bridges, commutation resistance and voltages, from Table III
          Chosen to match it    case118 without taps and bus shunts, by the pool's purchase
          Fitted to it          the costs of 28 units, to Table II; the fixed costs, to the base cost; roughly, step-up reactance and filter
          Assumed               the costs of 26 units that sit at a bound; all other bounds; the DFIG and VSC data

        Agreement on the base cost and Table II is therefore by construction, and the radii follow from the fitted prices.
        """);

    public static void Headline(InfoGapResult averse, InfoGapResult seeking, GridState[] states)
    {
        Heading("Costs and radii at a tolerance of 5 %");
        Row("", Pair("paper", "ours"));
        Row("base cost, $/h", Pair(Paper.BaseCost, averse.BaseCost, "F2"));
        Row("risk-averse radius", Pair(Paper.RiskAverseRadius, averse.Radius, "F5"));
        Row("risk-seeking radius", Pair(Paper.RiskSeekingRadius, seeking.Radius, "F5"));
        for (int k = 0; k < Cases.Length; k++)
            Row($"pool MW, {Cases[k]}", Pair(Paper.PoolMw[k], states[k].Pools[0].PMw, "F2"));
    }

    public static void Farms(string title, FarmFigure[] figures, GridState[] states)
    {
        Heading(title);
        for (int farm = 0; farm < 2; farm++)
        {
            CaseColumns(states[0].WindFarms()[farm].Name);
            foreach (FarmFigure figure in figures)
            {
                Row(figure.Name, states.Select((state, k) =>
                    Pair(figure.Published[2 * k + farm], figure.Ours(state.WindFarms()[farm]), figure.Format)));
            }
        }
        Console.WriteLine("  * Not unique at the optimum: other taps, angles and splits of reactive power cost the same.");
    }

    public static void Units(GridState[] states)
    {
        Heading("Table II: the thermal units, MW");
        CaseColumns("bus (cost data)");
        double largest = 0;
        foreach (var (position, unit) in Reconstruction.Units.Index())
        {
            double[] ours = [.. states.Select(state => state.Generator(position + 1).PMw)];
            Row($"{unit.Bus} ({unit.Basis})", unit.PaperMw.Zip(ours, (published, mw) => Pair(published, mw, "F2")));
            largest = Math.Max(largest, unit.PaperMw.Zip(ours, (published, mw) => Math.Abs(published - mw)).Max());
        }
        Console.WriteLine($"  The largest difference is {largest:F2} MW.");
    }

    public static void Technologies(DesignComparison averse, DesignComparison seeking, InfoGapResult vscAlone)
    {
        Heading("LCC against VSC, both held to the target of LCC. The paper finds LCC the better in both strategies");
        Row("", Pair("LCC", "VSC"));
        Row("base cost, $/h", Pair(averse.Designs[0].Result.BaseCost, averse.Designs[1].Result.BaseCost, "F2"));
        foreach (var (name, comparison) in new[] { ("risk-averse radius", averse), ("risk-seeking radius", seeking) })
            Row(name, Pair(comparison.Designs[0].Result.Radius, comparison.Designs[1].Result.Radius, "F5"),
                $"   {comparison.Best?.Name} is better");
        Console.WriteLine($"  Against its own, higher, base cost VSC would get a risk-averse radius of {vscAlone.Radius:F5}.");
    }

    private static void Heading(string title) => Console.WriteLine($"{Environment.NewLine}{title}");

    private static void CaseColumns(string label)
    {
        Row("", Cases.Select(name => $"{name,24}"));
        Row(label, Cases.Select(_ => Pair("paper", "ours")));
    }

    private static void Row(string label, params IEnumerable<string> cells) => Console.WriteLine($"  {label,-22}{string.Concat(cells)}");

    private static string Pair(string left, string? right) => $"{left,13}{right,11}";

    private static string Pair(double left, double? right, string format) =>
        Pair(left.ToString(format, CultureInfo.InvariantCulture), right?.ToString(format, CultureInfo.InvariantCulture));
}
