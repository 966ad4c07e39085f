using PowerFlow.Core.Equations;
using PowerFlow.Core.Studies.LoadFlows;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>What each limited quantity was before any outage.</summary>
internal sealed class IntactValues
{
    private readonly GridState state;
    private readonly ILookup<(string, string), double> ofDevices;
    private readonly Lazy<HashSet<(string, string, LimitSide)>> violated;

    public IntactValues(LoadFlowResult result, PreparedLoadFlow flow)
    {
        var solution = flow.Newton.ToSolution();
        state = result.State;
        ofDevices = flow.Point.IgnoredLimits.ToLookup(
            limit => (limit.Label.Element, limit.Label.Quantity),
            limit => solution.Value(limit.Body) * limit.Label.Unit.PerModelUnit(state.Network.BaseMva));
        violated = new(() => [.. result.Violations.Select(Key)]);
    }

    /// <summary>Adds to a violation after an outage how things stood before it.</summary>
    public LimitViolation Compare(LimitViolation after)
    {
        double? before = OfElement(after) ?? OfDevice(after);
        bool wasBeyond = (before - after.Limit) * (after.Value - after.Limit) > 0;
        return after with { Before = before, IsNew = !(wasBeyond && violated.Value.Contains(Key(after))) };
    }

    private static (string, string, LimitSide) Key(LimitViolation violation) => (violation.Element, violation.Quantity, violation.Side);

    private double? OfElement(LimitViolation after)
    {
        int number = after.ElementId.Number;
        return (after.ElementId.Kind, after.Quantity) switch
        {
            (ElementKind.Bus, _) => state.Bus(number).VmPu,
            (ElementKind.Branch, Quantities.Flow) => state.Branch(number).RatedFlowMva,
            (ElementKind.Branch, _) => Across(state.Branch(number)),
            (ElementKind.Generator, Quantities.ActivePower) => state.Generator(number).PMw,
            (ElementKind.Generator, _) => state.Generator(number).QMvar,
            (ElementKind.Pool, Quantities.ActivePower) => Pool().PMw,
            (ElementKind.Pool, _) => Pool().QMvar,
            (ElementKind.Transfer, Quantities.ActivePower) => Link().SentMw,
            (ElementKind.Transfer, Quantities.FromReactivePower) => Link().QFromMvar,
            (ElementKind.Transfer, _) => Link().QToMvar,
            _ => null,
        };

        PoolResult Pool() => state.Pools.First(pool => pool.Row == number);
        TransferResult Link() => state.Transfers.First(transfer => transfer.Row == number);
    }

    private double Across(BranchResult branch)
    {
        double degrees = state.Bus(branch.FromBus).VaDeg - state.Bus(branch.ToBus).VaDeg;
        return state.IsLinear ? degrees : Math.IEEERemainder(degrees, 360);
    }

    // Both ends of a line share a name, and the worse one counts.
    private double? OfDevice(LimitViolation after)
    {
        var values = ofDevices[(after.Element, after.Quantity)].Select(value => (double?)value);
        return after.Side == LimitSide.Upper ? values.Max() : values.Min();
    }
}
