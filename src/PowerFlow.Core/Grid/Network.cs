using System.Collections.Immutable;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>An electrical network. It is immutable and safe to share between threads: every change returns a new one.</summary>
/// <remarks>Buses are known by number; other elements by their 1-based row, which out-of-service elements keep.</remarks>
public sealed partial class Network
{
    private readonly Dictionary<int, int> busPositions;

    // Shared between networks that differ only in values, so a re-solve loop finds its islands once.
    private readonly Lazy<Topology> topology;

    internal Network(NetworkBuilder builder, Dictionary<int, int> busPositions)
    {
        this.busPositions = busPositions;
        topology = new(() => new Topology(this));
        deviceJoins = new(FindDeviceJoins);
        (Name, BaseMva, Warnings) = (builder.Name, builder.BaseMva, [.. builder.Warnings]);
        (Buses, Generators, Branches) = ([.. builder.Buses], [.. builder.Generators], [.. builder.Branches]);
        (Pools, Transfers, Devices) = ([.. builder.Pools], [.. builder.Transfers], [.. builder.Devices]);
        (Areas, Zones) = ([.. builder.Areas], [.. builder.Zones]);
        EnforcesReactiveLimits = builder.EnforcesReactiveLimits;
    }

    private Network(Network other, bool rewired)
    {
        busPositions = other.busPositions;
        topology = rewired ? new(() => new Topology(this)) : other.topology;
        (Name, BaseMva, Warnings) = (other.Name, other.BaseMva, other.Warnings);
        (Buses, Generators, Branches) = (other.Buses, other.Generators, other.Branches);
        (Pools, Transfers, Devices) = (other.Pools, other.Transfers, other.Devices);
        (Areas, Zones) = (other.Areas, other.Zones);
        deviceJoins = other.deviceJoins;
        EnforcesReactiveLimits = other.EnforcesReactiveLimits;
    }

    /// <summary>The name, for reports.</summary>
    public string Name { get; private init; }

    /// <summary>The base of per-unit values, in MVA.</summary>
    public double BaseMva { get; }

    /// <summary>Whether its power flows hold reactive limits unless told otherwise, as the tool of a RAW file does.</summary>
    public bool EnforcesReactiveLimits { get; }

    /// <summary>The buses, in the order of the file or builder.</summary>
    public ImmutableArray<Bus> Buses { get; private init; }

    /// <summary>The generators: row 1 comes first.</summary>
    public ImmutableArray<Generator> Generators { get; private init; }

    /// <summary>The AC lines and transformers: row 1 comes first.</summary>
    public ImmutableArray<Branch> Branches { get; private init; }

    /// <summary>The pools: row 1 comes first.</summary>
    public ImmutableArray<Pool> Pools { get; private init; }

    /// <summary>The controllable transfers: row 1 comes first.</summary>
    public ImmutableArray<Transfer> Transfers { get; private init; }

    /// <summary>Equipment with equations of its own, such as wind farms and DC grids.</summary>
    public ImmutableArray<IDevice> Devices
    {
        get;
        private init => (field, deviceJoins) = (value, new(FindDeviceJoins));
    }

    /// <summary>The areas that have a name or an interchange. Buses may be in others too.</summary>
    public ImmutableArray<Area> Areas { get; private init; }

    /// <summary>The zones that have a name. Buses may be in others too.</summary>
    public ImmutableArray<Zone> Zones { get; }

    /// <summary>What the reader of its file adjusted or could not model, each with its place.</summary>
    public ImmutableArray<string> Warnings { get; private init; }

    internal Topology Topology => topology.Value;

    /// <summary>Whether there is a bus with this number.</summary>
    public bool HasBus(int id) => busPositions.ContainsKey(id);

    /// <summary>Whether a bus is in service on an island that has a supply. Studies leave the others out.</summary>
    /// <exception cref="InputException">There is no such bus.</exception>
    public bool IsEnergized(int id) => Topology.BusLive[PositionOf(id)];

    /// <summary>The bus with this number.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Bus Bus(int id) => Buses[PositionOf(id)];

    /// <summary>The generator in a 1-based row.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Generator Generator(int row) => Generators[PositionOfRow(row, Generators.Length, "generator")];

    /// <summary>The branch in a 1-based row.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Branch Branch(int row) => Branches[PositionOfRow(row, Branches.Length, "branch")];

    /// <summary>A builder that holds a copy of everything here, for many changes at once.</summary>
    public NetworkBuilder ToBuilder() => new(this);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{Name}: {Buses.Length} buses, {Generators.Length} generators, {Branches.Length} branches");

    /// <summary>The 0-based position in <see cref="Buses"/> of the bus with this number.</summary>
    internal int PositionOf(int busId) =>
        busPositions.TryGetValue(busId, out int position)
            ? position
            : throw new InputException(Name, Invariant($"there is no bus {busId}"));
}
