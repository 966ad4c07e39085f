using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Backtracks along a step until it improves either the violation or the barrier objective on the present point and on every point in
/// the filter. A full step that fails for the constraints' curvature is first corrected to second order (Waechter and Biegler, 2006).
/// </summary>
internal sealed class FilterLineSearch(StandardForm form, NewtonSystem system)
{
    private const double ViolationMargin = 1e-5;
    private const double MeritMargin = 1e-8;
    private const double Armijo = 1e-8;

    private readonly List<(double Violation, double Merit)> _filter = new(64);
    private readonly Direction _corrected = new(form.Length, form.Rows);
    private readonly double[] _residual = new double[form.Rows];
    private double _largestViolation;
    private double _smallViolation;

    /// <summary>The share of the accepted direction that was taken.</summary>
    public double Length { get; private set; }

    public bool Projected { get; private set; }

    public int Trials { get; private set; }

    /// <summary>The longest step, at most one, that keeps a share of every distance to the boundary.</summary>
    public static double Within(double reach, double mu) => Math.Min(1, Math.Max(Tune.Get("tau", 0.99), 1 - Math.Max(mu, Tune.Get("tauMax", 1e-8))) * reach);

    public void Reset(Point start)
    {
        (_largestViolation, _smallViolation) = (Tune.Get("thetaMax", 1e4) * Math.Max(1, start.Violation), 1e-4 * Math.Max(1, start.Violation));
        ClearFilter();
    }

    /// <summary>To be called when the barrier parameter changes, since the merits in the filter depend on it.</summary>
    public void ClearFilter() => _filter.Clear();

    /// <summary>Leaves the next point in <paramref name="trial"/> and returns the direction that led there, or null if there is none.</summary>
    public Direction? Search(Point point, Multipliers multipliers, Direction step, double mu, double accuracy, bool close, int mostTrials, Point trial)
    {
        double slope = Slope(point, step, mu);
        Length = Within(step.PrimalReach, mu);
        Projected = false;
        if (Tune.Get("proj", 4) > 1 && Length < Tune.Get("projBelow", 0.8) && mostTrials < 10)
        {
            double ordinary = Length, keep = Tune.Get("keep", 0.9);
            Length = Math.Min(1, Tune.Get("proj", 4) * Length);
            for (int k = 0; k < form.Length; k++)
                _corrected.Values[k] = Math.Clamp(Length * step.Values[k], -keep * point.LowerGap[k], keep * point.UpperGap[k]);
            Trials = 1;
            if (Move(point, _corrected, 1, trial) && trial.Violation < Tune.Get("projGrow", 1) * point.Violation + Tune.Get("projAbs", 0))
            {
                Projected = true;
                return step;
            }
            Length = ordinary;
        }
        for (Trials = 1; Trials <= mostTrials; Trials++, Length /= 2)
        {
            bool finite = Move(point, step, Length, trial);
            if (finite && close && trial.Residual.MaxNorm() < Tune.Get("close", 1e-4) && trial.Merit(mu) < point.Merit(mu) + (1e-6 * Math.Max(1, Math.Abs(point.Objective))))
                return step;
            if (finite && Accepts(point, trial, mu, slope * Length))
                return step;
            if (finite && Trials == 1 && trial.Violation >= point.Violation && Correct(point, multipliers, mu, accuracy, slope * Length, trial))
                return _corrected;
        }

        return null;
    }

    private bool Correct(Point point, Multipliers multipliers, double mu, double accuracy, double decrease, Point trial)
    {
        double length = Length;
        point.Residual.CopyTo(_residual, 0);
        for (int round = 0; round < Tune.Get("soc", 2); round++)
        {
            double before = trial.Violation;
            _residual.Set(trial.Residual, length, _residual);
            if (!system.Solve(multipliers, _residual, mu, accuracy, _corrected) || !Move(point, _corrected, length = Within(_corrected.PrimalReach, mu), trial))
                return false;
            if (Accepts(point, trial, mu, decrease))
            {
                Length = length;
                return true;
            }

            if (trial.Violation > 0.99 * before)
                break;
        }

        return false;
    }

    private bool Accepts(Point point, Point trial, double mu, double predicted)
    {
        double merit = point.Merit(mu), noise = 1e-14 * Math.Abs(merit), trialMerit = trial.Merit(mu) - noise;
        if (trial.Violation > _largestViolation)
            return false;
        foreach (var entry in _filter)
        {
            if (trial.Violation >= entry.Violation && trialMerit >= entry.Merit)
                return false;
        }

        if (point.Violation <= _smallViolation && predicted < 0 && Length * Math.Pow(-predicted / Length, 2.3) > Math.Pow(point.Violation, 1.1))
            return trialMerit <= merit + (Armijo * predicted);
        var margin = (Violation: (1 - ViolationMargin) * point.Violation, Merit: merit - (MeritMargin * point.Violation));
        if (trial.Violation > margin.Violation && trialMerit > margin.Merit)
            return false;
        if (_filter.Count == _filter.Capacity)
            _filter.RemoveAt(0);
        _filter.Add(margin);
        return true;
    }

    private bool Move(Point point, Direction step, double length, Point trial)
    {
        trial.Values.Set(point.Values, length, step.Values);
        trial.LowerGap.Set(point.LowerGap, length, step.Values);
        trial.UpperGap.Set(point.UpperGap, -length, step.Values);
        return form.Evaluate(trial);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Slope(Point point, Direction step, double mu)
    {
        Span<Vector<double>> gradient = form.Gradient.Lanes(), drift = form.Drift.Lanes(), dv = step.Values.Lanes();
        Span<Vector<double>> lower = point.LowerGap.Lanes(), upper = point.UpperGap.Lanes();
        Vector<double> sum = default, one = Vector<double>.One;
        for (int k = 0; k < dv.Length; k++)
            sum += (gradient[k] + (mu * (drift[k] - (one / lower[k]) + (one / upper[k])))) * dv[k];
        return Vector.Sum(sum);
    }
}
