using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Results;

/// <summary>Finds the limits that a solved point rests on.</summary>
internal static class BindingLimits
{
    // An interior point never quite reaches a limit, and leaves a trace of a multiplier on all the others.
    private const double Reached = 1e-4;
    private const double Trace = 1e-6;

    /// <summary>The dearest first, compared in the model's units.</summary>
    public static BindingLimit[] Of(OperatingPoint point, Solution solution, double objectiveWeight)
    {
        if (point.Kind == PointKind.LoadFlow)
            return [.. OfControls(point)];

        var near = new List<(BindingLimit Limit, double Worth)>();
        double largestPrice = 0;
        foreach (var limit in point.Limits)
        {
            var (value, lower, upper, multiplier) = limit.Read(point.Model, solution);
            multiplier /= objectiveWeight;
            if (limit.Form == LimitForm.Balance)
                largestPrice = Math.Max(largestPrice, Math.Abs(multiplier));
            double bound = multiplier < 0 ? upper : lower;
            if (lower == upper || multiplier == 0 || !(Math.Abs(value - bound) <= Reached))
                continue;
            double scale = limit.Unit.PerModelUnit(point.BaseMva), worth = Math.Abs(multiplier);
            near.Add((new BindingLimit(limit, multiplier < 0 ? LimitSide.Upper : LimitSide.Lower, bound * scale, worth / scale), worth));
        }
        return [.. near.Where(item => item.Worth > Trace * largestPrice).OrderByDescending(item => item.Worth).Select(item => item.Limit)];
    }

    private static IEnumerable<BindingLimit> OfControls(OperatingPoint point)
    {
        var stops = point.Regulation.Stops().DistinctBy(stop => stop.Variable).ToDictionary(stop => stop.Variable);
        if (stops.Count == 0)
            yield break;
        foreach (var plant in point.Outputs.Plants)
        {
            if (!stops.TryGetValue(plant.Variable, out var stop))
                continue;
            foreach (var member in plant.Members)
            {
                var limit = new Limit(
                    LimitForm.Bounds, plant.Variable, member.Element, member.Position, Quantities.ReactivePower, Unit.Mvar);
                yield return Describe(limit, stop.Side, stop.Side > 0 ? member.Max : member.Min);
            }
        }
        foreach (var limit in point.Limits)
        {
            if (limit.Form == LimitForm.Bounds && stops.TryGetValue(limit.Index, out var stop))
                yield return Describe(limit, stop.Side, stop.Value);
        }

        BindingLimit Describe(Limit limit, int side, double value) =>
            new(limit, side > 0 ? LimitSide.Upper : LimitSide.Lower, value * limit.Unit.PerModelUnit(point.BaseMva), double.NaN);
    }
}
