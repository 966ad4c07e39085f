using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// The Newton equations of the barrier problem at one iterate. With gaps g, bound multipliers z and a target t for each product g z,
/// the changes of z are eliminated, which leaves the curvature S = z / g on the diagonal; then the slacks and elastic unknowns are, each
/// of which adds 1 / S to its row's diagonal.
/// The Hessian is shifted until the step is one towards a minimum; that of the elastic form is also scaled down, in the evaluator.
/// </summary>
internal sealed partial class NewtonSystem(StandardForm form, RefinedSolver solver, SolverOptions options)
{
    // The curvature that pins a fixed unknown, so that fixing one does not change the matrix's pattern.
    private const double Pinned = 1e40;
    private const double LargestShift = 1e20;
    private const double MostRegularisationFactor = 1e3;
    private const double LeastRegularisationFactor = 1e-4;
    private const int MostUselessIterations = 4;

    // Burning a surplus in the lines curves the violation downwards as steeply as the shortest line is stiff, and a shift of that size
    // would freeze every other variable. Beyond a slight shift, the elastic form's Hessian is scaled down instead, and recovers slowly.
    private const double MostElasticShift = 1e-4;
    private const double HessianCut = 4;
    private const double HessianRecovery = 2;
    private const double LeastHessianShare = 1e-6;

    // They keep every pivot from zero, and bound the curvature that eliminating a binding row adds, which would swamp the rest.
    private const double PrimalRegularisation = 1e-10;
    private const double DualRegularisation = 1e-10;

    // A relaxation is flat in many directions, where these are whole pivots. The factors are then stable only if the product of the two is
    // no less than the rounding error (Gill, Saunders and Shinnerl, 1996).
    private const double ConvexRegularisation = 1e-8;

    private readonly double[] inverseLower = new double[form.Length];
    private readonly double[] inverseUpper = new double[form.Length];
    private readonly double[] compliance = new double[form.Length];
    private readonly double[] right = new double[form.Length];
    private readonly double[] bx = new double[form.Variables];
    private readonly double[] dx = new double[form.Variables];
    private readonly double[] by = new double[form.Rows];
    private readonly CurvatureTest? curvatureTest = options.LinearSolver == LinearSolver.Lu ? new(form, solver) : null;
    private double lastShift;
    private double hessianShare;
    private double regularisationFactor;
    private double rowRegularisation;
    private int factorisationsSinceUseful;

    /// <summary>The wanted product of each lower gap and its multiplier after the step.</summary>
    public double[] LowerTarget { get; } = new double[form.Length];

    public double[] UpperTarget { get; } = new double[form.Length];

    /// <summary>What the last factorisation added to the Hessian's diagonal.</summary>
    public double Shift { get; private set; }

    /// <summary>Whether the last factorisation needed more shift than it was given.</summary>
    public bool IsNonconvex { get; private set; }

    /// <summary>Whether it took only a share of the elastic form's Hessian, which had curved downwards.</summary>
    public bool IsHessianScaled => hessianShare < 1;

    /// <summary>The residual that the linear equations of a refined step may keep.</summary>
    public double Accuracy { get; set; }

    private StandardForm Form => form;

    private RefinedSolver Solver => solver;

    public void Reset()
    {
        (Shift, lastShift, factorisationsSinceUseful, regularisationFactor, hessianShare) = (0, 0, 0, 1, 1);
        solver.ForgetPivots();
    }

    /// <summary>
    /// Factors at an iterate that the form has differentiated, with at least this shift. Returns false if no shift helps.
    /// </summary>
    public bool Factor(Point point, Multipliers multipliers, double leastShift)
    {
        // Rounding spoils steps where binding rows are too stiff, and regularising them more is far cheaper than the LU.
        if (factorisationsSinceUseful++ > 0 && options.Uses(Heuristic.RegularisationIncrease))
            regularisationFactor = Math.Min(10 * regularisationFactor, MostRegularisationFactor);
        SetDiagonals(point, multipliers);
        if (hessianShare < 1)
            ScaleHessian(hessianShare = Math.Min(1, HessianRecovery * hessianShare));
        solver.Assemble();
        if (leastShift > 0)
            solver.Shift(leastShift);
        for (Shift = leastShift; !TryFactor();)
        {
            bool mayScale = form.IsElastic && hessianShare > LeastHessianShare && options.Uses(Heuristic.RestorationHessianScaling);
            double most = mayScale ? MostElasticShift : double.PositiveInfinity;
            if (Shift >= most)
            {
                ScaleHessian(1 / HessianCut);
                hessianShare /= HessianCut;
                solver.Assemble();
                continue;
            }

            double next = Math.Min(most, Math.Max(4 * Shift, NextShift(isFirst: Shift == leastShift)));
            if (next > LargestShift)
                return false;
            solver.Shift(next - Shift);
            Shift = next;
        }

        IsNonconvex = Shift > leastShift;
        if (IsNonconvex)
            lastShift = Shift;
        return true;
    }

