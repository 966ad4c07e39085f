using System.Numerics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>
/// Who supplies what in a solved power flow without devices, read from its model: the schedules, who takes the slack, and which plants
/// hold which voltages. All in p.u. and by position. Safe to share between threads.
/// </summary>
internal sealed class SupplyPlan
{
    private readonly Dictionary<int, int> slackOfVariable = [];
    private readonly Dictionary<int, int> holderOfVariable = [];

    public SupplyPlan(OperatingPoint point)
    {
        var (network, topology, outputs) = (point.Network, point.Network.Topology, point.Outputs);
        int buses = network.Buses.Length;
        IsReference = point.Slack!.IsReference;
        (Scheduled, IsDelicate, OfGenerator) = (new Complex[buses], [.. IsReference], new int[network.Generators.Length]);
        References = [.. Enumerable.Range(0, buses).Where(k => IsReference[k] && IsFixed(point, point.Buses[k].Va))];
        ReadRegulation(point);
        for (int k = 0; k < network.Generators.Length; k++)
        {
            OfGenerator[k] = Sources.Count;
            if (topology.GeneratorLive[k])
                Add(point, Limited.GeneratorP, Limited.GeneratorQ, k, topology.GeneratorBus[k], outputs.Generators[k]);
        }
        foreach (int k in Enumerable.Range(0, network.Pools.Length).Where(k => topology.PoolLive[k]))
            Add(point, Limited.PoolP, Limited.PoolQ, k, topology.PoolBus[k], outputs.Pools[k]);
        foreach (int k in Enumerable.Range(0, network.Transfers.Length).Where(k => topology.TransferLive[k]))
        {
            Add(point, Limited.TransferP, Limited.TransferFromQ, k, topology.TransferFrom[k], outputs.TransferFrom[k]);
            Add(point, null, Limited.TransferToQ, k, topology.TransferTo[k], outputs.TransferTo[k]);
            IsDelicate[topology.TransferFrom[k]] = IsDelicate[topology.TransferTo[k]] = true;
        }
        SourcesAt = Enumerable.Range(0, Sources.Count).ToLookup(k => Sources[k].Bus);
        Remote = Holders.FindAll(holder => holder.Plant.Bus != Regulated[holder.Voltage].Bus);
    }

    /// <summary>The generators, pools and ends of transfers that run.</summary>
    public List<Source> Sources { get; } = [];

    public int[] OfGenerator { get; }

    public ILookup<int, int> SourcesAt { get; }

    /// <summary>For each bus, the part of its supply that follows neither a slack nor a voltage.</summary>
    public Complex[] Scheduled { get; }

    public bool[] IsReference { get; }

    /// <summary>The buses whose angles are fixed.</summary>
    public int[] References { get; }

    /// <summary>For each mismatch, the buses that add up to it and the sources that take it.</summary>
    public List<(int[] Buses, List<int> Takers)> Slacks { get; } = [];

    /// <summary>The regulated buses, each with its run of the <see cref="Holders"/>.</summary>
    public List<(int Bus, double Target, int Start, int End)> Regulated { get; } = [];

    public List<Holder> Holders { get; } = [];

    /// <summary>Those that hold another bus than their own.</summary>
    public List<Holder> Remote { get; }

    /// <summary>The buses whose loss, or that of a source at them, may make others a reference or change what others regulate.</summary>
    public bool[] IsDelicate { get; }

    /// <summary>The buses that jumpers join to others with another set-point. Who holds what there depends on those jumpers.</summary>
    public HashSet<int> Disputed { get; } = [];

    private static bool IsFixed(OperatingPoint point, int variable) => point.Model.Lower[variable] == point.Model.Upper[variable];

