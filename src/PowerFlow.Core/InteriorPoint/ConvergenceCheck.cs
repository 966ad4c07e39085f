using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>What a solve looks for.</summary>
internal enum Goal
{
    Minimum,

    /// <summary>
    /// A minimum in a wide and nearly level valley, to five digits. Steps are damped throughout, since the long ones along the valley gain
    /// next to nothing and keep renewing the residuals. Rows hold as closely as ever.
    /// </summary>
    FlatMinimum,

    /// <summary>The first point at which every row holds.</summary>
    FeasiblePoint,

    /// <summary>The same, or else the least violation to two digits.</summary>
    RoughViolation,
}

/// <summary>Decides at each iterate whether the solve ends there, and why. It changes nothing but its own counts.</summary>
internal sealed class ConvergenceCheck(StandardForm form, SolverOptions options)
{
    // Ipopt's acceptable_iter: iterations spent on a gradient that may be only rounding.
    private const int AcceptableIterations = 3;

    // Pressed against its bounds while infeasible, as it is when the constraints cannot be met, the iteration takes only short steps.
    private const int MostShortStepsInARow = 6;
    private const int MostShortSteps = 40;
    private const int MostLineSearchFailures = 4;

    // What the residuals may be worth at their multipliers, in objectives.
    private const double MostResidualWorth = 1e3;

    // The least violation often lies in a flat, nonconvex valley, and its last digits are not worth hundreds of iterations. After a few
    // steps within a narrow band the gradient need not vanish, and after many the residuals need not either.
    private const double StagnationBand = 0.01;
    private const int ShortStagnation = 6;
    private const int LongStagnation = 30;

    // The share of such a violation that the barrier and the residuals may account for.
    private const double MostGapShare = 0.05;

    // The largest gradient at a rough violation and at a flat minimum.
    private const double RoughDual = 1e-2;
    private const double FlatDual = 1e-3;

    // A flat objective has stagnated after these few steps within this many tolerances.
    private const int FlatStagnation = 2;
    private const double FlatBand = 10;

    private double level;
    private int stagnant, acceptable, shortStepsInARow, shortSteps, failures;

    /// <summary>Whether the violation or a flat objective has stopped falling, so that only barrier and residuals are left.</summary>
    public bool HasStagnated { get; private set; }

    public void Reset() => (level, stagnant, acceptable, shortStepsInARow, shortSteps, failures) = (double.PositiveInfinity, 0, 0, 0, 0, 0);

    public void NoteStep(bool isShort, bool wasFeasible)
    {
        failures = 0;
        (shortStepsInARow, shortSteps) = isShort && !wasFeasible ? (shortStepsInARow + 1, shortSteps + 1) : (0, shortSteps);
    }

    public void NoteLineSearchFailure() => failures++;

    /// <summary>Null to go on. To be called once for each iterate, while the evaluator holds the values at it.</summary>
    public Termination? Check(Model model, Point point, Multipliers multipliers, in Optimality state, Goal goal)
    {
        double tolerance = options.Tolerance, gap = form.BoundCount * state.MeanComplementarity;
        bool isFlat = goal == Goal.FlatMinimum;
        bool hasMoved = Math.Abs(point.Objective - level) > (isFlat ? FlatBand * tolerance : StagnationBand) * Math.Abs(point.Objective);
        (level, stagnant) = hasMoved ? (point.Objective, 0) : (level, stagnant + 1);
        HasStagnated = isFlat ? stagnant >= FlatStagnation && gap < FlatBand * tolerance * Math.Abs(point.Objective)
            : form.IsElastic && stagnant >= ShortStagnation && gap < MostGapShare * point.Objective
                && options.Uses(Heuristic.RestorationStagnation);
        acceptable = state.IsAcceptable(tolerance) ? acceptable + 1 : 0;
        if (state.IsWithin(tolerance) || (acceptable > AcceptableIterations && options.Uses(Heuristic.AcceptableLevel)))
            return Termination.Converged;
        if (goal is Goal.FeasiblePoint or Goal.RoughViolation
            && Feasibility.RowViolation(model, form.Evaluator.Values) <= Optimality.FeasibilityTolerance)
            return Termination.Feasible;
        bool isSmallRest = gap + point.Violation < MostGapShare * point.Objective;
        if (goal == Goal.RoughViolation && isSmallRest && state.Dual < RoughDual)
            return Termination.Converged;
        if (HasStagnated && (state with { Dual = 0 }).IsWithin(tolerance) && (!isFlat || state.Dual < FlatDual))
            return Termination.Converged;
        if (HasStagnated && !isFlat && stagnant >= LongStagnation && isSmallRest)
            return Termination.Converged;
        return state.HasDiverged || failures >= MostLineSearchFailures || (!form.IsElastic && SeemsInfeasible(point, multipliers))
            ? Termination.Stalled
            : null;
    }

    // Close to the edge of feasibility, steps that remove no residual need not be short, but the multipliers grow.
    private bool SeemsInfeasible(Point point, Multipliers multipliers) =>
        shortStepsInARow >= MostShortStepsInARow || shortSteps >= MostShortSteps
        || (multipliers.Rows.AbsoluteDot(point.Residual) > MostResidualWorth * Math.Max(Math.Abs(point.Objective), form.BoundCount + 1)
            && options.Uses(Heuristic.DivergingMultipliers));
}
