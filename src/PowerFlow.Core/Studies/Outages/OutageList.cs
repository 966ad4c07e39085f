using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>Works out which outages a study covers.</summary>
internal static class OutageList
{
    public const string Idle = "it is out of service already";

    /// <summary>The named outages, then each other element in service of some kinds.</summary>
    /// <param name="network">The network.</param>
    /// <param name="named">The outages that were asked for by name.</param>
    /// <param name="kinds">The kinds.</param>
    /// <param name="changed">
    /// The networks of periods that change it. What is in service in any of them counts, and no named one need be.
    /// </param>
    /// <exception cref="InputException">A named element is not there or not in service.</exception>
    public static Outage[] Of(Network network, IReadOnlyList<Outage> named, OutageKinds kinds, params IReadOnlyList<Network> changed)
    {
        var problems = new ProblemList();
        foreach (var outage in named)
        {
            if (outage.Elements.IsEmpty)
                problems.Add($"outage {outage}".TrimEnd(), "it names no element");
            foreach (var element in outage.Elements)
            {
                if (Fault(network, element) is { } fault && (fault != Idle || changed.Count == 0))
                    problems.Add(outage.Name is null ? $"outage of {element}" : $"outage {outage}, {element}", fault);
            }
        }

        problems.ThrowIfAny();
        var covered = named.Where(outage => outage.Elements.Length == 1).Select(outage => outage.Elements[0]);
        var others = changed.Prepend(network).DistinctBy(one => one.Topology).SelectMany(one => InService(one, kinds)).Except(covered);
        return [.. named, .. others.Select(element => Outage.Of(element))];
    }

    private static IEnumerable<ElementId> InService(Network network, OutageKinds kinds)
    {
        var (topology, devices) = (network.Topology, network.Devices);
        (OutageKinds Kind, IEnumerable<ElementId> Elements)[] groups =
        [
            (OutageKinds.Branches, LiveRows(topology.BranchLive).Select(ElementId.Branch)),
            (OutageKinds.Generators, LiveRows(topology.GeneratorLive).Select(ElementId.Generator)),
            (OutageKinds.Devices, network.Elements(ElementKind.Device)),
            (OutageKinds.DeviceParts, devices.SelectMany(device => device.Parts.Select(part => ElementId.Device(device.Name, part)))),
            (OutageKinds.Transfers, LiveRows(topology.TransferLive).Select(ElementId.Transfer)),
        ];
        return groups.Where(group => kinds.HasFlag(group.Kind)).SelectMany(group => group.Elements);
    }

    private static IEnumerable<int> LiveRows(bool[] live) => Enumerable.Range(1, live.Length).Where(row => live[row - 1]);

    /// <summary>Why an element cannot trip; null if it can.</summary>
    public static string? Fault(Network network, ElementId element) => element.Kind switch
    {
        ElementKind.Branch => RowFault(network.Topology.BranchLive, element.Number),
        ElementKind.Generator => RowFault(network.Topology.GeneratorLive, element.Number),
        ElementKind.Transfer => RowFault(network.Topology.TransferLive, element.Number),
        ElementKind.Pool => RowFault(network.Topology.PoolLive, element.Number),
        ElementKind.Device => DeviceFault(network, element),
        not (ElementKind.Bus or ElementKind.Load or ElementKind.Shunt) => "it is no equipment that could trip",
        _ when !network.Contains(element) => "the network has no such element",
        _ => ServiceFault(network.Topology.BusLive[network.PositionOf(element.Number)]
            && network.Element<object>(element) is not (Load { InService: false } or Shunt { InService: false })),
    };

    private static string? RowFault(bool[] live, int row) =>
        row < 1 || row > live.Length ? Invariant($"there is no such row; they run from 1 to {live.Length}") : ServiceFault(live[row - 1]);

    private static string? ServiceFault(bool isLive) => isLive ? null : Idle;

    private static string? DeviceFault(Network network, ElementId element)
    {
        if (!network.Contains(element))
        {
            return network.Devices.IsEmpty ? "the network has no wind farm or other device"
                : $"no wind farm or other device has this name; the network has {Prose.Some([.. network.Devices.Select(d => d.Name)])}";
        }

        string[] parts = [.. network.Element<IDevice>(element).Parts];
        return element.Part is null || parts.Contains(element.Part) ? null
            : parts.Length == 0 ? "this device can only be lost as a whole"
            : $"it has no such part in service; it has {Prose.Some(parts)}";
    }
}
