using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>One outage in one 0-based period.</summary>
internal sealed record OutageCase(Outage Outage, int Period);

/// <summary>Why an outage is not secured.</summary>
internal sealed record Exclusion(OutageStatus Status, IReadOnlyList<Cause> Causes);

/// <summary>An outage applied to a network.</summary>
internal sealed class Contingency(Network intact, Outage outage)
{
    public string Name { get; } = NameOf(intact, outage);

    public Network Remaining { get; } = outage.Kind switch
    {
        OutageKinds.Branches => intact.WithBranch(outage.Row, branch => branch with { InService = false }),
        OutageKinds.Generators => intact.WithGenerator(outage.Row, generator => generator with { InService = false }),
        _ => intact.RemoveDevice(outage.DeviceName!),
    };

    public static string NameOf(Network network, Outage outage) => outage.Kind switch
    {
        OutageKinds.Branches => ElementNames.Of(network.Branch(outage.Row), outage.Row - 1),
        OutageKinds.Generators => ElementNames.Of(network.Generator(outage.Row), outage.Row - 1),
        _ => outage.DeviceName!,
    };

    /// <summary>What rules the outage out without any solve, or null.</summary>
    public Exclusion? Inspect()
    {
        var (before, after) = (intact.Topology, Remaining.Topology);
        if (after.Islands.Length > before.Islands.Length)
        {
            var sides = new[] { before.BranchFrom, before.BranchTo }.Select(ends => after.Islands[after.IslandOf[ends[outage.Row - 1]]]);
            return Exclude(OutageStatus.SplitsGrid, sides.MinBy(side => side.Buses.Length)!.Buses, "cut off");
        }

        // An island without supply drops out of the equations, and its load with it.
        int[] dark = [.. Enumerable.Range(0, intact.Buses.Length).Where(bus => before.BusLive[bus] && !after.BusLive[bus])];
        if (dark.Any(bus => intact.Buses[bus].HasLoad))
            return Exclude(OutageStatus.Unsurvivable, dark, "left without supply");

        // A device may depend on another, as farms on the link of their hub.
        Cause[] stranded = outage.Kind != OutageKinds.Devices ? [] : [.. Remaining.Devices.SelectMany(device => device.Validate(Remaining))
            .Select(problem => new Cause { Element = problem.Place, Outage = Name, Message = $"without {Name}, {problem}" })];
        return stranded.Length > 0 ? new Exclusion(OutageStatus.SplitsGrid, stranded) : null;
    }

    private Exclusion Exclude(OutageStatus status, int[] positions, string fate)
    {
        Bus[] buses = [.. positions.Select(position => intact.Buses[position])];
        string element = Prose.Some("bus", "buses", [.. buses.Select(bus => bus.Id)]);
        double loadMw = buses.Sum(bus => bus.NominalLoadMw);
        string message = Invariant($"without {Name}, {element} {(buses.Length == 1 ? "is" : "are")} {fate} with {loadMw:0.#} MW of load");
        var cause = new Cause { Element = element, Quantity = "load", Amount = loadMw, Unit = "MW", Outage = Name, Message = message };
        return new(status, [cause]);
    }
}
