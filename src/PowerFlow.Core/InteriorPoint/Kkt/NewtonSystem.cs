using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// The Newton equations of the barrier problem at one iterate. With gaps g, bound multipliers z and a target t for each product g z,
/// the changes of z are eliminated, which leaves the curvature S = z / g on the diagonal; then the slacks and elastic unknowns are, each
/// of which adds 1 / S to its row's diagonal. The Hessian is shifted until the step is one towards a minimum.
/// </summary>
internal sealed class NewtonSystem(StandardForm form, RefinedSolver solver, LinearSolver choice)
{
    // The curvature that pins a fixed unknown, so that fixing one does not change the matrix's pattern.
    private const double Pinned = 1e40;
    private const double LargestShift = 1e20;

    private readonly double[] _inverseLower = new double[form.Length];
    private readonly double[] _inverseUpper = new double[form.Length];
    private readonly double[] _compliance = new double[form.Length];
    private readonly double[] _right = new double[form.Length];
    private readonly double[] _bx = new double[form.Variables];
    private readonly double[] _dx = new double[form.Variables];
    private readonly double[] _by = new double[form.Rows];
    private readonly double[] _dy = new double[form.Rows];
    private double _lastShift;

    /// <summary>The wanted product of each lower gap and its multiplier after the step.</summary>
    public double[] LowerTarget { get; } = new double[form.Length];

    public double[] UpperTarget { get; } = new double[form.Length];

    /// <summary>What the last factorisation added to the Hessian's diagonal.</summary>
    public double Shift { get; private set; }

    public bool IsNonconvex { get; private set; }

    public double LastError { get; private set; }

    public void Reset()
    {
        (Shift, _lastShift) = (0, 0);
        solver.ForgetPivots();
    }

    /// <summary>Factors at an iterate that the form has differentiated, with at least this shift. Returns false if no shift helps.</summary>
    public bool Factor(Point point, Multipliers multipliers, double leastShift)
    {
        SetDiagonals(point, multipliers);
        solver.Assemble();
        if (leastShift > 0)
            solver.Shift(leastShift);
        for (Shift = leastShift; !(choice == LinearSolver.Lu ? solver.FactorLu(keepPivots: true) && CurvesUpwards() : solver.FactorSymmetric());)
        {
            double next = Shift > leastShift ? Shift * (_lastShift > 0 ? Tune.Get("grow", 8) : 100) : _lastShift > 0 ? Math.Max(1e-10, _lastShift / 3) : Tune.Get("shift0", 1e-5);
            next = Math.Max(next, 4 * Shift);
            if (next > LargestShift)
                return false;
            solver.Shift(next - Shift);
            Shift = next;
        }

        if (IsNonconvex = Shift > leastShift)
            _lastShift = Shift;
        return true;
    }

    /// <summary>Finds the step to the targets that also removes <paramref name="residual"/>. Returns false if it is not finite.</summary>
    /// <param name="multipliers">The iterate's.</param>
    /// <param name="residual">The rows' residuals.</param>
    /// <param name="mu">The barrier parameter.</param>
    /// <param name="accuracy">The residual that the linear equations may keep; infinity for no refinement.</param>
    /// <param name="step">Takes the step.</param>
    public bool Solve(Multipliers multipliers, double[] residual, double mu, double accuracy, Direction step)
    {
        BuildRightSide(residual, mu);
        double error = solver.Solve(_bx, _by, _dx, step.Multipliers.Rows, accuracy);
        if (!(error <= Tune.Get("fallback", 1e5) * accuracy) && !(error <= Tune.Get("fallrel", 1e-2) * _bx.MaxNorm()))
        {
            if (solver.FactorLu(keepPivots: !solver.UsesLu) || solver.FactorSymmetric())
                error = solver.Solve(_bx, _by, _dx, step.Multipliers.Rows, accuracy);
        }

        LastError = error;
        return Expand(multipliers, step);
    }

