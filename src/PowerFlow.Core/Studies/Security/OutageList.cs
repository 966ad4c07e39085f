using PowerFlow.Common;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Works out which outages a study covers.</summary>
internal static class OutageList
{
    /// <summary>The named outages, then every other element in service of the screened kinds.</summary>
    /// <exception cref="InputException">A named element is not there or not in service.</exception>
    public static Outage[] Of(OpfProblem problem)
    {
        var (network, kinds) = (problem.Network, problem.ScreenedKinds);
        var problems = new ProblemList();
        foreach (var outage in problem.NamedOutages)
        {
            if (Fault(network, outage) is { } fault)
                problems.Add($"outage of {outage}", fault);
        }

        problems.ThrowIfAny();
        IEnumerable<Outage> all = problem.NamedOutages;
        if (kinds.HasFlag(OutageKinds.Branches))
            all = all.Union(LiveRows(network.Topology.BranchLive).Select(Outage.OfBranch));
        if (kinds.HasFlag(OutageKinds.Generators))
            all = all.Union(LiveRows(network.Topology.GeneratorLive).Select(Outage.OfGenerator));
        if (kinds.HasFlag(OutageKinds.Devices))
            all = all.Union(network.Devices.Select(device => Outage.OfDevice(device.Name)));
        return [.. all];
    }

    private static IEnumerable<int> LiveRows(bool[] live) => Enumerable.Range(1, live.Length).Where(row => live[row - 1]);

    private static string? Fault(Network network, Outage outage)
    {
        if (outage.Kind == OutageKinds.Devices)
        {
            string[] names = [.. network.Devices.Select(device => device.Name)];
            return names.Contains(outage.DeviceName) ? null
                : names.Length == 0 ? "the network has no wind farm or other device"
                : $"no wind farm or other device has this name; the network has {Prose.Some(names)}";
        }

        bool[] live = outage.Kind == OutageKinds.Branches ? network.Topology.BranchLive : network.Topology.GeneratorLive;
        return outage.Row < 1 || outage.Row > live.Length ? Invariant($"there is no such row; they run from 1 to {live.Length}")
            : live[outage.Row - 1] ? null
            : "it is out of service already";
    }
}
