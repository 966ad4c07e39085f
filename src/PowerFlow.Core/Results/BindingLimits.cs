using System.Collections.Immutable;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Results;

/// <summary>Finds the limits that a solved point rests on.</summary>
internal static class BindingLimits
{
    // An interior point never quite reaches a limit, and leaves a trace of a multiplier on all the others.
    private const double Reached = 1e-4;
    private const double Trace = 1e-6;

    /// <summary>Notes them now, and gives a way to list them, the dearest first as compared in the model's units.</summary>
    public static Func<ImmutableArray<BindingLimit>> Of(OperatingPoint point, Solution solution, double objectiveWeight) =>
        point.Kind == PointKind.LoadFlow
            ? Listing([.. OfControls(point)])
            : Listing(Contacts(point, solution, objectiveWeight).ToArray(), point.BaseMva);

    private static IEnumerable<Contact> Contacts(OperatingPoint point, Solution solution, double objectiveWeight)
    {
        foreach (var limit in point.LimitsIn(new LimitFilter(solution, Trace * point.LargestPrice(solution))))
        {
            var (value, lower, upper, multiplier) = limit.Read(point.Model, solution);
            double bound = multiplier < 0 ? upper : lower;
            if (lower != upper && Math.Abs(value - bound) <= Reached)
                yield return new(limit, bound, multiplier / objectiveWeight);
        }
    }

    private static Func<ImmutableArray<BindingLimit>> Listing(ImmutableArray<BindingLimit> limits) => () => limits;

    private static Func<ImmutableArray<BindingLimit>> Listing(Contact[] contacts, double baseMva) => () =>
    [
        .. contacts.OrderByDescending(contact => Math.Abs(contact.Multiplier)).Select(contact =>
        {
            var (limit, bound, multiplier) = contact;
            double scale = limit.Unit.PerModelUnit(baseMva);
            return new BindingLimit(limit, multiplier < 0 ? LimitSide.Upper : LimitSide.Lower, bound * scale, Math.Abs(multiplier) / scale);
        }),
    ];

    private static IEnumerable<BindingLimit> OfControls(OperatingPoint point)
    {
        foreach (var (item, variable) in point.Moving.All)
        {
            if (!point.Moving.Stops.TryGetValue(variable, out int end))
                continue;
            var limit = item.LimitOn(variable, point.Network);
            yield return new(limit, end > 0 ? LimitSide.Upper : LimitSide.Lower, end > 0 ? item.Max : item.Min, double.NaN);
        }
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

    private readonly record struct Contact(Limit Limit, double Bound, double Multiplier);
}
