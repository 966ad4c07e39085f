using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Backtracks along a step until it improves either the violation or the barrier objective on the present point and on every point in
/// the filter. A full step that fails for the constraints' curvature is first corrected to second order (Waechter and Biegler, 2006).
/// </summary>
internal sealed class FilterLineSearch(StandardForm form, NewtonSystem system, SolverOptions options)
{
    private const double ViolationMargin = 1e-5;
    private const double MeritMargin = 1e-8;
    private const double Armijo = 1e-8;
    private const int MostCorrections = 2;

    // The largest residual that one correction can be expected to remove.
    private const double NearlyFeasible = 1e-4;

    private readonly List<(double Violation, double Merit)> filter = new(64);
    private readonly Direction corrected = new(form.Length, form.Rows);
    private readonly double[] residual = new double[form.Rows];
    private double largestViolation;
    private double smallViolation;

    /// <summary>The share of the accepted direction that was taken; one before the first.</summary>
    public double Length { get; private set; }

    /// <summary>How often the step was halved.</summary>
    public int Backtracks { get; private set; }

    public void Reset(Point start)
    {
        (largestViolation, smallViolation) = (1e4 * Math.Max(1, start.Violation), 1e-4 * Math.Max(1, start.Violation));
        Length = 1;
        ClearFilter();
    }

    /// <summary>To be called when the barrier parameter changes, since the merits in the filter depend on it.</summary>
    public void ClearFilter() => filter.Clear();

    /// <summary>
    /// Leaves the next point in <paramref name="trial"/> and returns the direction that led there, or null if there is none.
    /// </summary>
    public Direction? Search(Point point, Multipliers multipliers, Direction step, BarrierParameter barrier, Point trial)
    {
        double mu = barrier.Value;
        (Length, Backtracks) = (Boundary.Within(step.PrimalReach, mu), 0);
        if (barrier.IsAdaptive && Length < Boundary.Blocked && TryProject(point, step, barrier.Rules, trial))
            return step;

        double slope = Slope(point, step, mu);
        for (int most = barrier.IsAdaptive ? 6 : 20; Backtracks < most; Backtracks++, Length /= 2)
        {
            if (!Move(point, step.Values, Length, trial))
                continue;
            if (Accepts(point, trial, mu, slope))
                return barrier.IsLeast && TryFinish(point, multipliers, step, mu, trial) ? corrected : step;
            if (Backtracks == 0 && trial.Violation >= point.Violation && options.Uses(Heuristic.SecondOrderCorrection)
                && TryCorrect(point, multipliers, mu, slope, trial))
                return corrected;
        }

        return null;
    }

    // Among thousands of bounds a few block every step. Going on past them, with only those unknowns held back, usually does better.
    // Far from a solution, not where the Hessian is shifted: there a bold step may well end in the basin of a worse minimum.
    private bool TryProject(Point point, Direction step, StepRules rules, Point trial)
    {
        if ((system.Shift > 0 && !rules.IsWarm) || !options.Uses(rules.IsWarm ? Heuristic.ProjectedWarmStep : Heuristic.ProjectedStep))
            return false;
        double longer = Math.Clamp(rules.Extension * Length, rules.LeastLength, 1);
        Boundary.Project(point, step.Values, longer, rules.KeptGap, corrected.Values);
        if (!Move(point, corrected.Values, 1, trial) || trial.Violation >= point.Violation + rules.ViolationAllowance)
            return false;
        Length = longer;
        return true;
    }

    // The last iteration would often do nothing but remove the constraints' curvature along this step, which one more solve does too.
    private bool TryFinish(Point point, Multipliers multipliers, Direction step, double mu, Point trial)
    {
        double miss = trial.Residual.MaxNorm();
        if (miss is not (> Optimality.FeasibilityTolerance and < NearlyFeasible) || Length < Boundary.Blocked || form.IsElastic
            || !options.Uses(Heuristic.FinalCorrection))
            return false;
        residual.Set(trial.Residual, Length, point.Residual);
        if (!system.Solve(multipliers, residual, mu, refine: false, corrected) || Boundary.Within(corrected.PrimalReach, mu) < Length)
            return false;
        if (Move(point, corrected.Values, Length, trial) && trial.Residual.MaxNorm() < miss)
            return true;
        Move(point, step.Values, Length, trial);
        return false;
    }

    private bool TryCorrect(Point point, Multipliers multipliers, double mu, double slope, Point trial)
    {
        double length = Length, before = double.PositiveInfinity;
        point.Residual.CopyTo(residual, 0);
        for (int round = 0; round < MostCorrections && trial.Violation < 0.99 * before; round++)
        {
            before = trial.Violation;
            residual.Set(trial.Residual, length, residual);
            if (!system.Solve(multipliers, residual, mu, refine: true, corrected))
                return false;
            length = Boundary.Within(corrected.PrimalReach, mu);
            if (Move(point, corrected.Values, length, trial) && Accepts(point, trial, mu, slope))
            {
                Length = length;
                return true;
            }
        }

        return false;
    }

    private bool Accepts(Point point, Point trial, double mu, double slope)
    {
        double merit = point.Merit(mu), trialMerit = trial.Merit(mu) - 1e-14 * Math.Abs(merit);
        if (trial.Violation > largestViolation)
            return false;
        foreach (var entry in filter)
        {
            if (trial.Violation >= entry.Violation && trialMerit >= entry.Merit)
                return false;
        }

        // Once nearly feasible, a step that promises descent has to deliver it.
        if (point.Violation <= smallViolation && slope < 0 && Length * Math.Pow(-slope, 2.3) > Math.Pow(point.Violation, 1.1))
            return trialMerit <= merit + Armijo * Length * slope;
        var margin = (Violation: (1 - ViolationMargin) * point.Violation, Merit: merit - MeritMargin * point.Violation);
        if (trial.Violation > margin.Violation && trialMerit > margin.Merit)
            return false;
        if (filter.Count == filter.Capacity)
            filter.RemoveAt(0);
        filter.Add(margin);
        return true;
    }

    private bool Move(Point point, double[] change, double length, Point trial)
    {
        trial.Values.Set(point.Values, length, change);
        trial.LowerGap.Set(point.LowerGap, length, change);
        trial.UpperGap.Set(point.UpperGap, -length, change);
        return form.Evaluate(trial);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Slope(Point point, Direction step, double mu)
    {
        Span<Vector<double>> gradient = form.Gradient.Lanes(), drift = form.Drift.Lanes(), dv = step.Values.Lanes();
        Span<Vector<double>> lower = point.LowerGap.Lanes(), upper = point.UpperGap.Lanes();
        Vector<double> sum = default, one = Vector<double>.One;
        for (int k = 0; k < dv.Length; k++)
            sum += (gradient[k] + mu * (drift[k] - one / lower[k] + one / upper[k])) * dv[k];
        return Vector.Sum(sum);
    }
}
