using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>Finds the equipment that is under automatic control, and makes the regulators of each outer loop from it.</summary>
internal sealed class AutomaticControls
{
    private readonly OperatingPoint point;
    private readonly Network network;
    private readonly Actuators actuators;
    private readonly ProblemList problems = new();

    // Each target names its bus or its branch.
    private readonly List<(Actuator Actuator, ControlTarget Target)> found = [];

    private AutomaticControls(OperatingPoint point) => (this.point, network, actuators) = (point, point.Network, new(point));

    /// <summary>The regulators of each loop that has any, with its name, in the order in which the loops act.</summary>
    /// <exception cref="InputException">A band or a range is crossed, or a control names a branch that is not there.</exception>
    public static List<(string Name, Regulator[] Regulators)> AddTo(OperatingPoint point, bool movesAll)
    {
        var controls = new AutomaticControls(point);
        if (movesAll)
            controls.FindTaps();
        controls.FindShunts(movesAll);
        controls.problems.ThrowIfAny();
        List<(string Name, Regulator[] Regulators)> loops =
        [
            ("compensators", controls.Regulators(each => each.Item.Id.Kind == ElementKind.Shunt && !each.IsStepped)),
            ("area interchanges", movesAll ? [.. AreaInterchange.AddTo(point, controls.actuators)] : []),
            ("phase shifters", controls.Regulators(each => each.Item.Kind == ControlKind.PhaseTap)),
            ("ratio taps", controls.Regulators(each => each.Item.Kind == ControlKind.RatioTap)),
            ("switched shunts", controls.Regulators(each => each.Item.Id.Kind == ElementKind.Shunt && each.IsStepped)),
        ];
        return loops.FindAll(loop => loop.Regulators.Length > 0);
    }

    private void FindTaps()
    {
        foreach (var (k, branch) in network.Branches.Index().Where(branch => network.Topology.BranchLive[branch.Index]))
        {
            List<(Movable Item, ControlTarget Target)> taps = [];
            foreach (var (kind, tap) in new[] { (ControlKind.RatioTap, branch.RatioTap), (ControlKind.PhaseTap, branch.PhaseTap) })
            {
                if (tap?.Control is not { IsAutomatic: true } control)
                    continue;
                var (item, target) = (Movable.OfTap(branch, k + 1, kind), Completed(control, branch.ToBus, k + 1));
                if (CanAct(item, target))
                    taps.Add((item, target));
            }
            if (taps.Count > 0)
                found.AddRange(actuators.OfTaps([.. taps.Select(tap => tap.Item)]).Zip(taps, (actuator, tap) => (actuator, tap.Target)));
        }
    }

    private void FindShunts(bool movesAll)
    {
        bool hasVoltages = point.Formulation.HasVoltages;
        foreach (var bus in network.Buses.Where((bus, k) => bus.HasIndividualShunts && network.Topology.BusLive[k] && hasVoltages))
        {
            foreach (var (k, shunt) in bus.Shunts.Index())
            {
                if (shunt is not { InService: true, Kind: not ShuntKind.Fixed, Control: { IsAutomatic: true } control })
                    continue;
                if (!movesAll && !shunt.AlwaysRegulates)
                    continue;
                var (item, target) = (Movable.OfShunt(bus, k + 1), Completed(control, bus.Id, null));
                if (CanAct(item, target))
                    found.Add((actuators.OfShunt(item, shunt), target));
            }
        }
    }

    private static ControlTarget Completed(ControlTarget target, int ownBus, int? ownBranch) =>
        target.Quantity == ControlledQuantity.Voltage
            ? target with { Bus = target.Bus ?? ownBus, Branch = null }
            : target with { Bus = null, Branch = target.Branch ?? ownBranch };

    private bool CanAct(Movable item, ControlTarget target)
    {
        string name = network.Describe(item.Id);
        string? problem = item.Problem(network, target);
        if (problem is not null)
            problems.Add(name, problem);
        if (problem is not null || (!point.Formulation.HasVoltages && target.Quantity != ControlledQuantity.ActivePower))
            return false;
        bool isLive = target.Bus is int bus
            ? network.Topology.BusLive[network.PositionOf(bus)]
            : network.Topology.BranchLive[target.Branch!.Value - 1];
        if (!isLive)
            point.Warn($"{name}: its {item.Quantity} stays as it is, since {PlaceOf(target)}, which it controls, is out of service");
        return isLive;
    }

