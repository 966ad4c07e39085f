using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// A Benders cut: the least violation after an outage as a straight line in what the intact dispatch decides, from the multipliers of
/// one solve. The dispatch should keep <c>Constant + sum of Slope x lever</c> at or below zero.
/// </summary>
/// <remarks>
/// A lever is whatever has a <see cref="Tie"/>. In the corrective mode a generator's is the furthest that it can go the helpful way,
/// within its own limits and its redispatch, so that one cut also knows when a generator runs out of room.
/// </remarks>
/// <param name="Case">The outage.</param>
/// <param name="Constant">In p.u. of the steepest lever.</param>
/// <param name="Levers">The set-points, with slopes of at most 1.</param>
/// <param name="Source">The point of least violation.</param>
/// <param name="Scale">What the slopes were divided by.</param>
internal sealed record Cut(OutageCase Case, double Constant, (Limit Label, double Slope)[] Levers, Solution Source, double Scale)
{
    // An interior point leaves a trace of a multiplier on everything.
    private const double LeastSlope = 1e-5;

    /// <summary>Null if no set-point has any effect.</summary>
    public static Cut? Of(OutageCase outageCase, ScreenedPeriod period, TiedPoint tied, Solution least)
    {
        var (point, model, problem) = (tied.Point, tied.Point.Model, period.Problem);
        bool isCorrective = problem.SecurityMode == SecurityMode.Corrective;
        (Limit Label, double Slope)[] levers = [.. tied.Ties.Select(tie => (tie.Label, tie.Slope(least)))];
        double scale = levers.Select(lever => Math.Abs(lever.Slope)).DefaultIfEmpty().Max();
        if (!(scale > 0))
            return null;
        levers = [.. levers.Select(lever => (lever.Label, Slope: lever.Slope / scale)).Where(lever => Math.Abs(lever.Slope) > LeastSlope)];
        double violation = Feasibility.BrokenRows(model, least).Sum(broken => Math.Abs(least.RowMultipliers[broken.Row] * broken.Excess));
        return new(outageCase, violation / scale - levers.Sum(lever => lever.Slope * Now(lever.Label, lever.Slope)), levers, least, scale);

        double Now(Limit label, double slope)
        {
            double value = period.Intact.SetpointValue(label)!.Value;
            if (!isCorrective || label.Owner is not Generator)
                return value;
            var (min, max, reach) = RangeOf((Generator)label.Owner, problem.RedispatchFraction, point.BaseMva);
            return slope < 0 ? Math.Min(max, value + reach) : Math.Max(min, value - reach);
        }
    }

    /// <summary>Whether it is surely met with every generator at its more helpful limit.</summary>
    public bool CanBeMet(OpfProblem problem) => problem.SecurityMode == SecurityMode.Preventive
        || Constant * problem.Network.BaseMva
        + Levers.Sum(lever => lever.Label.Owner is Generator unit ? lever.Slope * HelpfulLimit(unit, lever.Slope) : double.NaN) <= 0;

    /// <summary>A generator's limits and its redispatch, in p.u.</summary>
    public static (double Min, double Max, double Reach) RangeOf(Generator unit, double fraction, double baseMva) =>
        (unit.LeastMw / baseMva, unit.MostMw / baseMva, fraction == 0 ? 0 : fraction * Math.Abs(unit.PMaxMw) / baseMva);

    private static double HelpfulLimit(Generator unit, double slope) => slope < 0 ? unit.MostMw : unit.LeastMw;
}
