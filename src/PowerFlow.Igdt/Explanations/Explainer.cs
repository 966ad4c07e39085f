using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Explanations;

/// <summary>Turns slopes of the cost into slopes of the radius.</summary>
/// <remarks>
/// At the target, the least cost C(z, p) is constant, so a change in any datum p moves the radius by dz/dp = -(dC/dp) / (dC/dz).
/// At the edge of feasibility both slopes are those of the push on the radius, and their ratio is again the movement of the edge.
/// </remarks>
internal static class Explainer
{
    /// <summary>An effect on the radius below which a limit is not listed, for one percent of easing.</summary>
    private const double Negligible = 1e-7;

    public static RadiusExplanation? Of(BaseCase baseCase, Finding finding) =>
        finding.Point is not { } point ? null
        : finding.Edge is { } edge ? AtEdge(baseCase, edge, point)
        : finding.LimitedBy == RadiusLimit.Cost ? AtTarget(baseCase, point)
        : AtRange(baseCase, point);

    private static RadiusExplanation AtTarget(BaseCase baseCase, RadiusPoint point) => new()
    {
        RadiusPerTolerance = Math.Abs(baseCase.Cost / point.CostPerRadius),
        CostPerRadius = point.CostPerRadius,
        Farms = [.. Farms(baseCase, point, point)],
        LimitsOnDemand = new(() => [.. Limits(point)]),
    };

    private static RadiusExplanation AtEdge(BaseCase baseCase, RadiusPoint pushed, RadiusPoint leastCost) =>
        new() { Farms = [.. Farms(baseCase, pushed, leastCost)], LimitsOnDemand = new(() => [.. Limits(pushed)]) };

    private static RadiusExplanation AtRange(BaseCase baseCase, RadiusPoint point) => new() { Farms = [.. Farms(baseCase, null, point)] };

    private static IEnumerable<FarmValue> Farms(BaseCase baseCase, RadiusPoint? forRadius, RadiusPoint forMoney) =>
        baseCase.Plants.Select((plant, k) => new FarmValue(plant.NameIn(baseCase.Study.Network))
        {
            ValuePerMw = Math.Max(0, -forMoney.CostPerForecastMw[k]),
            RadiusPerMw = forRadius is null ? 0 : Math.Max(0, -forRadius.CostPerForecastMw[k]) / forRadius.CostPerRadius,
        });

    private static IEnumerable<LimitEffect> Limits(RadiusPoint point)
    {
        (PeriodResult Period, string? Outage)[] states =
        [
            .. point.Dispatch.Periods.Select(period => (period, (string?)null)),
            .. point.Dispatch.Outages.SelectMany(outage => outage.Periods.Select(period => (period, (string?)outage.Name))),
        ];
        return states
            .SelectMany(state => state.Period.State.BindingLimits.Select(limit => new LimitEffect(limit)
            {
                Period = state.Period.Number,
                Outage = state.Outage,
                RadiusPerUnit = limit.ShadowPrice * state.Period.Period.Hours / point.CostPerRadius,
            }))
            .Where(effect => Strength(effect) > Negligible)
            .OrderByDescending(Strength);
    }

    /// <summary>
    /// The effect of easing a limit by one percent, which compares megawatts with volts. A limit of 0 is eased by one unit.
    /// </summary>
    private static double Strength(LimitEffect effect) =>
        Math.Abs(effect.RadiusPerUnit * (effect.Limit.Limit == 0 ? 1 : 0.01 * effect.Limit.Limit));
}
