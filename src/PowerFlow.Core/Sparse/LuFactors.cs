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

    private readonly TriangularFactor _lower = new(), _upper = new();
    private readonly RowScaling _scaling;
    private readonly PivotSchedule _schedule;
    private readonly ColumnReach _reach;
    private readonly int[] _stepOfRow, _columnOfStep;
    private readonly double[] _inversePivots;

    // The column in hand, scattered. All zero between columns and between calls.
    private readonly double[] _work;

    public LuFactors(int size)
    {
        Size = size;
        _stepOfRow = new int[size];
        _columnOfStep = new int[size];
        _inversePivots = new double[size];
        _work = new double[size];
        _scaling = new RowScaling(size);
        _schedule = new PivotSchedule(size);
        _reach = new ColumnReach(size, _lower, _stepOfRow);
    }

    public int Size { get; }

    public int Count => _lower.Count + _upper.Count + Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(SparseMatrix matrix, int[] order)
    {
        if (!_scaling.Equilibrate(matrix))
            return false;
        Array.Fill(_stepOfRow, ColumnReach.Unpivoted);
        _lower.Clear(Size);
        _upper.Clear(Size);
        _lower.Reserve(matrix.Count);
        _upper.Reserve(matrix.Count);
        _reach.Clear();
        _schedule.Start(order);

        int step = 0;
        for (int column = _schedule.NextColumn(); column != PivotSchedule.None; column = _schedule.NextColumn())
        {
            SolveColumn(matrix, column);
            double largest = LargestIn(_reach.Candidates);
            if (!double.IsNormal(largest) || largest <= SingularThreshold * LargestIn(_reach.Pivoted))
                return Abandon();
            int pivotRow = _schedule.ChooseRow(column, _reach.Candidates, _work, largest);
            if (pivotRow != PivotSchedule.None)
                StoreColumn(step++, column, pivotRow);
            foreach (int row in _reach.Pivoted)
                _work[row] = 0;
            foreach (int row in _reach.Candidates)
                _work[row] = 0;
        }

        // Only now does every row have a step; from here on both factors are indexed by steps.
        foreach (ref int row in _lower.AllRows)
            row = _stepOfRow[row];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Refactor(SparseMatrix matrix)
    {
        if (!_scaling.Update(matrix))
            return false;
        int[] start = matrix.ColumnStart, rows = matrix.RowIndex, stepOfRow = _stepOfRow;
        double[] values = matrix.Values, scale = _scaling.Factors, work = _work;
        for (int step = 0; step < Size; step++)
        {
            int column = _columnOfStep[step];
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
        double[] work = _work, scale = _scaling.Factors;
        for (int row = 0; row < work.Length; row++)
            work[_stepOfRow[row]] = b[row] * scale[row];
        for (int step = 0; step < work.Length; step++)
            _lower.SubtractColumn(step, work[step], work);
        for (int step = work.Length - 1; step >= 0; step--)
        {
            double x = work[step] * _inversePivots[step];
            work[step] = 0;
            b[_columnOfStep[step]] = x;
            _upper.SubtractColumn(step, x, work);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> b)
    {
        double[] work = _work, scale = _scaling.Factors;
        for (int step = 0; step < work.Length; step++)
            work[step] = (b[_columnOfStep[step]] - _upper.Dot(step, work)) * _inversePivots[step];
        for (int step = work.Length - 1; step >= 0; step--)
            work[step] -= _lower.Dot(step, work);
        for (int row = 0; row < work.Length; row++)
            b[row] = work[_stepOfRow[row]] * scale[row];
        Array.Clear(work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveColumn(SparseMatrix matrix, int column)
    {
        int first = matrix.ColumnStart[column];
        ReadOnlySpan<int> rows = matrix.RowIndex.AsSpan(first, matrix.ColumnStart[column + 1] - first);
        double[] work = _work, scale = _scaling.Factors, values = matrix.Values;
        _reach.Find(rows);
        for (int p = 0; p < rows.Length; p++)
            work[rows[p]] += values[first + p] * scale[rows[p]];
        foreach (int row in _reach.Pivoted)
            _lower.SubtractColumn(_stepOfRow[row], work[row], work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreColumn(int step, int column, int pivotRow)
    {
        double[] work = _work;
        double inverse = _inversePivots[step] = 1 / work[pivotRow];
        _columnOfStep[step] = column;
        _stepOfRow[pivotRow] = step;

        _upper.Reserve(_reach.Pivoted.Length);
        foreach (int row in _reach.Pivoted)
            _upper.Add(_stepOfRow[row], work[row]);
        _upper.EndColumn(step);

        _lower.Reserve(_reach.Candidates.Length);
        foreach (int row in _reach.Candidates)
        {
            if (row != pivotRow)
                _lower.Add(row, work[row] * inverse);
        }
        _lower.EndColumn(step);
        _reach.Prune(pivotRow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RefactorColumn(int step)
    {
        double[] work = _work;
        Span<int> rows = _upper.Rows(step);
        Span<double> values = _upper.Values(step);
        double largestAbove = 0;
        for (int p = 0; p < rows.Length; p++)
        {
            double value = values[p] = work[rows[p]];
            work[rows[p]] = 0;
            largestAbove = double.MaxNative(largestAbove, Math.Abs(value));
            _lower.SubtractColumn(rows[p], value, work);
        }

        double pivot = work[step], inverse = _inversePivots[step] = 1 / pivot, largestBelow = 0;
        work[step] = 0;
        rows = _lower.Rows(step);
        values = _lower.Values(step);
        for (int p = 0; p < rows.Length; p++)
        {
            double value = work[rows[p]];
            work[rows[p]] = 0;
            largestBelow = double.MaxNative(largestBelow, Math.Abs(value));
            values[p] = value * inverse;
        }
        return double.IsNormal(pivot) && Math.Abs(pivot) > Math.Max(RefactorThreshold * largestBelow, SingularThreshold * largestAbove);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LargestIn(ReadOnlySpan<int> rows)
    {
        double largest = 0;
        foreach (int row in rows)
            largest = Math.Max(largest, Math.Abs(_work[row]));
        return largest;
    }

    private bool Abandon()
    {
        Array.Clear(_work);
        return false;
    }
}
