using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// The lower triangle of the Newton system with its short inequality rows c eliminated and its other rows k kept:
/// <code>
/// [ H + X + Jc' inv(Rc) Jc    Jk' ]
/// [ Jk                       -Rk  ]
/// </code>
/// where X and R are diagonal. Eliminating a long row, such as a bound on the total cost, would fill the matrix.
/// </summary>
internal sealed unsafe class ReducedMatrix
{
    private const int LongestEliminatedRow = 8;

    private readonly ModelEvaluator evaluator;

    public ReducedMatrix(Model model, ModelEvaluator evaluator)
    {
        this.evaluator = evaluator;
        List<int> kept = [], eliminated = [];
        for (int row = 0; row < model.RowCount; row++)
            (IsKept(model, row) ? kept : eliminated).Add(row);
        (KeptRows, EliminatedRows) = ([.. kept], [.. eliminated]);
        Pattern = FindPattern();
        Values = new double[Pattern.Count];
    }

    public int[] KeptRows { get; }

    public int[] EliminatedRows { get; }

    /// <summary>The variables, then the kept rows.</summary>
    public int Size => evaluator.VariableCount + KeptRows.Length;

    public RowPattern Pattern { get; }

    public double[] Values { get; }

    /// <summary>Whether a model of the same structure also keeps the same rows.</summary>
    public bool Fits(Model model) =>
        Array.TrueForAll(KeptRows, row => IsKept(model, row)) && !Array.Exists(EliminatedRows, row => IsKept(model, row));

    /// <summary>Fills <see cref="Values"/> from the evaluator's derivatives and the two diagonals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assemble(double[] variableDiagonal, double[] rowDiagonal)
    {
        Array.Clear(Values);
        fixed (double* values = Values, jacobian = evaluator.Jacobian, hessian = evaluator.Hessian)
        fixed (int* slots = Pattern.Slots, start = evaluator.JacobianPattern.Start)
        {
            int* slot = slots;
            for (int k = 0, count = evaluator.VariableCount; k < count; k++)
                values[*slot++] = variableDiagonal[k];
            for (int k = 0, count = evaluator.HessianPattern.Count; k < count; k++)
                values[*slot++] += hessian[k];
            foreach (int row in KeptRows)
            {
                values[*slot++] = -rowDiagonal[row];
                for (nint p = start[row], end = start[row + 1]; p < end; p++)
                    values[*slot++] = jacobian[p];
            }

            foreach (int row in EliminatedRows)
            {
                double weight = 1 / rowDiagonal[row];
                if (start[row + 1] - start[row] == SparseRow.CommonLength)
                {
                    slot = AddOuterProductOfFour(jacobian + start[row], weight, values, slot);
                    continue;
                }

                for (nint first = start[row], p = first, end = start[row + 1]; p < end; p++)
                {
                    double weighted = weight * jacobian[p];
                    for (nint q = first; q <= p; q++)
                        values[*slot++] += weighted * jacobian[q];
                }
            }
        }
    }

    /// <summary>Adds a multiple of the identity to the variables' block.</summary>
    public void Shift(double amount)
    {
        foreach (int slot in Pattern.Slots.AsSpan(0, evaluator.VariableCount))
            Values[slot] += amount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* AddOuterProductOfFour(double* row, double weight, double* values, int* slot)
    {
        double a = row[0], b = row[1], c = row[2], d = row[3];
        values[slot[0]] += weight * a * a;
        values[slot[1]] += weight * b * a;
        values[slot[2]] += weight * b * b;
        values[slot[3]] += weight * c * a;
        values[slot[4]] += weight * c * b;
        values[slot[5]] += weight * c * c;
        values[slot[6]] += weight * d * a;
        values[slot[7]] += weight * d * b;
        values[slot[8]] += weight * d * c;
        values[slot[9]] += weight * d * d;
        return slot + 10;
    }

    private bool IsKept(Model model, int row) =>
        model.RowLower[row] == model.RowUpper[row] || evaluator.JacobianPattern.Row(row).Length > LongestEliminatedRow;

    // Lists the entries in the order in which Assemble visits them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowPattern FindPattern()
    {
        RowPattern jacobian = evaluator.JacobianPattern, hessian = evaluator.HessianPattern;
        int n = evaluator.VariableCount, count = Size + hessian.Count, next = 0;
        foreach (int row in KeptRows)
            count += jacobian.Row(row).Length;
        foreach (int row in EliminatedRows)
            count += jacobian.Row(row).Length * (jacobian.Row(row).Length + 1) / 2;
        int[] rows = GC.AllocateUninitializedArray<int>(count), columns = GC.AllocateUninitializedArray<int>(count);
        for (int k = 0; k < n; k++)
            (rows[next], columns[next++]) = (k, k);
        for (int k = 0; k < n; k++)
        {
            foreach (int column in hessian.Row(k))
                (rows[next], columns[next++]) = (k, column);
        }

        for (int k = 0; k < KeptRows.Length; k++)
        {
            (rows[next], columns[next++]) = (n + k, n + k);
            foreach (int column in jacobian.Row(KeptRows[k]))
                (rows[next], columns[next++]) = (n + k, column);
        }

        foreach (int row in EliminatedRows)
        {
            var variables = jacobian.Row(row);
            for (int p = 0; p < variables.Length; p++)
            {
                for (int q = 0; q <= p; q++)
                    (rows[next], columns[next++]) = (Math.Max(variables[p], variables[q]), Math.Min(variables[p], variables[q]));
            }
        }

        return new RowPattern(Size, Size, rows, columns);
    }
}
