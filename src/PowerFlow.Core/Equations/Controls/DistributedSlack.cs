using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Shares each island's mismatch among its generators: each one with a range moves by <c>d Pmax</c>, with one d for the island. Where some
/// have no upper limit, those share it equally.
/// </summary>
internal static class DistributedSlack
{
    /// <summary>Each generator's move from its schedule, by position. Marks the reference buses that then take no slack.</summary>
    public static Affine[] AddTo(OperatingPoint point, bool[] isReference, bool[] hasSlack)
    {
        var (network, topology, model) = (point.Network, point.Network.Topology, point.Model);
        var moves = new Affine[network.Generators.Length];
        foreach (var island in Enumerable.Range(0, moves.Length)
            .Where(k => topology.GeneratorLive[k] && network.Generators[k] is { PMaxMw: > 0 } unit && unit.PMinMw < unit.PMaxMw)
            .GroupBy(k => topology.IslandOf[topology.GeneratorBus[k]]))
        {
            int[] unlimited = [.. island.Where(k => double.IsPositiveInfinity(network.Generators[k].PMaxMw))];
            double total = island.Sum(k => network.Generators[k].PMaxMw);
            int mismatch = model.AddColumn(double.NegativeInfinity, double.PositiveInfinity, 0);
            foreach (int k in unlimited.Length > 0 ? unlimited : [.. island])
                moves[k] = new(0, unlimited.Length > 0 ? 1.0 / unlimited.Length : network.Generators[k].PMaxMw / total, mismatch);

            // One mismatch goes with one fixed angle. The empty term pairs it with that bus's balance, whoever stands there.
            int[] references = Array.FindAll(topology.Islands[island.Key].Buses, bus => isReference[bus]);
            model.AddLinear(point.Buses[references[0]].P, mismatch, 0);
            foreach (int bus in references)
                hasSlack[bus] = true;
            foreach (int bus in references.AsSpan(1))
                model.SetBounds(point.Buses[bus].Va, double.NegativeInfinity, double.PositiveInfinity);
        }
        return moves;
    }
}
