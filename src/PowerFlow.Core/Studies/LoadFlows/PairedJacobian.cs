using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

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
    private readonly List<int> pinnedSlots = [];

    public PairedJacobian(ModelEvaluator evaluator, LaneMap lanes, ArrayLease lease)
    {
        (this.evaluator, Lanes) = (evaluator, lanes);

        // The terms of a pattern's instance fall in few blocks: the sixteen of a branch in four. Each block is looked up once.
        var lists = new LaneLists(lease);
        var runs = Array.ConvertAll(
            evaluator.JacobianRuns(), run => (Rows: lists.Of(run.Rows, lanes.OfRow), Columns: lists.Of(run.Variables, lanes.OfVariable)));
        var shared = runs.Select(run => (Rows: run.Rows.Lanes, Columns: run.Columns.Lanes)).Distinct().ToList();
        lu = new PairLu(Graph(shared, lanes.Pairs), lease);

        int[] places = lease.Borrow<int>(shared.Sum(run => run.Rows.Count));
        Dictionary<(ArraySegment<int>, ArraySegment<int>), int> firsts = [];
        int next = 0;
        foreach (var run in shared)
        {
            Locate(run.Rows, run.Columns, places.AsSpan(firsts[run] = next, run.Rows.Count));
            next += run.Rows.Count;
        }

        slots = new(places, Array.ConvertAll(
            runs, run => (firsts[(run.Rows.Lanes, run.Columns.Lanes)], (2 * run.Rows.Plus) + run.Columns.Plus)));
        (Rows, Unknowns) = (new int[2 * lanes.Pairs], new int[2 * lanes.Pairs]);
    }

    public LaneMap Lanes { get; }

    /// <summary>The model's row of each equation, in the order of elimination; negative for a pinned lane.</summary>
    public int[] Rows { get; }

    /// <summary>The model's variable of each unknown, likewise.</summary>
    public int[] Unknowns { get; }

    /// <summary>Takes the equations that are to hold, from a pairing that has these lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Use(Pairing pairing)
    {
        int[] variableOf = pairing.VariableOf, laneOf = Lanes.OfRow, stepOf = lu.StepOf, rows = Rows, unknowns = Unknowns;
        Array.Fill(rows, -1);
        Array.Fill(unknowns, -1);
        for (int row = 0; row < variableOf.Length; row++)
        {
            if (variableOf[row] < 0)
                continue;
            int k = (2 * stepOf[laneOf[row] >> 1]) + (laneOf[row] & 1);
            (rows[k], unknowns[k]) = (row, variableOf[row]);
        }

        pinnedSlots.Clear();
        for (int k = 0; k < rows.Length; k++)
        {
            if (rows[k] < 0)
                pinnedSlots.Add(lu.BlockAt(k >> 1, k >> 1) + (3 * (k & 1)));
        }
    }

    /// <summary>Fills the matrix, and the evaluator's values too.</summary>
    public void Evaluate(double[] at) => evaluator.EvaluateValuesAndJacobian(at, slots, lu.Values);

    /// <inheritdoc cref="PairLu.MeasureRows"/>
    public void MeasureRows(Span<double> sizes) => lu.MeasureRows(sizes);

    /// <summary>Replaces the matrix by its factors. Returns false if the diagonal blocks will not do as pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        var values = lu.Values;
        foreach (int slot in pinnedSlots)
            values[slot] = Pinned;
        return lu.Factor();
    }

    /// <summary>Turns changes of the equations into the changes of the unknowns that bring them about.</summary>
    public void Solve(Span<double> changes) => lu.Solve(changes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowPattern Graph(List<(ArraySegment<int> Rows, ArraySegment<int> Columns)> runs, int pairs)
    {
        var edges = runs.Union(runs.Select(run => (Rows: run.Columns, Columns: run.Rows))).Where(run => run.Rows != run.Columns).ToList();
        int[] from = GC.AllocateUninitializedArray<int>(edges.Sum(edge => edge.Rows.Count));
        int[] to = GC.AllocateUninitializedArray<int>(from.Length);
        int next = 0;
        foreach (var edge in edges)
        {
            ReadOnlySpan<int> rows = edge.Rows, columns = edge.Columns;
            for (int k = 0; k < rows.Length; k++, next++)
                (from[next], to[next]) = ((rows[k] | columns[k]) < 0 ? pairs : rows[k] >> 1, columns[k] >> 1);
        }

        return new RowPattern(pairs, pairs, from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<int> places)
    {
        int[] stepOf = lu.StepOf;
        for (int k = 0; k < rows.Length; k++)
        {
            int row = rows[k], column = columns[k];
            places[k] = (row | column) < 0
                ? lu.SpareBlock
                : lu.BlockAt(stepOf[row >> 1], stepOf[column >> 1]) + (2 * (row & 1)) + (column & 1);
        }
    }

    /// <summary>
    /// Looks up the lanes of runs of rows or variables. A run that lies wholly in second lanes is given as the first ones, plus one,
    /// and equal lists are the same object.
    /// </summary>
    private sealed class LaneLists(ArrayLease lease)
    {
        private readonly Dictionary<ArraySegment<int>, (ArraySegment<int> Lanes, int Plus)> known = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (ArraySegment<int> Lanes, int Plus) Of(ArraySegment<int> run, int[] laneOf)
        {
            if (known.TryGetValue(run, out var found))
                return found;
            var list = new ArraySegment<int>(lease.Borrow<int>(run.Count), 0, run.Count);
            Span<int> members = run, lanes = list;
            int plus = 1;
            for (int k = 0; k < lanes.Length; k++)
                plus &= lanes[k] = laneOf[members[k]];
            for (int k = 0; k < lanes.Length && plus > 0; k++)
                lanes[k]--;
            var earlier = known.Values.Select(other => other.Lanes);
            return known[run] = (earlier.FirstOrDefault(other => other.AsSpan().SequenceEqual(list), list), plus);
        }
    }
}
