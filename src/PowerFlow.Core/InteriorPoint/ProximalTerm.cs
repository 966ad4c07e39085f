namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Chooses the least multiple of the identity to add to the Hessian, whatever its inertia. Like the parameter of Levenberg and Marquardt
/// it does what a trust region would: it shortens steps where the model is flat or has just proved poor, and moves no solution.
/// </summary>
internal sealed class ProximalTerm(StandardForm form, SolverOptions options)
{
    private const int MostBacktracks = 2;

    // The elastic problem's optimum is a wide flat face, along which undamped steps wander. As a share of the barrier parameter.
    private const double ElasticShare = 0.01;

    // In powers of ten of the tolerance.
    private const int MostFlatPower = 4;
    private const int MostElasticFlatPower = 6;

    private double damping;
    private int flatSteps;

    public void Reset() => (damping, flatSteps) = (0, 0);

    /// <summary>The term for the step from an iterate. To be called once for each.</summary>
    public double Next(in Optimality state, BarrierParameter barrier, bool hasStagnated)
    {
        // When only the residuals are left, moving on towards the centre of a flat optimum would keep renewing them. Each further step
        // of that is damped tenfold. A warm start's complementarity runs ahead of its residuals, so there it alone decides.
        double tolerance = options.Tolerance;
        flatSteps = (state with { Primal = 0 }).IsWithin(tolerance) || hasStagnated ? flatSteps + 1 : 0;
        bool isFlat = (flatSteps > 0 && options.Uses(Heuristic.FlatOptimumDamping))
            || (barrier.IsWarm && state.MeanComplementarity < 10 * tolerance * state.GapScale && options.Uses(Heuristic.WarmDamping));
        return Math.Max(
            Math.Max(
                damping > 0 && options.Uses(Heuristic.StepDamping) ? damping : 0,
                form.IsElastic && options.Uses(Heuristic.RestorationDamping) ? ElasticShare * barrier.Value : 0),
            isFlat ? tolerance * Math.Pow(10, Math.Clamp(flatSteps, 1, form.IsElastic ? MostElasticFlatPower : MostFlatPower)) : 0);
    }

    public void NoteStep(bool isShort, int backtracks, double shift, double mu)
    {
        if (backtracks > MostBacktracks)
            NoteLineSearchFailure(shift);
        else if (isShort)
            damping = Math.Max(mu, 3 * damping);
        else if (backtracks == 0)
            damping = damping > 1e-8 ? damping / 10 : 0;
    }

    public void NoteLineSearchFailure(double shift) => damping = Math.Max(1e-4, 10 * Math.Max(damping, shift));
}
