using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse.Paired;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// The Jacobian in the lanes of a <see cref="LaneMap"/>, evaluated straight into the blocks of a <see cref="PairLu"/>. A lane without an
/// equation is pinned by a huge diagonal.
/// </summary>
internal sealed class PairedJacobian
{
    private const double Pinned = 1e40;

    private readonly ModelEvaluator evaluator;
    private readonly PairLu lu;
    private readonly JacobianSlots slots;
    private readonly LeasedList<int> pinnedSlots;
    private readonly Pairing pairing;
    private readonly LaneMap lanes;
    private readonly double[] byLane;

    public PairedJacobian(ModelEvaluator evaluator, Pairing pairing, LaneMap lanes, ArrayLease lease)
    {
        (this.evaluator, this.pairing, this.lanes) = (evaluator, pairing, lanes);
        (byLane, pinnedSlots) = (lease.Borrow<double>(2 * lanes.Pairs), new(lease));

        // The terms of a pattern's instance fall in few blocks: the sixteen of a branch in four. Each block is looked up once.
        var lists = new LaneLists(lease);
        var terms = pairing.Terms;
        var (runs, places) = (new TermRun[terms.Count], new SlotRun[terms.Count]);
        for (int k = 0; k < runs.Length; k++)
        {
            LaneList rows = lists.Of(terms[k].Rows, lanes.OfRow), columns = lists.Of(terms[k].Columns, lanes.OfVariable);
            (runs[k], places[k]) = (new(rows.Lanes, columns.Lanes), new(0, (2 * rows.Plus) + columns.Plus));
        }

        var graph = new EliminationGraph(lanes.Pairs, lease);
        var shared = runs.Distinct().ToList();
        Dictionary<TermRun, int> firsts = [];
        int count = shared.Sum(run => run.Count), next = 0;
        int[] found = lease.Borrow<int>(count);
        foreach (var run in shared)
        {
            if (firsts.TryGetValue(new(run.Columns, run.Rows), out int mirror))
                graph.Transpose(found.AsSpan(mirror, run.Count), found.AsSpan(next));
            else
                FindBlocks(graph, run, found.AsSpan(next, run.Count));
            (firsts[run], next) = (next, next + run.Count);
        }

        var plan = new EliminationPlan(graph, lease);
        plan.ToPositions(found.AsSpan(0, count));
        foreach (var run in shared)
            ToSlots(run, found.AsSpan(firsts[run], run.Count));
        for (int k = 0; k < runs.Length; k++)
            places[k] = places[k] with { First = firsts[runs[k]] };
        (lu, slots) = (new PairLu(plan, lease), evaluator.SlotsOf(found, places));
    }

    /// <summary>Takes note of which lanes have an equation, as the pairing now stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pin()
    {
        var isUsed = byLane.AsSpan(0, 2 * lanes.Pairs);
        isUsed.Clear();
        int[] laneOf = lanes.OfRow;
        foreach (var pair in pairing.Pairs)
            isUsed[laneOf[pair.Row]] = 1;
        pinnedSlots.Clear();
        var pinned = pinnedSlots.Extend(isUsed.Length - pairing.Pairs.Length);
        for (int lane = 0, count = 0; count < pinned.Length; count += 1 - (int)isUsed[lane++])
            pinned[count] = Slot(lane >> 1, lane, lane);
    }

    /// <summary>Fills the matrix, and the evaluator's values too.</summary>
    public void Evaluate(ReadOnlySpan<double> at) => evaluator.EvaluateValuesAndJacobian(at, slots, lu.Values);

    /// <summary>The sum of the magnitudes of the derivatives of each of the pairing's equations.</summary>
    public void MeasureRows(Span<double> sizes)
    {
        lu.MeasureRows(byLane);
        Collect(sizes);
    }

    /// <summary>
    /// Finds the changes of the pairing's unknowns that change its equations by these amounts, which uses the matrix up. Returns false
    /// if the diagonal blocks will not do as pivots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(ReadOnlySpan<double> changes, Span<double> step)
    {
        var (laneOf, byLane) = (lanes.OfRow, this.byLane);
        var matrix = lu.Values;
        foreach (int slot in pinnedSlots.Span)
            matrix[slot] = Pinned;
        Array.Clear(byLane, 0, 2 * lanes.Pairs);
        var pairs = pairing.Pairs;
        for (int k = 0; k < pairs.Length; k++)
            byLane[laneOf[pairs[k].Row]] = changes[k];
        if (!lu.Solve(byLane))
            return false;
        Collect(step);
        return true;
    }

    /// <inheritdoc cref="PairLu.CountNegativePivots"/>
    public int CountNegativePivots() => lu.CountNegativePivots();

    private static int Slot(int position, int row, int column) => (position * PairLu.BlockSize) + (2 * (row & 1)) + (column & 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindBlocks(EliminationGraph graph, TermRun run, Span<int> places)
    {
        ReadOnlySpan<int> rows = run.Rows.Span, columns = run.Columns.Span;
        for (int k = 0; k < places.Length; k++)
            places[k] = (rows[k] | columns[k]) < 0 ? graph.Size : graph.Place(rows[k] >> 1, columns[k] >> 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToSlots(TermRun run, Span<int> positions)
    {
        ReadOnlySpan<int> rows = run.Rows.Span, columns = run.Columns.Span;
        for (int k = 0; k < positions.Length; k++)
            positions[k] = Slot(positions[k], rows[k], columns[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Span<double> byEquation)
    {
        var (laneOf, byLane) = (lanes.OfRow, this.byLane);
        var pairs = pairing.Pairs;
        for (int k = 0; k < pairs.Length; k++)
            byEquation[k] = byLane[laneOf[pairs[k].Row]];
    }
}
