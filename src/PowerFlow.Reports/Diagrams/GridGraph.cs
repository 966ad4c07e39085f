using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Diagrams;

/// <summary>A solved grid as nodes and wires, with its farms, stores and DC equipment, but as yet without positions.</summary>
internal sealed class GridGraph
{
    private readonly Dictionary<ElementId, int> nodeOf = [];
    private readonly Dictionary<ElementId, int> wireOf = [];

    /// <param name="state">What is drawn.</param>
    /// <param name="intact">The network before any outage. What it has and the state has not is drawn as lost.</param>
    /// <param name="violated">The elements to mark.</param>
    public GridGraph(GridState state, Network intact, IReadOnlySet<ElementId> violated)
    {
        AddBuses(state, intact, violated);
        AddBranches(state, intact, violated);
        foreach (DcGridResult grid in state.DcGrids())
            AddDcGrid(grid);
        foreach (WindFarmResult farm in state.WindFarms())
            AddFarm(farm);
        foreach (StorageResult store in state.DevicesOf<StorageResult>())
        {
            string tip = $"{store.Name}: {Number(store.PMw, 1)} MW, {Number(store.EnergyMwh, 1)} MWh";
            Join(Add(ElementId.Device(store.Name), new(NodeKind.Storage, store.Name, tip)), Bus(store.Bus), WireKind.Feeder,
                tip, store.PMw);
        }
        Neighbours = Wires.SelectMany(wire => new[] { (wire.From, wire.To), (wire.To, wire.From) }).Distinct()
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
    }

    public List<DiagramNode> Nodes { get; } = [];

    /// <summary>Where each node is on the earth, if that is known.</summary>
    public List<Coordinates?> Locations { get; } = [];

    public List<Wire> Wires { get; } = [];

    public ILookup<int, int> Neighbours { get; }

    /// <summary>The nodes at which an element is; none if it is not drawn.</summary>
    public int[] NodesOf(ElementId id, Network network) =>
        nodeOf.TryGetValue(id, out int node) ? [node]
        : wireOf.TryGetValue(id, out int wire) ? [Wires[wire].From, Wires[wire].To]
        : id switch
        {
            { Kind: ElementKind.Generator } when network.Contains(id) => NodesOf(ElementId.Bus(network.Generator(id.Number).Bus), network),
            { Kind: ElementKind.Load or ElementKind.Shunt } => NodesOf(ElementId.Bus(id.Number), network),
            { Kind: ElementKind.Device, Part: not null } => NodesOf(id with { Part = null }, network),
            _ => [],
        };

    /// <summary>Marks a branch, or else the node at which an element is. An earlier mark stays.</summary>
    public void Mark(ElementId id, Concern concern, Network network)
    {
        if (wireOf.TryGetValue(id, out int wire))
            Wires[wire] = Wires[wire].Concern == Concern.None ? Wires[wire] with { Concern = concern } : Wires[wire];
        else if (NodesOf(id, network) is [var node] && Nodes[node].Concern == Concern.None)
            Nodes[node] = Nodes[node] with { Concern = concern };
    }

    private void AddBuses(GridState state, Network intact, IReadOnlySet<ElementId> violated)
    {
        var results = state.Buses.ToDictionary(bus => bus.Id);
        foreach (Bus bus in intact.Buses.Where(bus => results.ContainsKey(bus.Id) || intact.IsEnergized(bus.Id)))
        {
            var id = ElementId.Bus(bus.Id);
            string label = string.IsNullOrWhiteSpace(bus.Name) ? Id(bus.Id) : bus.Name.Trim();
            string name = intact.Called(id, id.ToString()) + (bus.BaseKv > 0 ? $", {Number(bus.BaseKv, bus.BaseKv < 30 ? 1 : 0)} kV" : "");
            if (!results.TryGetValue(bus.Id, out BusResult? result))
            {
                Add(id, new(NodeKind.DeadBus, label, $"{name}: cut off"), bus.Location);
                continue;
            }
            string tip = $"{name}: " + (state.IsLinear ? "" : $"{Number(result.VmPu, 3)} p.u., ") + $"{Number(result.LoadMw, 1)} MW of load"
                + (state.HasPrices ? $", {Number(result.PricePerMwh, 2)} $/MWh" : "");
            Add(id, new(bus.IsStarPoint ? NodeKind.Junction : NodeKind.Bus, bus.IsStarPoint ? "" : label, tip)
            {
                VoltagePu = state.IsLinear ? double.NaN : result.VmPu,
                PricePerMwh = state.HasPrices ? result.PricePerMwh : double.NaN,
                IsViolated = violated.Contains(id),
            }, bus.Location);
        }
    }