    /// <summary>Finds the step to the targets that also removes <paramref name="residual"/>. Returns false if it is not finite.</summary>
    /// <param name="multipliers">The iterate's.</param>
    /// <param name="residual">The rows' residuals.</param>
    /// <param name="mu">The barrier parameter.</param>
    /// <param name="refine">False where a rough step will do.</param>
    /// <param name="step">Takes the step.</param>
    public bool Solve(Multipliers multipliers, double[] residual, double mu, bool refine, Direction step)
    {
        BuildRightSide(residual, mu);
        double error = solver.Solve(bx, by, dx, step.Multipliers.Rows, refine ? Accuracy : double.PositiveInfinity);
        if (refine)
            Guard(error, step);
        return Expand(multipliers, step);
    }

    /// <summary>
    /// Lowers the rows' regularisation if it takes up most of a residual that a step was to remove. Where multipliers have far to go,
    /// as near the edge of feasibility, each step would otherwise move them by the same small amount, hundreds of times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LowerRegularisationIfItHinders(Direction step, double residual)
    {
        Span<Vector<double>> dy = step.Multipliers.Rows.Lanes(), scale = form.RowScale.Lanes();
        Vector<double> largest = default;
        for (int k = 0; k < dy.Length; k++)
            largest = Vector.MaxNative(largest, Vector.Abs(dy[k]) / (scale[k] * scale[k]));
        if (rowRegularisation * largest.Largest() > 0.3 * residual && options.Uses(Heuristic.RegularisationDecrease))
            regularisationFactor = Math.Max(regularisationFactor / 10, LeastRegularisationFactor);
    }

    // The LU costs as much as many iterations, so it is called only when refinement leaves one useless step after another.
    private void Guard(double error, Direction step)
    {
        if (error <= 1e5 * Accuracy || error <= 1e-2 * bx.MaxNorm())
            factorisationsSinceUseful = 0;
        else if (factorisationsSinceUseful > MostUselessIterations
            && (solver.FactorLu(keepPivots: !solver.UsesLu) || solver.FactorSymmetric()))
            solver.Solve(bx, by, dx, step.Multipliers.Rows, Accuracy);
    }

    private void ScaleHessian(double factor)
    {
        foreach (ref double entry in form.Evaluator.Hessian.AsSpan())
            entry *= factor;
    }

    private bool TryFactor()
    {
        options.Ablation?.Factorisations += 1;
        return curvatureTest is null ? solver.FactorSymmetric() : solver.FactorLu(keepPivots: true) && curvatureTest.IsPositive();
    }

