using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Where each island's angle is pinned in a power flow, and its mismatch taken up: at every reference bus with a generator or pool.
/// An island with none falls back on its first PV bus with a generator, then on any generator, any pool, and last on a device.
/// </summary>
internal sealed class SlackBuses
{
    private const int AtReference = 4;

    private readonly Network network;
    private readonly bool[] islandHasSlack;

    public SlackBuses(Network network)
    {
        this.network = network;
        var topology = network.Topology;
        int[] rank = Rank(network);
        IsReference = new bool[rank.Length];
        islandHasSlack = new bool[topology.Islands.Length];
        for (int k = 0; k < islandHasSlack.Length; k++)
        {
            var island = topology.Islands[k];
            int best = island.Reference;
            if (!island.IsSupplied)
                continue;
            foreach (int bus in island.Buses)
            {
                IsReference[bus] = rank[bus] == AtReference;
                if (rank[bus] > rank[best])
                    best = bus;
            }
            IsReference[best] = true;
            islandHasSlack[k] = rank[best] > 0;
        }
    }

    /// <summary>By bus position.</summary>
    public bool[] IsReference { get; }

    /// <summary>
    /// The position of the bus that a generator holds. By default a reference holds only itself; none is held from another island.
    /// </summary>
    public int RegulatedBus(int generator)
    {
        int own = network.Topology.GeneratorBus[generator];
        var unit = network.Generators[generator];
        if (unit.RegulatedBus is not int id)
            return own;
        int remote = network.PositionOf(id);
        bool mayHold = unit.HoldsVoltage == true || !(IsReference[own] || IsReference[remote]);
        return mayHold && network.Topology.IslandOf[remote] == network.Topology.IslandOf[own] ? remote : own;
    }

    public bool TryTake(int bus)
    {
        ref bool taken = ref islandHasSlack[network.Topology.IslandOf[bus]];
        return !taken && (taken = true);
    }

    public void ThrowIfAnyIslandLacksOne()
    {
        var problems = new ProblemList();
        foreach (var island in network.Topology.Islands.Where((island, k) => island.IsSupplied && !islandHasSlack[k]))
        {
            problems.Add(
                Invariant($"the island of bus {network.Buses[island.Reference].Id}"),
                "a power flow needs something to take up its mismatch: a running generator, a pool or a converter that forms the grid");
        }
        problems.ThrowIfAny();
    }

    private static int[] Rank(Network network)
    {
        var topology = network.Topology;
        int[] rank = new int[network.Buses.Length];
        for (int k = 0; k < topology.PoolBus.Length; k++)
        {
            if (topology.PoolLive[k])
                rank[topology.PoolBus[k]] = network.Buses[topology.PoolBus[k]].Type == BusType.Reference ? AtReference : 1;
        }
        for (int k = 0; k < topology.GeneratorBus.Length; k++)
        {
            int bus = topology.GeneratorBus[k];
            if (topology.GeneratorLive[k])
                rank[bus] = network.Buses[bus].Type switch { BusType.Reference => AtReference, BusType.Pv => 3, _ => 2 };
        }
        return rank;
    }
}