    private Regulator[] Regulators(Func<Actuator, bool> isOfLoop) =>
        [.. found.Where(each => isOfLoop(each.Actuator)).GroupBy(Fellowship).Select(group => Regulate([.. group]))];

    /// <summary>
    /// What is equal for those that move together: taps or compensators that hold one thing, and parallel transformers that each hold
    /// their own flow. Banks of shunts switch one at a time, and a compensator with a slope finds its own share.
    /// </summary>
    private object Fellowship((Actuator Actuator, ControlTarget Target) each)
    {
        var (actuator, target) = each;
        if (actuator.Item.Id.Kind == ElementKind.Shunt && (actuator.IsStepped || target.SlopePuPerMvar != 0))
            return actuator;
        if (actuator.Item.Id != ElementId.Branch(target.Branch ?? 0))
            return (actuator.IsStepped, target.Quantity, target.Bus, target.Branch, target.AtToEnd);
        var branch = network.Branch(target.Branch!.Value);
        return (actuator.IsStepped, target.Quantity, Math.Min(branch.FromBus, branch.ToBus), Math.Max(branch.FromBus, branch.ToBus));
    }

    private Regulator Regulate((Actuator Actuator, ControlTarget Target)[] group)
    {
        var first = group[0].Target;
        var (words, unit) = first.Quantity switch
        {
            ControlledQuantity.Voltage => ("the voltage of", Unit.Pu),
            ControlledQuantity.ActivePower => ("the flow into", Unit.Mw),
            _ => ("the reactive flow into", Unit.Mvar),
        };

        // Parallel branches hold the sum of their flows, counted one way, to the sum of their bands.
        Expr quantity = 0;
        double min = 0, max = 0;
        foreach (var alike in group.GroupBy(each => each.Target.Branch).Select(alike => alike.ToArray()))
        {
            var ((actuator, target), (low, high)) = (alike[0], CommonBand(alike));
            double sign = target.Branch is null || MeteredBus(target) == MeteredBus(first) ? 1 : -1;
            quantity += sign * Measure(actuator, target);
            (min, max) = sign > 0 ? (min + low, max + high) : (min - high, max - low);
        }
        int row = point.Model.AddConstraint(double.NegativeInfinity, quantity, double.PositiveInfinity).Index;
        double scale = unit.PerModelUnit(point.BaseMva);
        return new Regulator([.. group.Select(each => each.Actuator)], row, min / scale, max / scale)
        {
            Quantity = $"{words} {string.Join(" and ", group.Select(each => PlaceOf(each.Target)).Distinct())}"
                + (first.SlopePuPerMvar == 0 ? "" : " with the slope added"),
            Unit = unit,
        };
    }

    private (double Min, double Max) CommonBand((Actuator Actuator, ControlTarget Target)[] alike)
    {
        var (low, high) = (alike.MaxBy(each => each.Target.Min), alike.MinBy(each => each.Target.Max));
        if (low.Target.Min <= high.Target.Max)
            return (low.Target.Min, high.Target.Max);
        point.Warn($"{PlaceOf(low.Target)}: the bands of its controls conflict ({Band(low)}, {Band(high)}); {Band(alike[0])} applies");
        return (alike[0].Target.Min, alike[0].Target.Max);

        static string Band((Actuator Actuator, ControlTarget Target) each) =>
            Invariant($"{each.Target.Min:G6} to {each.Target.Max:G6} from {each.Actuator.Name}");
    }

    private Expr Measure(Actuator actuator, ControlTarget target)
    {
        if (target.Branch is int row)
        {
            var (p, q) = actuators.Flow(row, target.AtToEnd);
            return target.Quantity == ControlledQuantity.ActivePower ? p : q;
        }
        var voltage = point.Bus(target.Bus!.Value).Vm;
        return actuator.Item.Id.Kind == ElementKind.Shunt
            ? voltage + target.SlopePuPerMvar * point.BaseMva * actuators.Injection(actuator.Item.Id)
            : voltage;
    }

    private int MeteredBus(ControlTarget target) =>
        target.AtToEnd ? network.Branch(target.Branch!.Value).ToBus : network.Branch(target.Branch!.Value).FromBus;

    private string PlaceOf(ControlTarget target) =>
        network.Describe(target.Bus is int bus ? ElementId.Bus(bus) : ElementId.Branch(target.Branch!.Value));
}
