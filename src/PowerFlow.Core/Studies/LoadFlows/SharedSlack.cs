using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// A stepping stone for hard starts: each island's mismatch is spread over its generators instead of falling on the reference.
/// Early iterates misjudge the losses, and a reference behind a weak branch cannot carry that error.
/// </summary>
internal sealed class SharedSlack
{
    private readonly Model model;
    private readonly double baseMva;
    private readonly List<(Variable Slack, Variable Spread, int Bus)> islands = [];

    /// <summary>Adds a variable for each island with a slack, and frees it in place of that slack.</summary>
    public SharedSlack(OperatingPoint point)
    {
        (model, baseMva) = (point.Model, point.BaseMva);
        var (network, topology) = (point.Network, point.Network.Topology);
        foreach (var island in Enumerable.Range(0, network.Generators.Length)
            .Where(k => topology.GeneratorLive[k]).GroupBy(k => topology.IslandOf[topology.GeneratorBus[k]]))
        {
            if (island.Where(k => point.Outputs.Generators[k].P.Slope != 0).ToList() is not [int first])
                continue;
            var slack = model.VariableAt(point.Outputs.Generators[first].P.Variable);
            var spread = model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, 0);
            model.SetBounds(slack, model.Start[slack.Index], model.Start[slack.Index]);
            islands.Add((slack, spread, network.Generators[first].Bus));
            double total = island.Sum(Weight);
            foreach (int k in island)
                model.AddLinear(point.Buses[topology.GeneratorBus[k]].P, spread.Index, -Weight(k) / total);
        }

        double Weight(int generator) => Math.Max(network.Generators[generator].PMw, 0) + 1e-3 * network.BaseMva;
    }

    /// <summary>If this solves and the real problem does not, the schedule is to blame: the island where it is furthest off.</summary>
    public IEnumerable<Cause> Imbalances(double[] values) => islands
        .Select(island => (island.Bus, Mw: values[island.Spread.Index] * baseMva))
        .OrderByDescending(island => Math.Abs(island.Mw))
        .Take(1)
        .Select(island => new Cause
        {
            ElementId = ElementId.Bus(island.Bus),
            Element = Invariant($"bus {island.Bus}"),
            Quantity = Quantities.ActivePower,
            Amount = island.Mw,
            Unit = Unit.Mw.Symbol,
            Message = Invariant($"the scheduled generation is {Math.Abs(island.Mw):0.#} MW too {(island.Mw > 0 ? "low" : "high")}; ")
                + Invariant($"it solves if all generators share that, but not with reference bus {island.Bus} taking it alone"),
        });

    /// <summary>Gives the mismatch back to the references.</summary>
    public void End()
    {
        foreach (var (slack, spread, _) in islands)
        {
            model.SetBounds(slack, double.NegativeInfinity, double.PositiveInfinity);
            model.SetBounds(spread, 0, 0);
        }
    }
}