    // Without an inertia, the test is that the step along the constraints meets positive curvature (Chiang and Zavala, 2016).
    // With no residual to remove, that curvature dx' W dx equals dx' b.
    private bool CurvesUpwards()
    {
        Array.Clear(_by);
        Array.Copy(form.LagrangianGradient, _bx, _bx.Length);
        for (int round = 0; round < Tune.Get("probes", 2); round++)
        {
            solver.Solve(_bx, _by, _dx, _dy, double.PositiveInfinity);
            if (!(_dx.Dot(_bx) >= 0))
                return false;
            Array.Copy(_dx, _bx, _bx.Length);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDiagonals(Point point, Multipliers multipliers)
    {
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> inverseLower = _inverseLower.Lanes(), inverseUpper = _inverseUpper.Lanes();
        Span<Vector<double>> free = form.Free.Lanes(), compliance = _compliance.Lanes();
        Span<Vector<double>> diagonal = solver.VariableDiagonal.Lanes();
        Vector<double> primalRegularisation = Vector.Create(Tune.Get("dp", 1e-10)), leastCurvature = Vector.Create(1e-30);
        for (int k = 0; k < free.Length; k++)
        {
            inverseLower[k] = Vector<double>.One / lowerGap[k];
            inverseUpper[k] = Vector<double>.One / upperGap[k];
            var curvature = (lower[k] * inverseLower[k]) + (upper[k] * inverseUpper[k]);
            if (k < diagonal.Length)
                diagonal[k] = curvature + primalRegularisation + ((Vector<double>.One - free[k]) * Pinned);
            else
                compliance[k] = free[k] / (curvature + leastCurvature);
        }

        Span<Vector<double>> rows = solver.RowDiagonal.Lanes(), scale = form.RowScale.Lanes();
        var dualRegularisation = Vector.Create(Tune.Get("dc", 1e-12));
        double extra = Tune.Get("di", 0);
        free = form.Free.Lanes(form.Variables, form.Rows);
        for (int k = 0; k < rows.Length; k++)
            rows[k] = (dualRegularisation + (extra * free[k])) / (scale[k] * scale[k]);
        for (int part = 0; part < form.Signs.Length; part++)
        {
            compliance = _compliance.Lanes(form.Variables + (part * form.Rows), form.Rows);
            for (int k = 0; k < rows.Length; k++)
                rows[k] += compliance[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildRightSide(double[] residual, double mu)
    {
        Span<Vector<double>> right = _right.Lanes(), gradient = form.LagrangianGradient.Lanes(), drift = form.Drift.Lanes(), free = form.Free.Lanes();
        Span<Vector<double>> lowerTarget = LowerTarget.Lanes(), upperTarget = UpperTarget.Lanes();
        Span<Vector<double>> inverseLower = _inverseLower.Lanes(), inverseUpper = _inverseUpper.Lanes();
        for (int k = 0; k < right.Length; k++)
            right[k] = (lowerTarget[k] * inverseLower[k]) - (upperTarget[k] * inverseUpper[k]) - (free[k] * gradient[k]) - (mu * drift[k]);
        Array.Copy(_right, _bx, _bx.Length);

        Span<Vector<double>> by = _by.Lanes(), rows = residual.Lanes();
        for (int k = 0; k < by.Length; k++)
            by[k] = -rows[k];
        for (int part = 0; part < form.Signs.Length; part++)
        {
            int first = form.Variables + (part * form.Rows);
            Span<Vector<double>> partRight = _right.Lanes(first, form.Rows), compliance = _compliance.Lanes(first, form.Rows);
            double sign = form.Signs[part];
            for (int k = 0; k < by.Length; k++)
                by[k] -= sign * partRight[k] * compliance[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Expand(Multipliers multipliers, Direction step)
    {
        Span<Vector<double>> dx = _dx.Lanes(), dy = step.Multipliers.Rows.Lanes(), dv = step.Values.Lanes(), free = form.Free.Lanes();
        for (int k = 0; k < dx.Length; k++)
            dv[k] = free[k] * dx[k];
        for (int part = 0; part < form.Signs.Length; part++)
        {
            int first = form.Variables + (part * form.Rows);
            Span<Vector<double>> change = step.Values.Lanes(first, form.Rows), right = _right.Lanes(first, form.Rows), compliance = _compliance.Lanes(first, form.Rows);
            double sign = form.Signs[part];
            for (int k = 0; k < dy.Length; k++)
                change[k] = (right[k] - (sign * dy[k])) * compliance[k];
        }

        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> dLower = step.Multipliers.Lower.Lanes(), dUpper = step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lowerTarget = LowerTarget.Lanes(), upperTarget = UpperTarget.Lanes();
        Span<Vector<double>> inverseLower = _inverseLower.Lanes(), inverseUpper = _inverseUpper.Lanes();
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
