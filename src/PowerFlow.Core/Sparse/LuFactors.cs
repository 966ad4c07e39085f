using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// P R A Q = L U, with row scaling R and a unit diagonal in L. Built from left to right: each column of L and U is one sparse triangular
/// solve with the columns before it (Gilbert and Peierls, SIAM J. Sci. Stat. Comput. 9, 1988).
/// </summary>
internal sealed class LuFactors
{
    // A pivot this small beside the rest of its column is only the rounding error of a cancellation.
    private const double SingularThreshold = 1e-15;

    // Looser than the choice of a new pivot, so that a slowly changing matrix keeps its pivots.
    private const double RefactorThreshold = 1e-5;

    private readonly TriangularFactor lower = new(), upper = new();
    private readonly RowScaling scaling;
    private readonly PivotSchedule schedule;
    private readonly ColumnReach reach;
    private readonly int[] stepOfRow, columnOfStep;
    private readonly double[] inversePivots;

    // The column in hand, scattered. All zero between columns and between calls.
    private readonly double[] work;

    public LuFactors(int size)
    {
        Size = size;
        stepOfRow = new int[size];
        columnOfStep = new int[size];
        inversePivots = new double[size];
        work = new double[size];
        scaling = new RowScaling(size);
        schedule = new PivotSchedule(size);
        reach = new ColumnReach(size, lower, stepOfRow);
    }

    public int Size { get; }

    /// <summary>The entries of L and U together, by which the choice of pivots is judged.</summary>
    public int Count => lower.Count + upper.Count + Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(SparseMatrix matrix, int[] order)
    {
        if (!scaling.Equilibrate(matrix))
            return false;
        Array.Fill(stepOfRow, ColumnReach.Unpivoted);
        lower.Clear(Size);
        upper.Clear(Size);
        lower.Reserve(matrix.Count);
        upper.Reserve(matrix.Count);
        reach.Clear();
        schedule.Start(order);

        int step = 0;
        for (int column = schedule.NextColumn(); column != PivotSchedule.None; column = schedule.NextColumn())
        {
            SolveColumn(matrix, column);
            double largest = LargestIn(reach.Candidates);
            if (!double.IsNormal(largest) || largest <= SingularThreshold * LargestIn(reach.Pivoted))
                return Abandon();
            int pivotRow = schedule.ChooseRow(column, reach.Candidates, work, largest);
            if (pivotRow != PivotSchedule.None)
                StoreColumn(step++, column, pivotRow);
            foreach (int row in reach.Pivoted)
                work[row] = 0;
            foreach (int row in reach.Candidates)
                work[row] = 0;
        }

        // Only now does every row have a step; from here on both factors are indexed by steps.
        foreach (ref int row in lower.AllRows)
            row = stepOfRow[row];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Refactor(SparseMatrix matrix)
    {
        if (!scaling.Update(matrix))
            return false;
        int[] start = matrix.ColumnStart, rows = matrix.RowIndex, stepOfRow = this.stepOfRow;
        double[] values = matrix.Values, scale = scaling.Factors, work = this.work;
        for (int step = 0; step < Size; step++)
        {
            int column = columnOfStep[step];
            for (int p = start[column], end = start[column + 1]; p < end; p++)
                work[stepOfRow[rows[p]]] += values[p] * scale[rows[p]];
            if (!RefactorColumn(step))
                return Abandon();
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        double[] work = this.work, scale = scaling.Factors;
        for (int row = 0; row < work.Length; row++)
            work[stepOfRow[row]] = b[row] * scale[row];
        for (int step = 0; step < work.Length; step++)
            lower.SubtractColumn(step, work[step], work);
        for (int step = work.Length - 1; step >= 0; step--)
        {
            double x = work[step] * inversePivots[step];
            work[step] = 0;
            b[columnOfStep[step]] = x;
            upper.SubtractColumn(step, x, work);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> b)
    {
        double[] work = this.work, scale = scaling.Factors;
        for (int step = 0; step < work.Length; step++)
            work[step] = (b[columnOfStep[step]] - upper.Dot(step, work)) * inversePivots[step];
        for (int step = work.Length - 1; step >= 0; step--)
            work[step] -= lower.Dot(step, work);
        for (int row = 0; row < work.Length; row++)
            b[row] = work[stepOfRow[row]] * scale[row];
        Array.Clear(work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveColumn(SparseMatrix matrix, int column)
    {
        int first = matrix.ColumnStart[column];
        ReadOnlySpan<int> rows = matrix.RowIndex.AsSpan(first, matrix.ColumnStart[column + 1] - first);
        double[] work = this.work, scale = scaling.Factors, values = matrix.Values;
        reach.Find(rows);
        for (int p = 0; p < rows.Length; p++)
            work[rows[p]] += values[first + p] * scale[rows[p]];
        foreach (int row in reach.Pivoted)
            lower.SubtractColumn(stepOfRow[row], work[row], work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreColumn(int step, int column, int pivotRow)
    {
        double[] work = this.work;
        double inverse = inversePivots[step] = 1 / work[pivotRow];
        columnOfStep[step] = column;
        stepOfRow[pivotRow] = step;

        upper.Reserve(reach.Pivoted.Length);
        foreach (int row in reach.Pivoted)
            upper.Add(stepOfRow[row], work[row]);
        upper.EndColumn(step);

        lower.Reserve(reach.Candidates.Length);
        foreach (int row in reach.Candidates)
        {
            if (row != pivotRow)
                lower.Add(row, work[row] * inverse);
        }
        lower.EndColumn(step);
        reach.Prune(pivotRow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RefactorColumn(int step)
    {
        double[] work = this.work;
        Span<int> rows = upper.Rows(step);
        Span<double> values = upper.Values(step);
        double largestAbove = 0;
        for (int p = 0; p < rows.Length; p++)
        {
            double value = values[p] = work[rows[p]];
            work[rows[p]] = 0;
            largestAbove = double.MaxNative(largestAbove, Math.Abs(value));
            lower.SubtractColumn(rows[p], value, work);
        }

        double pivot = work[step], inverse = inversePivots[step] = 1 / pivot, largestBelow = 0;
        work[step] = 0;
        rows = lower.Rows(step);
        values = lower.Values(step);
        for (int p = 0; p < rows.Length; p++)
        {
            double value = work[rows[p]];
            work[rows[p]] = 0;
            largestBelow = double.MaxNative(largestBelow, Math.Abs(value));
            values[p] = value * inverse;
        }
        return double.IsNormal(pivot)
            && Math.Abs(pivot) > double.MaxNative(RefactorThreshold * largestBelow, SingularThreshold * largestAbove);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LargestIn(ReadOnlySpan<int> rows)
    {
        double largest = 0;
        foreach (int row in rows)
            largest = Math.Max(largest, Math.Abs(work[row]));
        return largest;
    }

    private bool Abandon()
    {
        Array.Clear(work);
        return false;
    }
}
