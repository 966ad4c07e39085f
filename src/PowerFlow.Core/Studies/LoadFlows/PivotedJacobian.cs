using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// The Jacobian of one choice of equations and unknowns, for the pivoting LU. It takes over where <see cref="PairedJacobian"/> has no
/// usable pivot. The Jacobian comes by rows, so it is its transpose that is factored.
/// </summary>
internal sealed class PivotedJacobian
{
    private readonly ModelEvaluator evaluator;
    private readonly SparseMatrix transpose;
    private readonly SparseLu lu = new();
    private readonly int[] slots;

    /// <param name="evaluator">Gives the Jacobian.</param>
    /// <param name="rows">The model's row of each equation; one that is negative says only that its unknown stays.</param>
    /// <param name="unknowns">The model's variable of each unknown.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PivotedJacobian(ModelEvaluator evaluator, int[] rows, int[] unknowns)
    {
        this.evaluator = evaluator;
        var position = new int[evaluator.VariableCount];
        Array.Fill(position, -1);
        for (int k = 0; k < rows.Length; k++)
        {
            if (rows[k] >= 0)
                position[unknowns[k]] = k;
        }

        var pattern = evaluator.JacobianPattern;
        int[] start = new int[rows.Length + 1], index = new int[pattern.Count + rows.Length];
        slots = new int[index.Length];
        int count = 0;
        for (int k = 0; k < rows.Length; start[++k] = count)
        {
            if (rows[k] < 0)
            {
                (index[count], slots[count++]) = (k, -1);
                continue;
            }
            for (int slot = pattern.Start[rows[k]]; slot < pattern.Start[rows[k] + 1]; slot++)
            {
                if (position[pattern.Column[slot]] >= 0)
                    (index[count], slots[count++]) = (position[pattern.Column[slot]], slot);
            }
        }
        transpose = new SparseMatrix(rows.Length, start, index, new double[count]);
    }

    /// <summary>Evaluates and factors. Returns false if the system is singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(double[] at)
    {
        evaluator.EvaluateValuesAndJacobian(at);
        double[] values = transpose.Values, jacobian = evaluator.Jacobian;
        for (int k = 0; k < values.Length; k++)
            values[k] = slots[k] < 0 ? 1 : jacobian[slots[k]];
        return lu.Refactor(transpose) || lu.Factor(transpose);
    }

    /// <inheritdoc cref="PairedJacobian.Solve"/>
    public void Solve(Span<double> changes) => lu.SolveTransposed(changes);
}
