using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Studies;

/// <summary>The key figures at the head of a summary.</summary>
internal static class Facts
{
    public static string Cost(OpfResult study, double cost) => $"{Number(cost, 2)} {study.CostUnit()}";

    public static IEnumerable<(string, string)> Costs(OpfResult result)
    {
        yield return ("Cost", Cost(result, result.Cost));
        if (result.RoundingCost is double rounding)
            yield return ("Cost of rounding", Cost(result, rounding));
        if (double.IsFinite(result.LowerBound))
            yield return ("Lower bound", Cost(result, result.LowerBound));
    }

    public static (string, string) Effort(int iterations, TimeSpan time) =>
        ("Solver", $"{Count(iterations, "iteration")}, {Duration(time)}");

    public static IEnumerable<(string, string)> Of(GridState state)
    {
        yield return ("Grid", $"{Count(state.Buses.Length, "bus", "buses")}, {Count(state.Branches.Length, "branch", "branches")}");
        yield return ("Load", $"{Significant(state.LoadMw)} MW");
        if (Math.Round(state.Losses(), 6) is var lossMw && (lossMw != 0 || !state.IsLinear))
            yield return ("Losses", $"{Significant(lossMw)} MW");
        if (state.Buses.IsEmpty)
            yield break;
        if (!state.IsLinear)
            yield return ("Voltages", $"{Range(bus => bus.VmPu, 3)} p.u.");
        if (state.HasPrices)
            yield return ("Prices", $"{Range(bus => bus.PricePerMwh, 2)} $/MWh");

        string Range(Func<BusResult, double> value, int decimals) =>
            string.Join(" to ", new[] { state.Buses.Min(value), state.Buses.Max(value) }.Select(end => Number(end, decimals)).Distinct());
    }
}
