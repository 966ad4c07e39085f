namespace PowerFlow.Core.Grid;

/// <summary>Buses joined by closed AC branches, or by devices that act as such.</summary>
/// <param name="Buses">Their positions, in rising order.</param>
/// <param name="IsSupplied">Whether a running generator, a pool, a transfer or a device connects to one of them.</param>
/// <param name="Reference">
/// The position of its first reference bus or, without one, of the supplied bus that stands in. -1 if unsupplied.
/// </param>
internal sealed record Island(int[] Buses, bool IsSupplied, int Reference);

/// <summary>What is connected to what, by 0-based position. Never write to its arrays: networks share them.</summary>
/// <remarks>
/// An element is live when it is in service and so are its buses, in a supplied island. Only live elements enter a study.
/// </remarks>
internal sealed class Topology
{
    public Topology(Network network)
    {
        var buses = network.Buses;
        GeneratorBus = [.. network.Generators.Select(generator => network.PositionOf(generator.Bus))];
        PoolBus = [.. network.Pools.Select(pool => network.PositionOf(pool.Bus))];
        BranchFrom = [.. network.Branches.Select(branch => network.PositionOf(branch.FromBus))];
        BranchTo = [.. network.Branches.Select(branch => network.PositionOf(branch.ToBus))];
        TransferFrom = [.. network.Transfers.Select(transfer => network.PositionOf(transfer.FromBus))];
        TransferTo = [.. network.Transfers.Select(transfer => network.PositionOf(transfer.ToBus))];

        GeneratorLive = [.. network.Generators.Select((generator, k) => generator.InService && buses[GeneratorBus[k]].InService)];
        PoolLive = [.. PoolBus.Select(bus => buses[bus].InService)];
        TransferLive = [.. network.Transfers.Select((transfer, k) => transfer.InService && BothOn(TransferFrom[k], TransferTo[k]))];
        BranchLive = [.. network.Branches.Select((branch, k) => branch.InService && BothOn(BranchFrom[k], BranchTo[k]))];

        IslandOf = new int[buses.Length];
        int[] rank = RankAsReference(network);
        Islands = [.. Group(network).Select(members => Describe([.. members], rank, network))];
        BusLive = [.. IslandOf.Select(island => island >= 0 && Islands[island].IsSupplied)];
        LiveBefore = new int[buses.Length + 1];
        for (int k = 0; k < buses.Length; k++)
            LiveBefore[k + 1] = LiveBefore[k] + (BusLive[k] ? 1 : 0);
        for (int k = 0; k < BranchLive.Length; k++)
            BranchLive[k] &= BusLive[BranchFrom[k]];
        IsAngleReference = [.. BusLive.Select((live, k) => live && Islands[IslandOf[k]].Reference == k)];

        bool BothOn(int from, int to) => buses[from].InService && buses[to].InService;
    }

    public int[] GeneratorBus { get; }

    public int[] PoolBus { get; }

    public int[] BranchFrom { get; }

    public int[] BranchTo { get; }

    public int[] TransferFrom { get; }

    public int[] TransferTo { get; }

    /// <summary>Pairs of buses that devices join, and without which islands would fall apart.</summary>
    public List<(int From, int To)> DeviceTies { get; } = [];

    public bool[] BusLive { get; }

    /// <summary>For each bus and for the end, how many live ones come before.</summary>
    public int[] LiveBefore { get; }

    public bool[] GeneratorLive { get; }

    public bool[] BranchLive { get; }

    public bool[] PoolLive { get; }

    public bool[] TransferLive { get; }

    /// <summary>Every island, supplied or not, in the order of their first buses.</summary>
    public Island[] Islands { get; }

    /// <summary>Each bus's place in <see cref="Islands"/>, or -1 if it is isolated.</summary>
    public int[] IslandOf { get; }

    /// <summary>The one reference of each supplied island. To pin a second angle would dictate the flow between the two.</summary>
    public bool[] IsAngleReference { get; }

    public static bool WiredAlike(Bus a, Bus b) => a.Type == b.Type;

    public static bool WiredAlike(Generator a, Generator b) => (a.Bus, a.InService) == (b.Bus, b.InService);

    public static bool WiredAlike(Branch a, Branch b) => (a.FromBus, a.ToBus, a.InService) == (b.FromBus, b.ToBus, b.InService);

    public static bool WiredAlike(Pool a, Pool b) => a.Bus == b.Bus;

    public static bool WiredAlike(Transfer a, Transfer b) => (a.FromBus, a.ToBus, a.InService) == (b.FromBus, b.ToBus, b.InService);

    private static Island Describe(int[] members, int[] rank, Network network)
    {
        int best = members[0], reference = -1;
        foreach (int bus in members)
        {
            if (rank[bus] > rank[best])
                best = bus;
            if (reference < 0 && network.Buses[bus].Type == BusType.Reference)
                reference = bus;
        }
        if (rank[best] == 0 && members.Any(bus => network.Buses[bus].HasLoad))
        {
            // A device that cannot keep a bus alive may still be meant to feed its load. The study then shows whether it can.
            var served = network.Devices.SelectMany(device => device.Buses).Select(network.PositionOf).Intersect(members);
            if (served.Take(1).ToArray() is [var first])
                return new Island(members, true, reference >= 0 ? reference : first);
        }
        return new Island(members, rank[best] > 0, rank[best] == 0 ? -1 : reference >= 0 ? reference : best);
    }

    /// <summary>0 where nothing can supply power; otherwise higher for a better stand-in: a PV bus with a generator is best.</summary>
    private int[] RankAsReference(Network network)
    {
        int[] rank = new int[network.Buses.Length];
        foreach (int bus in network.Devices.SelectMany(device => device.SuppliedBuses))
            rank[network.PositionOf(bus)] = 1;
        for (int k = 0; k < TransferLive.Length; k++)
        {
            if (TransferLive[k])
                rank[TransferFrom[k]] = rank[TransferTo[k]] = 1;
        }
        foreach (int bus in PoolBus)
            rank[bus] = 2;
        for (int k = 0; k < GeneratorLive.Length; k++)
        {
            if (GeneratorLive[k])
                rank[GeneratorBus[k]] = network.Buses[GeneratorBus[k]].Type == BusType.Pq ? 3 : 4;
        }
        return rank;
    }

    /// <summary>The root of a set is its first bus, so islands come out in order.</summary>
    private List<List<int>> Group(Network network)
    {
        var sets = new DisjointSets(IslandOf.Length);
        for (int k = 0; k < BranchLive.Length; k++)
        {
            if (BranchLive[k])
                sets.Join(BranchFrom[k], BranchTo[k]);
        }

        // Devices are asked only where the answer matters.
        var apart = network.Devices.SelectMany(device => device.Buses).Select(bus => sets.Root(network.PositionOf(bus))).Distinct();
        foreach (var (from, to) in apart.Skip(1).Any() ? network.DeviceJoins : [])
        {
            if (network.Buses[from].InService && network.Buses[to].InService && sets.Root(from) != sets.Root(to))
            {
                sets.Join(from, to);
                DeviceTies.Add((from, to));
            }
        }

        var groups = new List<List<int>>();
        for (int bus = 0; bus < IslandOf.Length; bus++)
        {
            int root = sets.Root(bus);
            IslandOf[bus] = !network.Buses[bus].InService ? -1 : root == bus ? groups.Count : IslandOf[root];
            if (IslandOf[bus] == groups.Count)
                groups.Add([]);
            if (IslandOf[bus] >= 0)
                groups[IslandOf[bus]].Add(bus);
        }
        return groups;
    }
}
