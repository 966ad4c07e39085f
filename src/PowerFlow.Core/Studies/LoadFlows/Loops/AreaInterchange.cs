using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Keeps each area's export on its schedule by the generators at its slack bus. An area with a reference bus takes what the others leave.
/// Branches and transfers between areas are metered at their from ends, and a device that spans areas at each of its buses.
/// </summary>
internal static class AreaInterchange
{
    public static IEnumerable<Regulator> AddTo(OperatingPoint point, Actuators actuators)
    {
        var (network, topology) = (point.Network, point.Network.Topology);
        var balancing = network.Buses.Where((_, k) => point.Slack!.IsReference[k]).Select(bus => (bus.Area, IslandOf(bus.Id))).ToHashSet();
        List<(Area Area, Actuator[] Units)> steered = [];
        foreach (var area in network.Areas)
        {
            if (area is not { ExportMw: not null, SlackBus: int slack } || balancing.Contains((area.Id, IslandOf(slack))))
                continue;
            int[] units =
            [
                .. Enumerable.Range(0, network.Generators.Length).Where(k =>
                    topology.GeneratorLive[k] && network.Generators[k] is var unit && unit.Bus == slack && unit.PMinMw < unit.PMaxMw),
            ];
            string? lack = network.Bus(slack).Area != area.Id ? "lies in another area"
                : units.Length == 0 ? "has no running generator that can move"
                : null;
            if (lack is null)
                steered.Add((area, Array.ConvertAll(units, actuators.OfGenerator)));
            else
                point.Warn(Invariant($"area {area.Id}: its interchange is not kept, since its slack bus, {slack}, {lack}"));
        }
        var exports = steered.Count == 0 ? null : Exports(point, actuators).ToLookup(part => part.Area, part => part.Flow);
        foreach (var (area, units) in steered)
        {
            var row = point.Model.AddConstraint(double.NegativeInfinity, Expr.Sum(exports![area.Id]), double.PositiveInfinity);
            double schedule = area.ExportMw!.Value / point.BaseMva, tolerance = Math.Abs(area.ToleranceMw) / point.BaseMva;
            yield return new Regulator(units, row.Index, schedule - tolerance, schedule + tolerance)
            {
                Quantity = Invariant($"the export of area {area.Id}"),
                Unit = Unit.Mw,
                AimsAtMiddle = true,
            };
        }

        int IslandOf(int bus) => topology.IslandOf[network.PositionOf(bus)];
    }

    private static IEnumerable<(int Area, Expr Flow)> Exports(OperatingPoint point, Actuators actuators)
    {
        var (network, topology) = (point.Network, point.Network.Topology);
        var ties = network.Branches.Index().Where(branch => topology.BranchLive[branch.Index])
            .Select(branch => (From: AreaOf(branch.Item.FromBus), To: AreaOf(branch.Item.ToBus), branch.Index))
            .Where(tie => tie.From != tie.To).Select(tie => (tie.From, tie.To, Flow: actuators.Flow(tie.Index + 1, atToEnd: false).P))
            .Concat(network.Transfers.Select((link, k) =>
                (From: AreaOf(link.FromBus), To: AreaOf(link.ToBus), Flow: -point.Outputs.TransferFrom[k].P.ToExpr(point.Model))));
        foreach (var (from, to, flow) in ties)
        {
            yield return (from, flow);
            yield return (to, -flow);
        }
        var spanning = network.Devices.Where(device => device.Buses.Select(AreaOf).Distinct().Count() > 1);
        foreach (int bus in spanning.SelectMany(device => device.Buses).Distinct().Where(bus => topology.BusLive[network.PositionOf(bus)]))
            yield return (AreaOf(bus), DrawnByDevices(point, actuators, bus));

        int AreaOf(int bus) => network.Bus(bus).Area;
    }

    /// <summary>What the network's own elements leave over at a bus.</summary>
    private static Expr DrawnByDevices(OperatingPoint point, Actuators actuators, int id)
    {
        var (network, topology, outputs) = (point.Network, point.Network.Topology, point.Outputs);
        int bus = network.PositionOf(id);
        var supplied = outputs.Generators.Where((_, k) => topology.GeneratorBus[k] == bus)
            .Concat(outputs.Pools.Where((_, k) => topology.PoolBus[k] == bus))
            .Concat(outputs.TransferFrom.Where((_, k) => topology.TransferFrom[k] == bus))
            .Concat(outputs.TransferTo.Where((_, k) => topology.TransferTo[k] == bus));
        var sent = At(topology.BranchFrom, atToEnd: false).Concat(At(topology.BranchTo, atToEnd: true));
        var demand = Demand.Of(network.Buses[bus], 1 / point.BaseMva, 1 / point.BaseMva).P.At<Symbol>(point.Bus(id).Vm);
        return Expr.Sum(supplied.Select(source => source.P.ToExpr(point.Model))) - Expr.Sum(sent) - demand.Value;

        IEnumerable<Expr> At(int[] ends, bool atToEnd) =>
            ends.Index().Where(end => end.Item == bus).Select(end => actuators.Flow(end.Index + 1, atToEnd).P);
    }
}
