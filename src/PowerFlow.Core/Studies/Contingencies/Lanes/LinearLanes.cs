using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Sparse.Paired;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>The balances of the linear model. A voltage is its angle, and the second equation of a bus says that nothing changes.</summary>
internal sealed class LinearLanes : LaneEquations
{
    private readonly int[] from;
    private readonly int[] to;
    private readonly int[] live;
    private readonly double[] angles;
    private readonly double[] drawn;
    private readonly LinearBranch[] branches;

    /// <inheritdoc cref="PolarLanes(Network, StartingVoltages, Complex[])"/>
    public LinearLanes(Network network, StartingVoltages intact, Complex[] scheduled)
    {
        var (topology, perUnit) = (network.Topology, 1 / network.BaseMva);
        (from, to, angles) = (topology.BranchFrom, topology.BranchTo, intact.Va);
        live = [.. Enumerable.Range(0, from.Length).Where(k => topology.BranchLive[k])];
        branches = [.. network.Branches.Select(LinearBranch.Of)];
        drawn =
        [
            .. network.Buses.Select((bus, k) =>
                topology.BusLive[k] ? Demand.Of(bus, perUnit, perUnit).P.At<Real>(1).Value - scheduled[k].Real : 0),
        ];
    }

    public override Quad Slopes(int bus) => Vector256.Create(0, 0, 0, 1.0);

    public override (Quad Own, Quad Far) Slopes(int branch, bool atFrom) =>
        (Vector256.CreateScalar(branches[branch].Susceptance), Vector256.CreateScalar(-branches[branch].Susceptance));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(LaneVector state, LaneVector voltages, LaneVector lacking)
    {
        Span<(Quad First, Quad Second)> turns = state.Nodes, nodes = voltages.Nodes, sums = lacking.Nodes;
        for (int k = 0; k < sums.Length; k++)
        {
            nodes[k].First = turns[k].First + Vector256.Create(angles[k]);
            sums[k].First = Vector256.Create(drawn[k]);
            sums[k].Second = Quad.Zero;
        }
        foreach (int k in live)
        {
            Quad flow = Flow(k, nodes);
            sums[from[k]].First += flow;
            sums[to[k]].First -= flow;
        }
    }

    public override Complex Flow(int branch, bool atFrom, LaneVector voltages, int lane) =>
        (atFrom ? 1 : -1) * Flow(branch, voltages.Nodes)[lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SquareFlows(ReadOnlySpan<int> branches, LaneVector voltages, Span<Quad> squares)
    {
        var nodes = voltages.Nodes;
        for (int k = 0; k < branches.Length; k++)
        {
            Quad flow = Flow(branches[k], nodes);
            squares[k] = flow * flow;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad Flow(int k, Span<(Quad First, Quad Second)> nodes) =>
        (nodes[from[k]].First - nodes[to[k]].First - Vector256.Create(branches[k].Shift)) * branches[k].Susceptance;
}
