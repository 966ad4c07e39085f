using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Gives the value that a set-point has in the intact grid, or null if it has none there.</summary>
internal delegate Expr? IntactValue(Limit label);

/// <summary>Lists what operators and controllers set in an operating point.</summary>
internal static class Setpoints
{
    /// <summary>The outputs of generators, pools and transfers, the voltages that they hold, and the devices' own.</summary>
    public static IEnumerable<Setpoint> Of(OperatingPoint point)
    {
        var (network, topology, outputs) = (point.Network, point.Network.Topology, point.Outputs);
        SortedSet<int> held = [];
        foreach (int k in Live(topology.GeneratorLive))
        {
            var unit = network.Generators[k];
            yield return Output(unit, k, Quantities.ActivePower, outputs.Generators[k].P);
            if (unit.QMinMvar < unit.QMaxMvar && unit.FixedMvarPerMw is null)
                held.Add(topology.GeneratorBus[k]);
        }

        foreach (int k in Live(topology.PoolLive))
        {
            // Without a generator to do so, the pool at the reference takes up the imbalance and holds the voltage, as in a power flow.
            int bus = topology.PoolBus[k];
            bool isSlack = topology.IsAngleReference[bus]
                && !Live(topology.GeneratorLive).Any(unit => IslandOf(unit) == topology.IslandOf[bus]);
            yield return Output(network.Pools[k], k, Quantities.ActivePower, outputs.Pools[k].P) with { IsKept = !isSlack };
            yield return Output(network.Pools[k], k, Quantities.ReactivePower, outputs.Pools[k].Q) with { IsKept = !isSlack };
            if (isSlack && network.Pools[k].QMinMvar < network.Pools[k].QMaxMvar)
                held.Add(bus);
        }

        foreach (int k in Live(topology.TransferLive))
        {
            var transfer = network.Transfers[k];
            yield return Output(transfer, k, Quantities.ActivePower, outputs.TransferFrom[k].P.Times(-1));
            if (transfer.QFromMinMvar < transfer.QFromMaxMvar)
                held.Add(topology.TransferFrom[k]);
            if (transfer.QToMinMvar < transfer.QToMaxMvar)
                held.Add(topology.TransferTo[k]);
        }

        foreach (int bus in held.Where(_ => point.Formulation.HasVoltages))
            yield return new(new(LimitForm.Equation, -1, network.Buses[bus], bus, Quantities.Voltage, Unit.Pu), VoltageOf(point, bus));
        foreach (var setpoint in point.DeviceSetpoints.Concat(point.Demands.Shedding?.Setpoints ?? []))
            yield return setpoint;

        int IslandOf(int generator) => topology.IslandOf[topology.GeneratorBus[generator]];

        Setpoint Output(object source, int position, string quantity, Affine value) => new(
            new(LimitForm.Equation, -1, source, position, quantity, quantity == Quantities.ActivePower ? Unit.Mw : Unit.Mvar),
            value == new Affine(0, 1, value.Variable) ? point.Model.VariableAt(value.Variable) : value.ToExpr(point.Model));
    }

    /// <summary>The set-points of a point of the same model.</summary>
    public static IntactValue In(OperatingPoint intact)
    {
        var values = new Lazy<ILookup<(ElementId, string?, string), Expr>>(() =>
            Of(intact).Concat(intact.DeviceCeilings).ToLookup(one => Key(one.Label), one => one.Value));
        return label => label.Owner switch
        {
            Generator => intact.GeneratorP(label.Position + 1),
            Bus => VoltageOf(intact, label.Position),
            _ => values.Value[Key(label)].FirstOrDefault(),
        };
    }

    /// <summary>What a label has in common with its fellows in other points.</summary>
    public static (ElementId, string?, string) Key(Limit label) => (label.Id, label.Owner as string, label.Quantity);

    // A relaxation has the square, and keeping that is the same.
    private static Expr VoltageOf(OperatingPoint point, int bus) => point.Model.IsRelaxation
        ? point.Formulation.SquaredMagnitude(point.Model, point.Buses[bus])
        : point.Formulation.Magnitude(point.Model, point.Buses[bus]);

    private static IEnumerable<int> Live(bool[] live) => Enumerable.Range(0, live.Length).Where(k => live[k]);
}
