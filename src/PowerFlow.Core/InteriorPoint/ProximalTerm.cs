namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Chooses the least multiple of the identity to add to the Hessian, whatever its inertia. Like the parameter of Levenberg and Marquardt
/// it does what a trust region would: it shortens steps where the model is flat or has just proved poor, and moves no solution.
/// </summary>
internal sealed class ProximalTerm(StandardForm form, SolverOptions options)
{
    private const int MostBacktracks = 2;

    // In powers of ten of the tolerance.
    private const int MostFlatPower = 4;
    private const int MostElasticFlatPower = 6;

    // Toward a flat minimum: the least term, and its growth with each step after the objective has stagnated.
    private const double FlatMinimumDamping = 5e-4;
    private const double FlatMinimumGrowth = 4;

    private double damping, floor;
    private int flatSteps;

    public void Reset(Goal goal) => (damping, flatSteps, floor) = (0, 0, goal == Goal.FlatMinimum ? FlatMinimumDamping : 0);

    /// <summary>The term for the step from an iterate. To be called once for each.</summary>
    public double Next(in Optimality state, bool hasStagnated)
    {
        double least = Math.Max(floor, options.Uses(Heuristic.StepDamping) ? damping : 0);

        // When only the residuals are left, moving on towards the centre of a flat optimum would keep renewing them. Each further step
        // of that is damped tenfold.
        flatSteps = (state with { Primal = 0 }).IsWithin(options.Tolerance) || hasStagnated ? flatSteps + 1 : 0;
        if (flatSteps == 0 || !options.Uses(Heuristic.FlatOptimumDamping))
            return least;
        int power = Math.Min(flatSteps, form.IsElastic ? MostElasticFlatPower : MostFlatPower);
        return Math.Max(least, Math.Max(options.Tolerance * Math.Pow(10, power), floor * Math.Pow(FlatMinimumGrowth, power)));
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
