using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;
using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// Solves
/// <code>
/// [ H + X    J' ] [ dx ]   [ bx ]
/// [ J       -R  ] [ dy ] = [ by ]
/// </code>
/// by a factorisation of the <see cref="ReducedMatrix"/>, refined iteratively against this unreduced system.
/// </summary>
internal sealed unsafe class RefinedSolver
{
    private const int MostRefinements = 6;

    private readonly ModelEvaluator evaluator;
    private readonly Lazy<BlockLdl> symmetric;
    private readonly Lazy<SymmetricLu> lu;
    private readonly double[] reduced;
    private readonly double[] variableError;
    private readonly double[] rowError;
    private bool hasLuPivots;

    public RefinedSolver(Model model, ModelEvaluator evaluator)
    {
        this.evaluator = evaluator;
        var matrix = Matrix = new ReducedMatrix(model, evaluator);
        int[] groups = PivotGroups.Find(model, evaluator.JacobianPattern, matrix.KeptRows);
        var leading = model.ConvexParts?.LeadingVariables;
        symmetric = new(() => new BlockLdl(matrix.Pattern, groups, leading), LazyThreadSafetyMode.None);
        lu = new(() => new SymmetricLu(matrix.Pattern), LazyThreadSafetyMode.None);
        reduced = new double[matrix.Size];
        int n = Vectors.Padded(evaluator.VariableCount), m = Vectors.Padded(evaluator.RowCount);
        (VariableDiagonal, variableError) = (new double[n], new double[n]);
        (RowDiagonal, rowError) = (new double[m], new double[m]);
    }

    public ReducedMatrix Matrix { get; }

    /// <summary>X. Set it before <see cref="Assemble"/>.</summary>
    public double[] VariableDiagonal { get; }

    /// <summary>R, all positive. Set it before <see cref="Assemble"/>.</summary>
    public double[] RowDiagonal { get; }

    /// <summary>Whether the current factors are the LU's.</summary>
    public bool UsesLu { get; private set; }

    /// <summary>Makes the next solve independent of the earlier ones.</summary>
    public void ForgetPivots() => hasLuPivots = false;

    public void Assemble() => Matrix.Assemble(VariableDiagonal, RowDiagonal);

    /// <summary>Adds to every entry of X.</summary>
    public void Shift(double amount)
    {
        Matrix.Shift(amount);
        foreach (ref double entry in VariableDiagonal.AsSpan())
            entry += amount;
    }

    /// <summary>Factors symmetrically, and tells whether the inertia is that of a minimum: one negative eigenvalue per kept row.</summary>
    public bool FactorSymmetric()
    {
        UsesLu = false;
        return symmetric.Value.Factor(Matrix.Values) && symmetric.Value.NegativeCount <= Matrix.KeptRows.Length;
    }

    /// <summary>Factors with pivoting; false if the matrix is singular.</summary>
    public bool FactorLu(bool keepPivots)
    {
        UsesLu = true;
        return hasLuPivots = lu.Value.Factor(Matrix.Values, keepPivots && hasLuPivots);
    }

    /// <summary>Solves, refining until the residual is within <paramref name="accuracy"/> or stops falling.</summary>
    /// <returns>The largest residual; zero, unmeasured, if the accuracy asked for is infinite.</returns>
    public double Solve(double[] bx, double[] by, double[] dx, double[] dy, double accuracy)
    {
        Array.Clear(dx);
        Array.Clear(dy);
        AddSolution(bx, by, dx, dy);
        return double.IsPositiveInfinity(accuracy) ? 0 : Refine(bx, by, dx, dy, accuracy, MeasureError(bx, by, dx, dy));
    }

    /// <summary>Refines the solution that <see cref="MeasureError"/> has just found this error in, and returns the new one.</summary>
    public double Refine(double[] bx, double[] by, double[] dx, double[] dy, double accuracy, double error)
    {
        for (int round = 0; round < MostRefinements && error > accuracy; round++)
        {
            double before = error;
            AddSolution(variableError, rowError, dx, dy);
            error = MeasureError(bx, by, dx, dy);
            if (!(error < before / 2))
                break;
        }

        return error;
    }

