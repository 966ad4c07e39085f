using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>How messages name an element: in the user's own numbers. Positions are 0-based.</summary>
internal static class ElementNames
{
    public static string Of(object element, int position) => element switch
    {
        Bus bus => Invariant($"bus {bus.Id}"),
        Generator generator => Invariant($"generator {position + 1} at bus {generator.Bus}"),
        Branch branch => Invariant($"branch {position + 1} ({branch.FromBus}-{branch.ToBus})"),
        Pool pool => Invariant($"pool {position + 1} at bus {pool.Bus}"),
        Transfer transfer => Invariant($"transfer {position + 1} ({transfer.FromBus}-{transfer.ToBus})"),
        Area area => Invariant($"area {area.Id}"),
        ElementId id => id.ToString(),
        _ => throw new ArgumentException("Not an element of a network.", nameof(element)),
    };

    /// <summary>What an element's file or its user calls it.</summary>
    public static (string? Name, string? SourceId) Labels(object element) => element switch
    {
        Bus bus => (bus.Name, bus.SourceIds.FirstOrDefault()),
        Generator generator => (generator.Name, generator.SourceId),
        Branch branch => (branch.Name, branch.SourceId),
        Pool pool => (pool.Name, null),
        Transfer transfer => (transfer.Name, null),
        Load load => (load.Name, load.SourceId),
        Shunt shunt => (shunt.Name, shunt.SourceId),
        Area area => (area.Name, area.SourceId),
        IDevice device => (device.Name, null),
        _ => (null, null),
    };

    /// <summary>The identity of an element at its position.</summary>
    public static ElementId IdOf(object element, int position) => element switch
    {
        Bus bus => ElementId.Bus(bus.Id),
        Generator => ElementId.Generator(position + 1),
        Branch => ElementId.Branch(position + 1),
        Pool => ElementId.Pool(position + 1),
        Transfer => ElementId.Transfer(position + 1),
        Area area => ElementId.Area(area.Id),
        IDevice device => ElementId.Device(device.Name),
        ElementId id => id,
        _ => default,
    };
}
