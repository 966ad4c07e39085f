using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>
/// A network after an outage. Of an island that splits, the part with the most buses goes on, or of equal ones that with more load.
/// The rest is lost with all that it holds, and so is a device that cannot do without what is lost. Not thread-safe.
/// </summary>
internal sealed class Aftermath
{
    private static readonly ChangedQuantity[] PoolLimits =
        [ChangedQuantity.PMinMw, ChangedQuantity.PMaxMw, ChangedQuantity.QMinMvar, ChangedQuantity.QMaxMvar];

    /// <param name="intact">The network.</param>
    /// <param name="outage">An outage of elements that it has.</param>
    /// <param name="bridges">Its bridges, if known. Most single branches then cost no search for islands.</param>
    public Aftermath(Network intact, Outage outage, Bridges? bridges = null)
    {
        (Intact, Outage) = (intact, outage);
        var topology = intact.Topology;
        if (bridges is not null && outage.Elements is [{ Kind: ElementKind.Branch, Number: int row }] && topology.BranchLive[row - 1]
            && intact.DeviceJoins.Length == 0
            && 2 * bridges.Behind(row - 1).Length < topology.Islands[topology.IslandOf[topology.BranchFrom[row - 1]]].Buses.Length)
        {
            CutOff = [.. bridges.Behind(row - 1)];
        }
        else
        {
            CutOff = outage.Elements is [{ Kind: ElementKind.Generator }] ? [] : FindCutOff();
        }

        Array.Sort(CutOff);
    }

    public Network Intact { get; }

    public Outage Outage { get; }

    public string Name => field ??= Outage.NameIn(Intact);

    /// <summary>The positions of the buses that are lost, in rising order.</summary>
    public int[] CutOff { get; }

    public Network Remaining => field ??= CutOff.Length == 0 ? Settle(Tripped) : Settle(Tripped.WithBuses(Isolate));

    /// <summary>The positions of the buses that would go on, but have nothing left to supply them.</summary>
    public int[] Unsupplied =>
    [
        .. Remaining.Topology.Islands.Where(island => !island.IsSupplied).SelectMany(island => island.Buses)
            .Where(bus => Intact.Topology.BusLive[bus]),
    ];

    /// <summary>Whether any device is lost or changed.</summary>
    public bool TouchesDevices => !Intact.Devices.IsEmpty && !Remaining.Devices.SequenceEqual(Intact.Devices);

    private Network Tripped => field ??= Trip();

    // A period may have taken an element out already.
    private IEnumerable<ElementId> Present => Outage.Elements.Where(element => Intact.Contains(element)
        && (element.Kind is not (ElementKind.Bus or ElementKind.Load) || Intact.Topology.BusLive[Intact.PositionOf(element.Number)]));

    /// <summary>The load, in a state of the intact grid, that trips or is cut off.</summary>
    public double LostLoadMw(GridState before) =>
        CutOff.Sum(bus => before.Bus(Intact.Buses[bus].Id).LoadMw)
        + Present.Where(element => element.Kind == ElementKind.Load).Select(load => load.Number).Distinct().Where(id => !IsCutOff(id))
            .Sum(id => before.Bus(id).LoadFactor * (Intact.Bus(id).NominalLoadMw - Remaining.Bus(id).NominalLoadMw))
        - before.ShedLoads.Where(shed => !IsCutOff(shed.Bus) && Outage.Elements.Contains(shed.ElementId)).Sum(shed => shed.PMw);

    /// <summary>What the generators, pools and devices that trip or are cut off supplied in a state of the intact grid.</summary>
    public double LostGenerationMw(GridState before)
    {
        if (CutOff.Length == 0 && Outage.Elements.All(element => element.Kind == ElementKind.Branch))
            return 0;
        var devices = TouchesDevices ? before.Devices.ExceptBy(Remaining.Devices.Select(left => left.Name), device => device.Name) : [];
        return before.Generators.Where(unit => IsLost(ElementId.Generator(unit.Row), unit.Bus)).Sum(unit => unit.PMw)
            + before.Pools.Where(pool => IsLost(ElementId.Pool(pool.Row), pool.Bus)).Sum(pool => pool.PMw)
            + devices.Sum(device => device.GenerationMw);

        bool IsLost(ElementId source, int bus) => IsCutOff(bus) || Outage.Elements.Contains(source);
    }

    private static ElementChange[] ChangesOf(ElementId element) => element.Kind == ElementKind.Pool
        ? [.. PoolLimits.Select(limit => new ElementChange(element, limit, 0))]
        : [new(element, ChangedQuantity.InService, 0)];

    private Network Trip()
    {
        var network = Intact;
        foreach (var element in Present.Where(element => element.Part is not null))
        {
            if (network.Element<IDevice>(element) is var device && device.Parts.Contains(element.Part))
                network = network.WithDeviceUnchecked(device.Without(element.Part!));
        }

        return network.Apply(Present.Where(element => element.Part is null).SelectMany(ChangesOf));
    }

    private int[] FindCutOff()
    {
        var (before, after) = (Intact.Topology, Tripped.Topology);
        return
        [
            .. Present.Where(element => element.Kind == ElementKind.Bus).Select(bus => Intact.PositionOf(bus.Number)),
            .. after.Islands.Where(part => before.BusLive[part.Buses[0]]).GroupBy(part => before.IslandOf[part.Buses[0]])
                .SelectMany(parts => parts.OrderByDescending(part => part.Buses.Length).ThenByDescending(LoadMw).Skip(1))
                .SelectMany(part => part.Buses),
        ];

        double LoadMw(Island part) => part.Buses.Sum(bus => Intact.Buses[bus].NominalLoadMw);
    }

    private bool IsCutOff(int busId) => Array.BinarySearch(CutOff, Intact.PositionOf(busId)) >= 0;

    private Bus Isolate(Bus bus) => IsCutOff(bus.Id) ? bus with { Type = BusType.Isolated } : bus;

    // What one device loses may strand the next, as a converter does the farms of its hub.
    private Network Settle(Network network)
    {
        foreach (var device in CutOff.Length > 0 || network.Devices != Intact.Devices ? network.Devices : [])
        {
            if (device.RemainingIn(network) is var left && !ReferenceEquals(left, device))
                return Settle(left is null ? network.RemoveDevice(device.Name) : network.WithDeviceUnchecked(left));
        }

        return network;
    }
}
