using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Turns one factorisation into a step: plain Newton on the barrier problem, or Mehrotra's predictor and corrector.</summary>
internal sealed class SearchDirection(StandardForm form, NewtonSystem system)
{
    public Direction Step { get; } = new(form.Length, form.Rows);

    /// <summary>
    /// Fills <see cref="Step"/>, and sets the barrier parameter if it is adaptive. Returns false if the step is not finite.
    /// </summary>
    public bool Compute(Point point, Multipliers multipliers, in Optimality state, BarrierParameter barrier)
    {
        double target = barrier.IsAdaptive ? 0 : barrier.Value;
        Array.Fill(system.LowerTarget, target);
        Array.Fill(system.UpperTarget, target);
        if (barrier.IsAdaptive)
        {
            if (!system.Solve(multipliers, point.Residual, 0, refine: false, Step))
                return false;
            double primal = Math.Min(1, Step.PrimalReach), dual = Math.Min(1, Step.DualReach);
            barrier.Adapt(state, PredictComplementarity(point, multipliers, primal, dual), primal,
                system.IsNonconvex && system.Shift > 1e-4);

            // A predictor that is soon blocked says little about the second-order terms, and in full they would spoil the step.
            CorrectTargets(barrier.Value, weight: Math.Min(1, 2 * Math.Min(primal, dual)));
        }

        return system.Solve(multipliers, point.Residual, barrier.Value, refine: true, Step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CorrectTargets(double mu, double weight)
    {
        Span<Vector<double>> lowerTarget = system.LowerTarget.Lanes(), upperTarget = system.UpperTarget.Lanes();
        Span<Vector<double>> dv = Step.Values.Lanes(), dLower = Step.Multipliers.Lower.Lanes(), dUpper = Step.Multipliers.Upper.Lanes();
        var centre = Vector.Create(mu);
        for (int k = 0; k < dv.Length; k++)
        {
            lowerTarget[k] = centre - weight * dv[k] * dLower[k];
            upperTarget[k] = centre + weight * dv[k] * dUpper[k];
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
