using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>What will do in place of a stationary point. By default nothing does.</summary>
/// <param name="EnoughViolation">A point whose rows are all within this of their bounds, unscaled, ends the solve.</param>
/// <param name="IsRough">Whether the violation's minimum need only be found well enough to tell that it is not zero.</param>
internal readonly record struct Goal(double? EnoughViolation = null, bool IsRough = false)
{
    public static Goal Minimum => default;

    public static Goal FeasiblePoint => new(Optimality.FeasibilityTolerance);

    public double LeastFirstStep { get; init; }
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

    // The least violation often lies in a flat, nonconvex valley, and its last digits are not worth hundreds of iterations.
    private const int ShortStagnation = 6;
    private const int LongStagnation = 30;

    // The shares of the violation that the barrier and the residuals may account for, in a rough answer and in a final one.
    private const double RoughShare = 0.5;
    private const double FinalShare = 0.05;

    private Stagnation stagnation;
    private int acceptable, shortStepsInARow, shortSteps, failures;

    /// <summary>Whether the violation has stopped falling, so that only the barrier and the residuals are left to remove.</summary>
    public bool HasStagnated { get; private set; }

    /// <summary>How far the last step moved the objective.</summary>
    public double LastChange => stagnation.LastChange;

    public void Reset() => (stagnation, acceptable, shortStepsInARow, shortSteps, failures) = (new(), 0, 0, 0, 0);

    public void NoteStep(bool isShort, bool wasFeasible)
    {
        failures = 0;
        (shortStepsInARow, shortSteps) = isShort && !wasFeasible ? (shortStepsInARow + 1, shortSteps + 1) : (0, shortSteps);
    }

    public void NoteLineSearchFailure() => failures++;

    /// <summary>Null to go on. To be called once for each iterate, while the evaluator holds the values at it.</summary>
    public Termination? Check(Model model, Point point, Multipliers multipliers, in Optimality state, in Goal goal)
    {
        double tolerance = options.Tolerance, gap = form.BoundCount * state.MeanComplementarity;
        stagnation.Note(point.Objective);
        HasStagnated = form.IsElastic && stagnation.Length >= ShortStagnation && gap < FinalShare * point.Objective
            && options.Uses(Heuristic.RestorationStagnation);
        acceptable = state.IsAcceptable(tolerance) ? acceptable + 1 : 0;
        if (state.IsWithin(tolerance) || (acceptable > AcceptableIterations && options.Uses(Heuristic.AcceptableLevel))
            || (HasStagnated && (state with { Dual = 0 }).IsWithin(tolerance)))
            return Termination.Converged;
        if (goal.EnoughViolation is { } enough && Feasibility.RowViolation(model, form.Evaluator.Values) <= enough)
            return Termination.FeasibleEnough;
        if (form.IsElastic && gap + point.Violation < (goal.IsRough ? RoughShare : FinalShare) * point.Objective
            && (goal.IsRough || (stagnation.Length >= LongStagnation && options.Uses(Heuristic.LongStagnation))))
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
