using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Shares each island's mismatch among its generators: each one with a range moves by <c>d Pmax</c>, with one d for the island. Where some
/// have no upper limit, those share it equally.
/// </summary>
internal static class DistributedSlack
{
    /// <summary>For each island that has any, the positions of the generators that move, with shares that add up to 1.</summary>
    public static IEnumerable<(int Island, (int Generator, double Share)[] Shares)> Shares(Network network)
    {
        var (units, topology) = (network.Generators, network.Topology);
        foreach (var island in Enumerable.Range(0, units.Length)
            .Where(k => topology.GeneratorLive[k] && units[k].PMaxMw > Math.Max(0, units[k].PMinMw))
            .GroupBy(k => topology.IslandOf[topology.GeneratorBus[k]]))
        {
            int[] unlimited = [.. island.Where(k => double.IsPositiveInfinity(units[k].PMaxMw))];
            double total = island.Sum(k => units[k].PMaxMw);
            yield return (island.Key, unlimited.Length > 0
                ? [.. unlimited.Select(k => (k, 1.0 / unlimited.Length))]
                : [.. island.Select(k => (k, units[k].PMaxMw / total))]);
        }
    }

    /// <summary>Each generator's move from its schedule, by position. Marks the reference buses that then take no slack.</summary>
    public static Affine[] AddTo(OperatingPoint point, bool[] isReference, bool[] hasSlack)
    {
        var (network, topology, model) = (point.Network, point.Network.Topology, point.Model);
        var moves = new Affine[network.Generators.Length];
        foreach (var (island, shares) in Shares(network))
        {
            int mismatch = model.AddColumn(double.NegativeInfinity, double.PositiveInfinity, 0);
            foreach (var (k, share) in shares)
                moves[k] = new(0, share, mismatch);

            // One mismatch goes with one fixed angle. The empty term pairs it with that bus's balance, whoever stands there.
            int[] references = Array.FindAll(topology.Islands[island].Buses, bus => isReference[bus]);
            model.AddLinear(point.Buses[references[0]].P, mismatch, 0);
            foreach (int bus in references)
                hasSlack[bus] = true;
            foreach (int bus in references.AsSpan(1))
                model.SetBounds(point.Buses[bus].Va, double.NegativeInfinity, double.PositiveInfinity);
        }
        return moves;
    }
}