    private void ReadRegulation(OperatingPoint point)
    {
        var (plants, live) = (point.Outputs.Plants, point.Network.Topology.BusLive);
        if (plants.Count == 0)
            return;
        var plantOf = plants.ToDictionary(plant => plant.Variable);
        var busOf = Enumerable.Range(0, live.Length).Where(k => live[k]).ToDictionary(k => point.Buses[k].Vm);
        var stops = point.Regulation.Controls.Where(control => control.Side != 0).ToList();
        var byHeld = stops.ToLookup(stop => stop.Held, stop => stop.Side);
        var byActing = stops.ToLookup(stop => stop.Acting, stop => stop.Side);
        foreach (var (voltage, target, holders) in point.Regulation.Regulated())
        {
            int bus = busOf[voltage];
            foreach (var (injection, _, share, min, max) in holders)
            {
                var plant = plantOf[injection];
                int side = byHeld[voltage].Concat(byActing[injection]).FirstOrDefault();
                holderOfVariable[injection] = Holders.Count;
                Holders.Add(new(plant, Regulated.Count, share, min, max, side));
                IsDelicate[plant.Bus] |= holders.Length > 1 || plant.IsAtOdds;
            }
            Regulated.Add((bus, target, Holders.Count - holders.Length, Holders.Count));
        }

        var jumpers = Jumpers.Of(point);
        foreach (var node in plants.GroupBy(plant => jumpers.GetValueOrDefault(point.Buses[plant.RegulatedBus].Vm)))
        {
            if (node.Key is null || node.All(plant => plant.TargetPu == node.First().TargetPu))
                continue;
            Disputed.UnionWith(node.Key.StoredPu.Keys.Select(voltage => busOf[voltage]));
            foreach (int bus in node.Select(plant => plant.Bus))
                IsDelicate[bus] = true;
        }
    }

    private void Add(OperatingPoint point, Limited? active, Limited reactive, int position, int bus, Injection injection)
    {
        var (p, q) = injection;
        int slack = -1, holder = holderOfVariable.GetValueOrDefault(q.Variable, -1);
        if (p.Slope != 0)
        {
            var topology = point.Network.Topology;
            if (slackOfVariable.TryAdd(p.Variable, Slacks.Count))
            {
                bool isOwn = point.Outputs.Balancing.Contains((p.Variable, point.Buses[bus].P));
                Slacks.Add((isOwn ? [bus] : topology.Islands[topology.IslandOf[bus]].Buses, []));
            }
            Slacks[slack = slackOfVariable[p.Variable]].Takers.Add(Sources.Count);
        }
        if (holder >= 0)
            Holders[holder].Members.Add(Sources.Count);
        var source = new Source(active, reactive, position, bus, new(p.Offset, holder < 0 ? q.Offset : 0), slack, p.Slope, holder);
        Scheduled[bus] += source.Scheduled;
        Sources.Add(source);
    }

    /// <param name="Active">What its active power is to a check of limits, if anything.</param>
    /// <param name="Reactive">What its reactive power is.</param>
    /// <param name="Position">That of its element.</param>
    /// <param name="Bus">That of its bus.</param>
    /// <param name="Scheduled">The fixed part of its output.</param>
    /// <param name="Slack">The mismatch that it helps to take, or -1.</param>
    /// <param name="Share">Its part of that.</param>
    /// <param name="Holder">Its plant, or -1.</param>
    internal sealed record Source(
        Limited? Active, Limited Reactive, int Position, int Bus, Complex Scheduled, int Slack, double Share, int Holder);

    /// <param name="Plant">The plant.</param>
    /// <param name="Voltage">Its place among the <see cref="Regulated"/>.</param>
    /// <param name="Share">Its weight against the other holders.</param>
    /// <param name="Min">Its lower limit, if that is enforced.</param>
    /// <param name="Max">Its upper one.</param>
    /// <param name="Side">The limit at which it stands in the intact grid, as +1 or -1.</param>
    internal sealed record Holder(Plant Plant, int Voltage, double Share, double Min, double Max, int Side)
    {
        /// <summary>Its sources, in the order of <see cref="Units"/>.</summary>
        public List<int> Members { get; } = [];

        public Plant.Member[] Units { get; } = [.. Plant.Members];
    }
}