    /// <summary>The largest residual. The eliminated rows hold by construction; what that lost shows in the variables' rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MeasureError(double[] bx, double[] by, double[] dx, double[] dy)
    {
        double[] product = variableError, diagonal = VariableDiagonal;
        fixed (int* start = evaluator.HessianPattern.Start, column = evaluator.HessianPattern.Column)
        fixed (double* hessian = evaluator.Hessian, x = dx, sum = product)
        {
            for (int row = 0, n = evaluator.VariableCount; row < n; row++)
            {
                double mine = x[row], own = diagonal[row] * mine;
                for (nint p = start[row], end = start[row + 1]; p < end; p++)
                {
                    (nint other, double entry) = (column[p], hessian[p]);
                    own += entry * x[other];
                    sum[other] += entry * mine; // On the diagonal, this is overwritten below.
                }

                sum[row] = own;
            }
        }

        evaluator.JacobianPattern.AddTransposedProduct(evaluator.Jacobian, dy.AsSpan(0, evaluator.RowCount), product);
        variableError.Set(bx, -1, product);
        fixed (int* start = evaluator.JacobianPattern.Start, column = evaluator.JacobianPattern.Column)
        fixed (double* jacobian = evaluator.Jacobian, x = dx)
        {
            foreach (int row in Matrix.KeptRows)
                rowError[row] = by[row] + (RowDiagonal[row] * dy[row]) - SparseRow.Dot(start, column, jacobian, row, x);
        }

        return Math.Max(variableError.MaxNorm(), rowError.MaxNorm());
    }

    /// <summary>Makes a solve on the symmetric factors that can be held halfway, between the next two methods.</summary>
    public ProbedSolve CreateProbedSolve(int mostProbes) => new(symmetric.Value, mostProbes);

    public void Begin(ProbedSolve solve, double[] bx, double[] by)
    {
        Reduce(bx, by);
        solve.Begin(reduced);
    }

    public void Finish(ProbedSolve solve, double[] by, double[] dx, double[] dy)
    {
        Array.Clear(dx);
        Array.Clear(dy);
        solve.Finish(reduced);
        AddExpanded(by, dx, dy);
    }

    private void AddSolution(double[] bx, double[] by, double[] dx, double[] dy)
    {
        Reduce(bx, by);
        if (UsesLu)
            lu.Value.Solve(reduced);
        else
            symmetric.Value.Solve(reduced);
        AddExpanded(by, dx, dy);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reduce(double[] bx, double[] by)
    {
        int n = evaluator.VariableCount;
        int[] kept = Matrix.KeptRows, eliminated = Matrix.EliminatedRows;
        Array.Copy(bx, reduced, n);
        fixed (int* start = evaluator.JacobianPattern.Start, column = evaluator.JacobianPattern.Column)
        fixed (double* jacobian = evaluator.Jacobian, x = reduced, b = by, diagonal = RowDiagonal)
        {
            for (int k = 0; k < kept.Length; k++)
                x[n + k] = b[kept[k]];
            foreach (int row in eliminated)
                SparseRow.AddTo(start, column, jacobian, row, b[row] / diagonal[row], x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddExpanded(double[] by, double[] dx, double[] dy)
    {
        int n = evaluator.VariableCount;
        int[] kept = Matrix.KeptRows, eliminated = Matrix.EliminatedRows;
        fixed (int* start = evaluator.JacobianPattern.Start, column = evaluator.JacobianPattern.Column)
        fixed (double* jacobian = evaluator.Jacobian, x = reduced, b = by, diagonal = RowDiagonal, primal = dx, dual = dy)
        {
            for (nint k = 0; k < n; k++)
                primal[k] += x[k];
            for (int k = 0; k < kept.Length; k++)
                dual[kept[k]] += x[n + k];
            foreach (int row in eliminated)
                dual[row] += (SparseRow.Dot(start, column, jacobian, row, x) - b[row]) / diagonal[row];
        }
    }
}
