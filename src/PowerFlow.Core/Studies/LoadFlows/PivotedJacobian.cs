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
    private readonly RowAndVariable[] pairs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PivotedJacobian(ModelEvaluator evaluator, ReadOnlySpan<RowAndVariable> pairs)
    {
        (this.evaluator, this.pairs) = (evaluator, pairs.ToArray());
        var position = new int[evaluator.VariableCount];
        Array.Fill(position, -1);
        for (int k = 0; k < pairs.Length; k++)
            position[pairs[k].Variable] = k;

        var pattern = evaluator.JacobianPattern;
        int[] start = new int[pairs.Length + 1], index = new int[pattern.Count];
        slots = new int[index.Length];
        int count = 0;
        for (int k = 0; k < pairs.Length; start[++k] = count)
        {
            for (int slot = pattern.Start[pairs[k].Row]; slot < pattern.Start[pairs[k].Row + 1]; slot++)
            {
                if (position[pattern.Column[slot]] >= 0)
                    (index[count], slots[count++]) = (position[pattern.Column[slot]], slot);
            }
        }
        transpose = new SparseMatrix(pairs.Length, start, index, new double[count]);
    }

    public bool Fits(ReadOnlySpan<RowAndVariable> other) => other.SequenceEqual(pairs);

    /// <summary>Evaluates and factors. Returns false if the system is singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(double[] at)
    {
        evaluator.EvaluateValuesAndJacobian(at);
        double[] values = transpose.Values, jacobian = evaluator.Jacobian;
        for (int k = 0; k < values.Length; k++)
            values[k] = jacobian[slots[k]];
        return lu.Refactor(transpose) || lu.Factor(transpose);
    }

    /// <summary>Turns changes of the equations into the changes of the unknowns that bring them about.</summary>
    public void Solve(Span<double> changes) => lu.SolveTransposed(changes);
}
