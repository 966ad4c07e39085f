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
        var terms = evaluator.JacobianRuns();
        var (runs, places) = (new TermRun[terms.Count], new (int First, int Offset)[terms.Count]);
        for (int k = 0; k < runs.Length; k++)
        {
            LaneList rows = lists.Of(terms[k].Rows, lanes.OfRow), columns = lists.Of(terms[k].Columns, lanes.OfVariable);
            (runs[k], places[k].Offset) = (new(rows.Lanes, columns.Lanes), (2 * rows.Plus) + columns.Plus);
        }

        var shared = runs.Distinct().ToList();
        lu = new PairLu(Graph(shared, lanes.Pairs), lease);
        slots = new(lease.Borrow<int>(shared.Sum(run => run.Count)), places);
        Dictionary<TermRun, int> firsts = [];
        int next = 0;
        foreach (var run in shared)
        {
            Locate(run.Rows.Span, run.Columns.Span, slots.Slots.AsSpan(firsts[run] = next, run.Count));
            next += run.Count;
        }

        for (int k = 0; k < runs.Length; k++)
            places[k].First = firsts[runs[k]];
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
    private static RowPattern Graph(List<TermRun> runs, int pairs)
    {
        var edges = runs.Union(runs.Select(run => new TermRun(run.Columns, run.Rows))).Where(run => run.Rows != run.Columns).ToList();
        int[] from = GC.AllocateUninitializedArray<int>(edges.Sum(edge => edge.Count));
        int[] to = GC.AllocateUninitializedArray<int>(from.Length);
        int next = 0;
        foreach (var edge in edges)
        {
            ReadOnlySpan<int> rows = edge.Rows.Span, columns = edge.Columns.Span;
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
}
