using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Reports.Presentation;

/// <summary>Totals and names that sentences, tables and charts share.</summary>
internal static class Figures
{
    /// <summary>The losses of the AC grid, the links and the DC grids together, in MW.</summary>
    public static double Losses(this GridState state) =>
        state.LossMw + state.WindFarms().Sum(farm => farm.Link?.LossMw ?? 0) + state.DcGrids().Sum(grid => grid.LossMw);

    /// <summary>The distance to the nearer voltage limit, in p.u.; negative outside the limits.</summary>
    public static double VoltageMargin(this GridState state, BusResult bus)
    {
        Bus data = state.Network.Bus(bus.Id);
        return Math.Min(bus.VmPu - data.VMinPu, data.VMaxPu - bus.VmPu);
    }

    /// <summary>Whether two buses are a cent or more apart.</summary>
    public static bool PricesDiffer(this GridState state) =>
        !state.Buses.IsEmpty && state.Buses.Max(bus => bus.PricePerMwh) - state.Buses.Min(bus => bus.PricePerMwh) >= 0.01;

    /// <summary>
    /// A power flow often leaves many generators far beyond their limits: the slack, or all that hold a voltage at any reactive power. So
    /// reports keep these apart, lest they bury an overload or a low voltage.
    /// </summary>
    public static bool IsOfGenerator(this LimitViolation violation) => violation.ElementId.Kind == ElementKind.Generator;

    public static bool IsRated(this BranchResult branch) => branch.RatingMva is > 0 and < double.PositiveInfinity;

    public static bool IsHorizon(this OpfResult result) => result.Periods is not [{ Period.Hours: 1 }];

    public static string CostUnit(this OpfResult result) => result.IsHorizon() ? "$" : "$/h";

    /// <summary>The mean over the periods, each weighted by its hours.</summary>
    public static double Mean(this OpfResult result, Func<GridState, double> value) =>
        result.Periods.Sum(period => period.Period.Hours * value(period.State)) / result.Periods.Sum(period => period.Period.Hours);

    public static string Adjective(this Strategy strategy) => Prose.Hyphenated(strategy);

    public static string Name(this Strategy strategy) => Prose.Capitalized(strategy.Adjective());

    public static string Name(this RadiusLimit limit) => limit.ToString().ToLowerInvariant();

    public static string Name(this SolveStatus status) =>
        status == SolveStatus.NotConverged ? "not converged" : status.ToString().ToLowerInvariant();
}
