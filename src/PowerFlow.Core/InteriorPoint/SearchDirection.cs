using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Turns one factorisation into a step: plain Newton on the barrier problem, or Mehrotra's predictor and corrector.</summary>
internal sealed class SearchDirection(StandardForm form, NewtonSystem system)
{
    private Direction _spare = new(form.Length, form.Rows);

    public Direction Step { get; private set; } = new(form.Length, form.Rows);

    /// <summary>The residual that the linear equations may keep.</summary>
    public double Accuracy { get; private set; }

    /// <summary>Fills <see cref="Step"/>, and sets the barrier parameter if it is adaptive. Returns false if the step is not finite.</summary>
    public bool Compute(Point point, Multipliers multipliers, in Optimality state, BarrierParameter barrier, double tolerance)
    {
        Accuracy = Math.Max(Tune.Get("accTol", 1e-2) * Math.Min(tolerance, 1e-6), Tune.Get("acc", 1e-3) * Math.Min(1, Math.Max(state.Primal, state.MeanComplementarity)));
        if (!barrier.IsAdaptive)
        {
            SetTargets(barrier.Value);
            return system.Solve(multipliers, point.Residual, barrier.Value, Accuracy, Step);
        }

        SetTargets(0);
        if (!system.Solve(multipliers, point.Residual, 0, double.PositiveInfinity, _spare))
            return false;
        double primal = Math.Min(1, _spare.PrimalReach), dual = Math.Min(1, _spare.DualReach);
        double predicted = PredictComplementarity(point, multipliers, _spare, primal, dual);
        predicted = Math.Max(predicted, Tune.Get("tie", 0.5) * (1 - primal) * state.MeanComplementarity);
        if (system.Shift > Tune.Get("shiftSmall", 1e-4) && system.IsNonconvex)
            predicted = Math.Max(predicted, Tune.Get("shiftTie", 1) * state.MeanComplementarity);
        barrier.Adapt(state, predicted, Tune.Get("fall", 0) * (1 - primal) * Math.Max(0, -form.Gradient.Dot(_spare.Values)) / Math.Max(1, form.BoundCount));
        double mode = Tune.Get("corr", 4);
        SetCorrectedTargets(barrier.Value, _spare, mode == 0 ? 0 : mode == 1 ? primal * dual : mode == 2 ? Math.Min(primal, dual) : mode == 3 ? Math.Sqrt(primal * dual) : mode == 4 ? Math.Min(1, Math.Min(primal, dual) * 2) : 1);
        if (!system.Solve(multipliers, point.Residual, barrier.Value, Accuracy, Step))
            return false;
        for (int round = 0; round < Tune.Get("gondzio", 0); round++)
        {
            (primal, dual) = (Math.Min(1, Step.PrimalReach), Math.Min(1, Step.DualReach));
            if (Math.Min(primal, dual) > Tune.Get("gEnough", 0.8))
                break;
            double more = Tune.Get("gMore", 0.3);
            Recentre(point, multipliers, barrier.Value, Math.Min(1, (1.2 * primal) + more), Math.Min(1, (1.2 * dual) + more));
            if (!system.Solve(multipliers, point.Residual, barrier.Value, Accuracy, _spare)
                || Math.Min(1, _spare.PrimalReach) * Math.Min(1, _spare.DualReach) < 1.02 * primal * dual)
            {
                break;
            }

            (Step, _spare) = (_spare, Step);
        }

        return true;
    }

    private void SetTargets(double mu)
    {
        Array.Fill(system.LowerTarget, mu);
        Array.Fill(system.UpperTarget, mu);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCorrectedTargets(double mu, Direction predictor, double weight)
    {
        Span<Vector<double>> lowerTarget = system.LowerTarget.Lanes(), upperTarget = system.UpperTarget.Lanes();
        Span<Vector<double>> dv = predictor.Values.Lanes(), dLower = predictor.Multipliers.Lower.Lanes(), dUpper = predictor.Multipliers.Upper.Lanes();
        var centre = Vector.Create(mu);
        for (int k = 0; k < dv.Length; k++)
        {
            lowerTarget[k] = centre - (weight * dv[k] * dLower[k]);
            upperTarget[k] = centre + (weight * dv[k] * dUpper[k]);
        }
    }

    // Gondzio (1996): look a little further than the step can go, and aim the products that would stray there back into a band around mu.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recentre(Point point, Multipliers multipliers, double mu, double primal, double dual)
    {
        Span<Vector<double>> lowerTarget = system.LowerTarget.Lanes(), upperTarget = system.UpperTarget.Lanes();
        Span<Vector<double>> dv = Step.Values.Lanes(), dLower = Step.Multipliers.Lower.Lanes(), dUpper = Step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Vector<double> least = Vector.Create(0.1 * mu), most = Vector.Create(10 * mu), far = Vector.Create(1e100);
        for (int k = 0; k < dv.Length; k++)
        {
            var below = Vector.MinNative(lowerGap[k] + (primal * dv[k]), far) * (lower[k] + (dual * dLower[k]));
            var above = Vector.MinNative(upperGap[k] - (primal * dv[k]), far) * (upper[k] + (dual * dUpper[k]));
            lowerTarget[k] += Vector.MaxNative(Vector.ClampNative(below, least, most) - below, -most);
            upperTarget[k] += Vector.MaxNative(Vector.ClampNative(above, least, most) - above, -most);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PredictComplementarity(Point point, Multipliers multipliers, Direction step, double primal, double dual)
    {
        Span<Vector<double>> dv = step.Values.Lanes(), dLower = step.Multipliers.Lower.Lanes(), dUpper = step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Vector<double> sum = default, far = Vector.Create(1e100);
        for (int k = 0; k < dv.Length; k++)
        {
            sum += (Vector.MinNative(lowerGap[k] + (primal * dv[k]), far) * (lower[k] + (dual * dLower[k])))
                + (Vector.MinNative(upperGap[k] - (primal * dv[k]), far) * (upper[k] + (dual * dUpper[k])));
        }

        return Math.Max(0, Vector.Sum(sum)) / Math.Max(1, form.BoundCount);
    }
}
