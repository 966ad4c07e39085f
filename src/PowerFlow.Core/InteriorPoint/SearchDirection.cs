using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Blocking;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Turns one factorisation into a step: plain Newton on the barrier problem, or Mehrotra's predictor and corrector.</summary>
internal sealed class SearchDirection(StandardForm form, NewtonSystem system, SolverOptions options)
{
    // Near a solution, steps go past their blocking bounds and only those pairs' corrections are wild. So the predictor counts for more
    // than it reaches, and each correction is capped on its own, at a multiple of its pair's product.
    private const double Optimism = 2;
    private const double LargestCorrection = 3;

    // With the blocking bounds dealt with, a step is expected to go at least this share as far as the last one did.
    private const double LeastLength = 0.35;

    private BlockingBounds? blocking;

    public Direction Step { get; } = new(form.Length, form.Rows);

    /// <summary>Makes what only steps near a solution need, so that cold solves do without it and iterations allocate nothing.</summary>
    public void Prepare(StepRules rules)
    {
        if (rules.IsWarm && options.LinearSolver != LinearSolver.Lu && options.Uses(Heuristic.ActiveSetCorrection))
            blocking ??= new BlockingBounds(system);
    }

    /// <summary>
    /// Fills <see cref="Step"/>, and sets the barrier parameter if it is adaptive. Returns false if the step is not finite.
    /// </summary>
    public bool Compute(Point point, Multipliers multipliers, in Optimality state, BarrierParameter barrier, double lastLength)
    {
        double target = barrier.IsAdaptive ? 0 : barrier.Value;
        Array.Fill(system.LowerTarget, target);
        Array.Fill(system.UpperTarget, target);
        if (barrier.IsAdaptive)
        {
            if (!system.Solve(multipliers, point.Residual, 0, refine: false, Step))
                return false;
            double primal = Math.Min(1, Step.PrimalReach), dual = Math.Min(1, Step.DualReach);
            bool nonconvex = system.IsNonconvex && system.Shift > 1e-4;
            if (barrier.IsWarm)
            {
                double length = Math.Clamp(Optimism * Math.Min(primal, dual), blocking is null ? 0 : LeastLength * lastLength, 1);
                barrier.Adapt(state, (1 - length) * state.MeanComplementarity, nonconvex);
                CorrectTargets(point, multipliers, barrier.Value, weight: 1, LargestCorrection);
                if (blocking is not null)
                    return blocking.Correct(point, multipliers, barrier.Value, Step);
            }
            else
            {
                // A predictor that is soon blocked says little about the second-order terms, and in full they would spoil the step.
                barrier.Adapt(state, PredictComplementarity(point, multipliers, primal, dual), nonconvex);
                double weight = !form.IsConvex && options.Uses(Heuristic.DampedCorrector) ? Math.Min(1, 2 * Math.Min(primal, dual)) : 1;
                CorrectTargets(point, multipliers, barrier.Value, weight, double.MaxValue);
            }
        }

        return system.Solve(multipliers, point.Residual, barrier.Value, refine: true, Step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CorrectTargets(Point point, Multipliers multipliers, double mu, double weight, double cap)
    {
        Span<Vector<double>> lowerTarget = system.LowerTarget.Lanes(), upperTarget = system.UpperTarget.Lanes();
        Span<Vector<double>> dv = Step.Values.Lanes(), dLower = Step.Multipliers.Lower.Lanes(), dUpper = Step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        var centre = Vector.Create(mu);
        for (int k = 0; k < dv.Length; k++)
        {
            lowerTarget[k] = centre + Vector.MinNative(-weight * dv[k] * dLower[k], cap * Optimality.Product(lowerGap[k], lower[k]));
            upperTarget[k] = centre + Vector.MinNative(weight * dv[k] * dUpper[k], cap * Optimality.Product(upperGap[k], upper[k]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PredictComplementarity(Point point, Multipliers multipliers, double primal, double dual)
    {
        Span<Vector<double>> dv = Step.Values.Lanes(), dLower = Step.Multipliers.Lower.Lanes(), dUpper = Step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Vector<double> sum = default;
        for (int k = 0; k < dv.Length; k++)
        {
            sum += Optimality.Product(lowerGap[k] + primal * dv[k], lower[k] + dual * dLower[k])
                + Optimality.Product(upperGap[k] - primal * dv[k], upper[k] + dual * dUpper[k]);
        }

        return Vector.Sum(sum) / Math.Max(1, form.BoundCount);
    }
}