    // The last shift that worked is a good guess; without one the search has to be bold.
    private double NextShift(bool isFirst) => lastShift > 0
        ? isFirst ? Math.Max(PrimalRegularisation, lastShift / 3) : 8 * Shift
        : isFirst ? 1e-5 : 100 * Shift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDiagonals(Point point, Multipliers multipliers)
    {
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> inverseLower = this.inverseLower.Lanes(), inverseUpper = this.inverseUpper.Lanes();
        Span<Vector<double>> free = form.Free.Lanes(), compliance = this.compliance.Lanes();
        Span<Vector<double>> diagonal = solver.VariableDiagonal.Lanes();
        var one = Vector<double>.One;
        var (primal, dual) = form.IsConvex ? (ConvexRegularisation, ConvexRegularisation) : (PrimalRegularisation, DualRegularisation);
        Vector<double> primalRegularisation = Vector.Create(primal), leastCurvature = Vector.Create(1e-30);
        for (int k = 0; k < free.Length; k++)
        {
            inverseLower[k] = one / lowerGap[k];
            inverseUpper[k] = one / upperGap[k];
            var curvature = (lower[k] * inverseLower[k]) + (upper[k] * inverseUpper[k]);
            if (k < diagonal.Length)
                diagonal[k] = curvature + primalRegularisation + ((one - free[k]) * Pinned);
            else
                compliance[k] = free[k] / (curvature + leastCurvature);
        }

        Span<Vector<double>> rows = solver.RowDiagonal.Lanes(), scale = form.RowScale.Lanes();

        // A step leaves this times the change of a multiplier in its row, so it has to shrink where multipliers are huge.
        rowRegularisation = regularisationFactor * dual / Math.Clamp(1e-3 * multipliers.Rows.MaxNorm(), 1, 1e6);
        var dualRegularisation = Vector.Create(rowRegularisation);
        for (int k = 0; k < rows.Length; k++)
            rows[k] = dualRegularisation / (scale[k] * scale[k]);
        for (int part = 0; part < form.Signs.Length; part++)
        {
            compliance = this.compliance.Lanes(form.Variables + (part * form.Rows), form.Rows);
            for (int k = 0; k < rows.Length; k++)
                rows[k] += compliance[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildRightSide(double[] residual, double mu)
    {
        Span<Vector<double>> right = this.right.Lanes(), gradient = form.LagrangianGradient.Lanes(), drift = form.Drift.Lanes();
        Span<Vector<double>> free = form.Free.Lanes();
        Span<Vector<double>> lowerTarget = LowerTarget.Lanes(), upperTarget = UpperTarget.Lanes();
        Span<Vector<double>> inverseLower = this.inverseLower.Lanes(), inverseUpper = this.inverseUpper.Lanes();
        for (int k = 0; k < right.Length; k++)
            right[k] = (lowerTarget[k] * inverseLower[k]) - (upperTarget[k] * inverseUpper[k]) - (free[k] * gradient[k]) - (mu * drift[k]);
        Array.Copy(this.right, bx, bx.Length);

        Span<Vector<double>> by = this.by.Lanes(), rows = residual.Lanes();
        for (int k = 0; k < by.Length; k++)
            by[k] = -rows[k];
        for (int part = 0; part < form.Signs.Length; part++)
        {
            int first = form.Variables + (part * form.Rows);
            Span<Vector<double>> partRight = this.right.Lanes(first, form.Rows), compliance = this.compliance.Lanes(first, form.Rows);
            double sign = form.Signs[part];
            for (int k = 0; k < by.Length; k++)
                by[k] -= sign * partRight[k] * compliance[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Expand(Multipliers multipliers, Direction step)
    {
        Span<Vector<double>> dx = this.dx.Lanes(), dy = step.Multipliers.Rows.Lanes(), dv = step.Values.Lanes(), free = form.Free.Lanes();
        for (int k = 0; k < dx.Length; k++)
            dv[k] = free[k] * dx[k];
        for (int part = 0; part < form.Signs.Length; part++)
        {
            int first = form.Variables + (part * form.Rows);
            Span<Vector<double>> change = step.Values.Lanes(first, form.Rows), right = this.right.Lanes(first, form.Rows);
            Span<Vector<double>> compliance = this.compliance.Lanes(first, form.Rows);
            double sign = form.Signs[part];
            for (int k = 0; k < dy.Length; k++)
                change[k] = (right[k] - (sign * dy[k])) * compliance[k];
        }

        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> dLower = step.Multipliers.Lower.Lanes(), dUpper = step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lowerTarget = LowerTarget.Lanes(), upperTarget = UpperTarget.Lanes();
        Span<Vector<double>> inverseLower = this.inverseLower.Lanes(), inverseUpper = this.inverseUpper.Lanes();
        Vector<double> primal = default, dual = default, sum = default, tiny = Vector.Create(1e-100);
        for (int k = 0; k < dv.Length; k++)
        {
            dLower[k] = ((lowerTarget[k] - (lower[k] * dv[k])) * inverseLower[k]) - lower[k];
            dUpper[k] = ((upperTarget[k] + (upper[k] * dv[k])) * inverseUpper[k]) - upper[k];
            primal = Vector.MaxNative(primal, Vector.MaxNative(-dv[k] * inverseLower[k], dv[k] * inverseUpper[k]));
            dual = Vector.MaxNative(dual, -Vector.MinNative(dLower[k] / (lower[k] + tiny), dUpper[k] / (upper[k] + tiny)));
            sum += dv[k];
        }

        (step.PrimalReach, step.DualReach) = (1 / Math.Abs(primal.Largest()), 1 / Math.Abs(dual.Largest()));
        return double.IsFinite(Vector.Sum(sum));
    }
}
