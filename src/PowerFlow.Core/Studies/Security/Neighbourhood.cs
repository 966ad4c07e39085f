using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// The buses around an outage as a network of their own, fed without limit wherever anything else touches them. That only relaxes the
/// grid, so an outage that its neighbourhood cannot survive is survived by no dispatch. Most such outages fail for a local reason.
/// </summary>
internal static class Neighbourhood
{
    private const int Size = 48;

    // On less of a saving than this, the whole grid is as quickly tried.
    private const int LeastReduction = 4;

    private const double Open = double.PositiveInfinity;

    /// <summary>Every element keeps its row, so messages name them as ever. Null if it is not worth a try.</summary>
    public static Network? Of(Aftermath aftermath)
    {
        if (aftermath.Intact.Buses.Length < LeastReduction * Size)
            return null;
        var (network, topology) = (aftermath.Remaining, aftermath.Remaining.Topology);
        var links = new Adjacency(topology);
        var seeds = aftermath.Outage.Elements.SelectMany(element => element.Kind switch
        {
            ElementKind.Branch => [topology.BranchFrom[element.Number - 1], topology.BranchTo[element.Number - 1]],
            ElementKind.Generator => [topology.GeneratorBus[element.Number - 1]],
            _ => Array.Empty<int>(),
        });
        List<int> near = [.. seeds.Where(bus => topology.BusLive[bus]).Distinct()];
        HashSet<int> inside = [.. near], border = [];
        for (int k = 0; k < near.Count; k++)
        {
            foreach (var (_, far) in links[near[k]])
            {
                if (near.Count < Size && inside.Add(far))
                    near.Add(far);
                else if (!inside.Contains(far))
                    border.Add(near[k]);
            }
        }

        var fed = network.Devices.SelectMany(device => device.Buses).Select(network.PositionOf)
            .Concat(topology.TransferFrom).Concat(topology.TransferTo).Where(inside.Contains).Union(border);
        var part = network.Devices.Aggregate(network, (left, device) => left.RemoveDevice(device.Name))
            .WithBuses(bus => inside.Contains(network.PositionOf(bus.Id)) ? bus : bus with { Type = BusType.Isolated });
        return near.Count == 0 ? null : fed.Aggregate(part, (so, bus) => so.AddPool(Source(network.Buses[bus].Id)));
    }

    private static Pool Source(int bus) => new()
    {
        Bus = bus,
        PricePerMwh = 0,
        PMinMw = -Open,
        PMaxMw = Open,
        QMinMvar = -Open,
        QMaxMvar = Open,
    };
}
