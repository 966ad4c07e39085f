using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.LoadFlows;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>The solved grid from which every outage starts. Safe to share between threads.</summary>
internal sealed class IntactGrid
{
    private readonly Bridges bridges;

    // By bus position: the reactive limit at which its plant stands, as +1 or -1.
    private readonly int[] sides;

    public IntactGrid(ContingencyAnalysis study, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        using var lease = new ArrayLease();
        var (flow, iterations) = LoadFlowSearch.Find(study.LoadFlow, lease, cancellation);
        Result = flow.Report(iterations, started);
        var network = Rated(ControlResult.Settled(Result.State), study.Rating);
        Settings = study.LoadFlow.WithNetwork(network).WithFlatStart(false).WithLogger(NullLogger.Instance);
        (Values, bridges) = (new IntactValues(Result, flow), new Bridges(network.Topology));

        int buses = network.Buses.Length;
        (Voltages, sides) = (new(new double[buses], new double[buses]), new int[buses]);
        for (int k = 0; k < buses; k++)
        {
            if (network.Topology.BusLive[k])
                (Voltages.Vm[k], Voltages.Va[k]) = flow.Point.Formulation.Voltage(flow.Newton.Values, flow.Point.Buses.Nodes[k]);
        }
        foreach (var (bus, control) in PlantControls(flow.Point))
            sides[bus] = control.Side;
        Shared = study.SharesFactors && flow.IsSolved ? LaneGrid.Of(flow, Settings, Voltages) : null;
    }

    public LoadFlowResult Result { get; }

    /// <summary>The options of the power flows after outages, and the network that these befall.</summary>
    public LoadFlow Settings { get; }

    public Network Network => Settings.Network;

    public StartingVoltages Voltages { get; }

    public IntactValues Values { get; }

    /// <summary>What outages need to be solved on the intact factors; null if this grid's cannot be.</summary>
    public LaneGrid? Shared { get; }

    public Aftermath After(Outage outage) => new(Network, outage, bridges);

    /// <summary>The power flow of what an outage leaves, at the intact voltages and with its plants at the same limits.</summary>
    public PreparedLoadFlow Prepare(LoadFlow settings, ArrayLease lease, CancellationToken cancellation)
    {
        var flow = new PreparedLoadFlow(settings, Voltages, lease, cancellation);
        foreach (var (bus, control) in PlantControls(flow.Point).Where(plant => sides[plant.Bus] != 0))
        {
            control.Set(flow.Point.Model, sides[bus]);
            flow.Newton.Values[control.Held] = Voltages.Vm[bus];
        }
        return flow;
    }

    /// <summary>The controls of the plants that hold their own buses alone.</summary>
    private static IEnumerable<(int Bus, Control Control)> PlantControls(OperatingPoint point) =>
        from plant in point.Regulation.Controls.Count > 0 ? point.Outputs.Plants : []
        join control in point.Regulation.Controls on (point.Buses[plant.Bus].Vm, plant.Variable) equals (control.Held, control.Acting)
        select (plant.Bus, control);

    private static Network Rated(Network network, RatingLevel level) =>
        level == RatingLevel.Normal ? network : network.WithBranches((branch, _) => branch with { RatingMva = branch.Rating(level) });
}