    private void AddBranches(GridState state, Network intact, IReadOnlySet<ElementId> violated)
    {
        var results = state.Branches.ToDictionary(branch => branch.Row);
        foreach (var (position, branch) in intact.Branches.Index())
        {
            var id = ElementId.Branch(position + 1);
            BranchResult? result = results.GetValueOrDefault(id.Number);
            if ((result is null && !branch.InService) || Bus(branch.FromBus) is not { } from || Bus(branch.ToBus) is not { } to)
                continue;
            string name = intact.Called(id, intact.Describe(id));
            double loading = result is not null && result.IsRated() ? result.LoadingPercent : double.NaN;
            wireOf[id] = Wires.Count;
            Wires.Add(result is null ? new(from, to, WireKind.Lost, $"{name}: out of service") : new(from, to, WireKind.Ac,
                $"{name}: {Number(Math.Abs(result.PFromMw), 1)} MW"
                + (double.IsNaN(loading) ? "" : $", {Number(loading, 1)} % of its rating"))
            {
                LoadingPercent = loading,
                Mw = result.PFromMw,
                IsViolated = violated.Contains(id),
            });
        }
        foreach (TransferResult transfer in state.Transfers)
        {
            string tip = $"{intact.Describe(ElementId.Transfer(transfer.Row))}: {Number(Math.Abs(transfer.SentMw), 1)} MW";
            Join(Bus(transfer.FromBus), Bus(transfer.ToBus), WireKind.Dc, tip, transfer.SentMw);
        }
    }

    private void AddDcGrid(DcGridResult grid)
    {
        Dictionary<int, int> buses = [];
        foreach (DcBusResult bus in grid.Buses)
        {
            string tip = $"{grid.Name}, DC bus {Id(bus.Id)}: {Number(bus.VKv, 1)} kV";
            buses[bus.Id] = Add(ElementId.Device(grid.Name), new(NodeKind.DcBus, $"DC {Id(bus.Id)}", tip));
        }
        foreach (DcLineResult line in grid.Lines)
        {
            string tip = $"{grid.Name}, DC line {Id(line.Row)}: {Number(Math.Abs(line.PFromMw), 1)} MW";
            Join(DcBus(line.FromBus), DcBus(line.ToBus), WireKind.Dc, tip, line.PFromMw);
        }
        foreach (ConverterResult converter in grid.Converters)
        {
            string tip = $"{grid.Name}, converter {Id(converter.Row)}: {Number(Math.Abs(converter.PMw), 1)} MW";
            Join(Terminal(converter.Station.AcBus, converter.Station.Hub), DcBus(converter.Station.DcBus), WireKind.Dc, tip, converter.PMw);
        }

        int? DcBus(int id) => buses.TryGetValue(id, out int node) ? node : null;
    }

    private void AddFarm(WindFarmResult farm)
    {
        string tip = $"{farm.Name}: {Number(farm.PMw, 1)} of {Number(farm.AvailableMw, 1)} MW"
            + (farm.Link is null ? "" : farm.Link.IsLcc ? ", by an LCC link" : ", by a VSC link");
        int node = Add(ElementId.Device(farm.Name), new(NodeKind.Farm, farm.Name, tip));
        Join(node, Terminal(farm.Farm.Bus, farm.Farm.Hub), farm.Link is null ? WireKind.Feeder : WireKind.Dc, tip, farm.PMw);
    }

    private int? Bus(int number) => nodeOf.TryGetValue(ElementId.Bus(number), out int node) ? node : null;

    private int? Terminal(int? bus, OffshoreHub? hub)
    {
        if (hub is null)
            return Bus(bus!.Value);
        var id = ElementId.Device(hub.Name, "hub");
        return nodeOf.TryGetValue(id, out int node) ? node : Add(id, new(NodeKind.Junction, hub.Name, $"{hub.Name}: offshore hub"));
    }

    private int Add(ElementId id, DiagramNode node, Coordinates? location = null)
    {
        nodeOf.TryAdd(id, Nodes.Count);
        Nodes.Add(node);
        Locations.Add(location);
        return Nodes.Count - 1;
    }

    private void Join(int? from, int? to, WireKind kind, string tip, double mw)
    {
        if (from is not null && to is not null)
            Wires.Add(new(from.Value, to.Value, kind, tip) { Mw = mw });
    }
}
