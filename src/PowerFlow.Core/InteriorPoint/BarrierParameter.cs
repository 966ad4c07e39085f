namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Chooses the barrier parameter afresh at every iteration for as long as the optimality error keeps falling. When it does not, the
/// parameter is held until its barrier problem is solved, which is slower but sure (Nocedal, Waechter and Waltz, 2009).
/// </summary>
internal sealed class BarrierParameter
{
    private double _bestError;
    private int _iterationsSinceBest;
    private double _least;
    private int _shortSteps;

    public double Value { get; private set; }

    public bool IsAdaptive { get; private set; }

    public bool MayAdapt { get; private set; }

    public void Reset(double value, bool adaptive) => (Value, IsAdaptive, MayAdapt, _bestError, _iterationsSinceBest, _shortSteps) = (value, adaptive, adaptive, double.PositiveInfinity, 0, 0);

    /// <summary>Takes note of a new iterate. Returns true if the barrier problem has changed.</summary>
    public bool Observe(in Optimality state, double violation, double tolerance)
    {
        _least = Tune.Get("floor", 0.3) * tolerance * state.GapScale;
        double error = (Tune.Get("wv", 1) * violation) + (Tune.Get("wd", 0) * state.Dual) + state.MeanComplementarity * Tune.Get("wc", 100);
        bool progress = error < 0.99 * _bestError;
        (_bestError, _iterationsSinceBest) = progress ? (error, 0) : (_bestError, _iterationsSinceBest + 1);
        if (IsAdaptive)
        {
            if (_iterationsSinceBest > Tune.Get("patience", 8))
                Hold(state);
            return true;
        }

        if (state.BarrierError(Value) > Tune.Get("keps", 10) * Value || Value <= _least)
            return false;
        if (MayAdapt)
            (IsAdaptive, _bestError, _iterationsSinceBest) = (true, error, 0);
        Value = Math.Max(_least, Math.Min(0.2 * Value, Math.Pow(Value, 1.5)));
        return true;
    }

    /// <summary>Mehrotra's rule: the further a step to the boundary would get, the lower the parameter.</summary>
    public void Adapt(in Optimality state, double predictedComplementarity, double floor)
    {
        double mean = state.MeanComplementarity;
        double share = mean > 0 ? Math.Clamp(Math.Pow(predictedComplementarity / mean, Tune.Get("expo", 3)), Tune.Get("sigmaMin", 1e-2), Tune.Get("sigmaMax", 1)) : 0;
        if (_shortSteps >= Tune.Get("boostAfter", 1) && mean < Tune.Get("boostTop", 1e-2))
            share *= Tune.Get("boost", 1);
        Value = Math.Max(_least, Math.Max(share * mean, Math.Min(mean * Tune.Get("infCap", 2), Math.Max(floor, Tune.Get("dinf", 0) * state.Dual + Tune.Get("inf", 0) * state.Primal))));
    }

    public void NoteStep(double length) => _shortSteps = length < Tune.Get("boostBelow", 0.1) ? _shortSteps + 1 : 0;

    /// <summary>Stops adapting, at about the present complementarity.</summary>
    public void Hold(in Optimality state) => (IsAdaptive, Value) = (false, Math.Max(_least, 0.8 * state.MeanComplementarity));
}
