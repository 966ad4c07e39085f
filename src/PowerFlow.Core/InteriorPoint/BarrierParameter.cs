namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// The barrier update. In the free mode it chooses the parameter afresh at every iteration, for as long as the iterates keep improving.
/// When they do not, the monotone mode holds it until its barrier problem is solved (Nocedal, Waechter and Waltz, 2009).
/// </summary>
internal sealed class BarrierParameter(SolverOptions options)
{
    // Iterations without a new best before the parameter is held.
    private const int MostWithoutProgress = 8;

    // A barrier problem counts as solved at this multiple of its parameter, or of the tolerance, below which lies rounding.
    private const double Solved = 10;

    // The least parameter, as a share of the complementarity that the tolerance allows.
    private const double Floor = 0.3;

    private double bestError;
    private int sinceBest;
    private double least;

    public double Value { get; private set; }

    public bool IsAdaptive { get; private set; }

    /// <summary>Whether it is as low as it will go.</summary>
    public bool IsLeast => Value <= least;

    public StepRules Rules { get; private set; } = StepRules.Cold;

    /// <summary>Whether the rules for warm steps apply, which they do only in the free mode.</summary>
    public bool IsWarm => IsAdaptive && Rules.IsWarm;

    public void Reset(double value, StepRules rules)
    {
        Rules = options.Uses(Heuristic.PredictorCorrector) ? rules : StepRules.Monotone;
        (Value, IsAdaptive, bestError, sinceBest) = (value, Rules.IsAdaptive, double.PositiveInfinity, 0);
    }

    /// <summary>Takes note of a new iterate. Returns true if the barrier problem changes.</summary>
    /// <param name="state">Its errors.</param>
    /// <param name="violation">The weighted sum of its residuals.</param>
    /// <param name="hasStagnated">Whether the barrier problem is to count as solved although it is not.</param>
    public bool Update(in Optimality state, double violation, bool hasStagnated)
    {
        double tolerance = options.Tolerance;
        least = Floor * tolerance * state.GapScale;

        // The dual error is left out: on grids with short branches it leaps about while all goes well.
        double error = violation + 100 * state.MeanComplementarity;
        (bestError, sinceBest) = error < 0.99 * bestError ? (error, 0) : (bestError, sinceBest + 1);
        if (IsAdaptive)
        {
            if (sinceBest > MostWithoutProgress)
                SwitchToMonotone(state);
            return true;
        }

        if ((!hasStagnated && state.BarrierError(Value) > Solved * Math.Max(Value, tolerance)) || Value <= least)
            return false;
        if (Rules.IsAdaptive)
            (IsAdaptive, bestError, sinceBest) = (true, error, 0);
        Value = Math.Max(least, Math.Min(0.2 * Value, Math.Pow(Value, 1.5)));
        return true;
    }

    /// <summary>
    /// Mehrotra's rule: the further a step to the boundary would get, the lower the parameter. It does not fall where the problem
    /// curves downwards far from a solution, since the iterates would reach their bounds before they have found the right ones.
    /// </summary>
    /// <param name="state">The present errors.</param>
    /// <param name="predicted">The mean complementarity after a step with a parameter of zero.</param>
    /// <param name="nonconvex">Whether the Hessian needed a sizeable shift.</param>
    public void Adapt(in Optimality state, double predicted, bool nonconvex)
    {
        double mean = state.MeanComplementarity;
        bool hold = nonconvex && state.Dual > 1e-3 && Math.Max(state.Dual, state.Primal) > Solved * mean
            && options.Uses(Heuristic.MuHeldWhereNonconvex);
        double ratio = hold || mean == 0 ? 1 : predicted / mean;
        Value = Math.Max(least, Math.Clamp(Math.Pow(ratio, Rules.CentringExponent), Rules.LeastCentring, 1) * mean);
    }

    /// <summary>Stops adapting, at about the present complementarity.</summary>
    public void SwitchToMonotone(in Optimality state) => (IsAdaptive, Value) = (false, Math.Max(least, 0.8 * state.MeanComplementarity));
}
