using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>
/// A network after an outage. Of an island that splits, the part with the most buses goes on. The rest is lost with all that it holds,
/// and so is a device that cannot do without what is lost.
/// </summary>
internal sealed class Aftermath
{
    public Aftermath(Network intact, Outage outage)
    {
        (Intact, Name) = (intact, NameOf(intact, outage));
        var tripped = outage.Kind switch
        {
            OutageKinds.Branches => intact.WithBranch(outage.Row, branch => branch with { InService = false }),
            OutageKinds.Generators => intact.WithGenerator(outage.Row, generator => generator with { InService = false }),
            _ => intact.RemoveDevice(outage.DeviceName!),
        };
        CutOff = FindCutOff(intact.Topology, tripped);
        Remaining = WithoutStranded(CutOff.Length == 0 ? tripped : Without(tripped, [.. CutOff.Select(bus => intact.Buses[bus].Id)]));
    }

    public Network Intact { get; }

    public string Name { get; }

    public Network Remaining { get; }

    /// <summary>The positions of the buses that a split loses.</summary>
    public int[] CutOff { get; }

    /// <summary>The positions of the buses that would go on, but have nothing left to supply them.</summary>
    public int[] Unsupplied =>
        [.. Remaining.Topology.Islands.Where(island => !island.IsSupplied).SelectMany(island => island.Buses).Where(WasLive)];

    public static string NameOf(Network network, Outage outage) => outage.Kind switch
    {
        OutageKinds.Branches => ElementNames.Of(network.Branch(outage.Row), outage.Row - 1),
        OutageKinds.Generators => ElementNames.Of(network.Generator(outage.Row), outage.Row - 1),
        _ => outage.DeviceName!,
    };

    /// <summary>The load that the buses which are cut off had in a state of the intact grid.</summary>
    public double LostLoadMw(GridState before) => CutOff.Sum(bus => before.Bus(Intact.Buses[bus].Id).LoadMw);

    /// <summary>What the generators, pools and devices that are lost supplied in a state of the intact grid.</summary>
    public double LostGenerationMw(GridState before) =>
        before.Generators.Where(generator => !Remaining.Topology.GeneratorLive[generator.Row - 1]).Sum(generator => generator.PMw)
        + before.Pools.Where(pool => !Remaining.Topology.PoolLive[pool.Row - 1]).Sum(pool => pool.PMw)
        + before.Devices.ExceptBy(Remaining.Devices.Select(device => device.Name), device => device.Name).Sum(device => device.GenerationMw);

    private static int[] FindCutOff(Topology before, Network tripped) => tripped.Topology.Islands.Length == before.Islands.Length ? [] :
    [
        .. tripped.Topology.Islands.Where(part => before.BusLive[part.Buses[0]]).GroupBy(part => before.IslandOf[part.Buses[0]])
            .SelectMany(parts => parts.OrderByDescending(part => (part.Buses.Length, LoadMw(tripped, part))).Skip(1))
            .SelectMany(part => part.Buses).Order(),
    ];

    private static double LoadMw(Network network, Island part) => part.Buses.Sum(bus => network.Buses[bus].NominalLoadMw);

    private static Network Without(Network network, HashSet<int> buses) =>
        network.Devices.Where(device => device.Buses.Any(buses.Contains)).Aggregate(network, (left, device) => left.RemoveDevice(device.Name))
            .WithBuses(bus => buses.Contains(bus.Id) ? bus with { Type = BusType.Isolated } : bus);

    // A device may depend on another, as farms on the link of their hub.
    private Network WithoutStranded(Network network) =>
        network.Devices != Intact.Devices && network.Devices.FirstOrDefault(device => device.Validate(network).Any()) is { } stranded
            ? WithoutStranded(network.RemoveDevice(stranded.Name))
            : network;

    private bool WasLive(int bus) => Intact.Topology.BusLive[bus];
}
