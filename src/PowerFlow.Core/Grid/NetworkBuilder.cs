using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>Collects elements, in any order, and checks them together in <see cref="Build()"/>. Not thread-safe.</summary>
public sealed class NetworkBuilder
{
    /// <summary>Starts an empty network on a base of 100 MVA.</summary>
    public NetworkBuilder()
    {
    }

    internal NetworkBuilder(Network network)
    {
        (Name, BaseMva, Warnings) = (network.Name, network.BaseMva, [.. network.Warnings]);
        (Buses, Generators, Branches) = ([.. network.Buses], [.. network.Generators], [.. network.Branches]);
        (Pools, Transfers, Devices) = ([.. network.Pools], [.. network.Transfers], [.. network.Devices]);
        (Areas, Zones) = ([.. network.Areas], [.. network.Zones]);
        EnforcesReactiveLimits = network.EnforcesReactiveLimits;
    }

    /// <summary>The name, for reports.</summary>
    public string Name { get; set; } = "network";

    /// <summary>The base of per-unit values, in MVA. Changing it converts nothing.</summary>
    public double BaseMva { get; set; } = 100;

    /// <summary>Whether the network's power flows hold reactive limits unless told otherwise.</summary>
    public bool EnforcesReactiveLimits { get; set; }

    /// <summary>The buses so far.</summary>
    public IList<Bus> Buses { get; } = [];

    /// <summary>The generators so far.</summary>
    public IList<Generator> Generators { get; } = [];

    /// <summary>The branches so far.</summary>
    public IList<Branch> Branches { get; } = [];

    /// <summary>The pools so far.</summary>
    public IList<Pool> Pools { get; } = [];

    /// <summary>The transfers so far.</summary>
    public IList<Transfer> Transfers { get; } = [];

    /// <summary>The devices so far.</summary>
    public IList<IDevice> Devices { get; } = [];

    /// <summary>The areas so far.</summary>
    public IList<Area> Areas { get; } = [];

    /// <summary>The zones so far.</summary>
    public IList<Zone> Zones { get; } = [];

    /// <summary>What becomes <see cref="Network.Warnings"/>.</summary>
    public IList<string> Warnings { get; } = [];

    /// <summary>Adds a bus.</summary>
    public NetworkBuilder AddBus(Bus bus) => Add(Buses, bus);

    /// <summary>Adds a generator in the next row.</summary>
    public NetworkBuilder AddGenerator(Generator generator) => Add(Generators, generator);

    /// <summary>Adds a branch in the next row.</summary>
    public NetworkBuilder AddBranch(Branch branch) => Add(Branches, branch);

    /// <summary>Adds a pool in the next row.</summary>
    public NetworkBuilder AddPool(Pool pool) => Add(Pools, pool);

    /// <summary>Adds a transfer in the next row.</summary>
    public NetworkBuilder AddTransfer(Transfer transfer) => Add(Transfers, transfer);

    /// <summary>Adds a device.</summary>
    public NetworkBuilder AddDevice(IDevice device) => Add(Devices, device);

    /// <summary>Makes the network. Later changes to the builder do not touch it.</summary>
    /// <exception cref="InputException">A bus is unknown or occurs twice, or a value is invalid. It lists every such problem.</exception>
    public Network Build() => Build(new ProblemList());

    internal Network Build(ProblemList problems)
    {
        if (!ElementCheck.Magnitudes.IsPositive(BaseMva))
            problems.Add(Name, Invariant($"the base is {BaseMva} MVA; it must be a positive number of a sensible size"));
        if (Buses.Count == 0)
            problems.Add(Name, "there are no buses");

        var positions = StructureRules.IndexBuses(Buses, problems);
        Check(Buses);
        Check(Generators);
        Check(Branches);
        Check(Pools);
        Check(Transfers);
        Check(Areas);
        foreach (var twice in Areas.CountBy(area => area.Id).Where(count => count.Value > 1))
            problems.Add(Invariant($"area {twice.Key}"), "the number is used twice");
        var network = new Network(this, positions);
        StructureRules.CheckDevices(network, problems);
        problems.ThrowIfAny();
        return network;

        void Check<T>(IList<T> elements)
            where T : class
        {
            for (int k = 0; k < elements.Count; k++)
                StructureRules.Check(elements[k], k, positions, problems);
        }
    }

    private NetworkBuilder Add<T>(IList<T> elements, T element)
    {
        ArgumentNullException.ThrowIfNull(element);
        elements.Add(element);
        return this;
    }
}
