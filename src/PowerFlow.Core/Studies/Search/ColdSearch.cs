using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Search;

/// <summary>
/// One search with no solution to start from. It solves from the model's own guess. If that stalls, restoration gives a feasible point
/// to restart from, or a least violation that is not zero. A minimum or a verdict that may be only local goes to a
/// <see cref="Multistart"/>.
/// </summary>
internal sealed class ColdSearch(SearchProblem problem, Goal goal, LocalSolver solver, SolveRun run)
{
    private const int MostRestarts = 4;

    // The optimiser removes the last of a violation faster than restoration does.
    private const double HandoverViolation = 1e-3;

    // A solve that meets strong negative curvature early on this often may well have passed a lower minimum by.
    private const int NonconvexIterations = 3;
    private const double NonconvexShare = 1.0 / 12;

    // A least violation that leaves no row further off than this, in per unit, may be only a local one.
    private const double NearMiss = 0.15;
    private const double NonconvexNearMiss = 0.5;

    private static readonly ColdStart Restoration = new() { Mu = 3, BoundPush = 0.01 };

    private readonly Model model = problem.Model;
    private readonly SolverOptions options = run.Options;
    private bool isObjectiveNonconvex, isViolationNonconvex;

    /// <summary>Whether the search showed signs of several minima.</summary>
    public bool IsMultimodal { get; private set; }

    public (SolveStatus Status, LocalResult Result) Run()
    {
        var (status, result) = Descend();
        if (options.Effort == SearchEffort.Quick || result.IsAtLimit)
            return (status, result);
        var multistart = new Multistart(problem, goal, solver, run);
        bool isThorough = options.Effort == SearchEffort.Thorough;
        if (status != SolveStatus.Solved)
        {
            bool isWorthIt = isThorough || status == SolveStatus.NotConverged || MayBeLocal(result.Solution);
            if (!isWorthIt || multistart.FindSolution(isObjectiveNonconvex) is not { } found)
                return (status, result);
            (result, IsMultimodal) = (found, true);
        }

        return (SolveStatus.Solved, goal == Goal.Minimum && (IsMultimodal || isThorough) ? multistart.Improve(result) : result);
    }

    /// <summary>Minimises the violation from a point, or from the model's own guess.</summary>
    public LocalResult Restore(double[]? guess, Goal enough)
    {
        var least = solver.MinimiseViolation(model, Restoration with { Guess = guess }, enough, run);
        isViolationNonconvex |= least.Curvature.Iterations > 0;
        if (least.Termination != Termination.Stalled || enough.IsRough || !options.Uses(Heuristic.MonotoneRestoration))
            return least;

        // Sharp kinks, such as that of a converter's losses at zero current, defeat a barrier parameter that has fallen too fast.
        least = solver.MinimiseViolation(model, Restoration with { Guess = least.Solution.Values, Mu = 1e-3, IsMonotone = true }, enough, run);
        isViolationNonconvex |= least.Curvature.Iterations > 0;
        return least;
    }

    private (SolveStatus Status, LocalResult Result) Descend()
    {
        var result = Minimise(new());
        for (int restart = 0; restart < MostRestarts && !result.IsSolved && !run.IsOutOfTime; restart++)
        {
            if (restart > 0 && (result.IsAtLimit || !options.Uses(Heuristic.RepeatedRestoration)))
                break;
            IsMultimodal = true;
            var enough = restart == 0 && goal == Goal.Minimum && options.Uses(Heuristic.EarlyHandover) ? new(HandoverViolation) : Goal.FeasiblePoint;
            var restored = !result.IsAtLimit && options.Uses(Heuristic.RestorationInPlace) ? Restore(result.Solution.Values, enough with { IsRough = true }) : null;
            if (restored is not ({ IsFeasible: true } or { Termination: Termination.FeasibleEnough or Termination.TimeLimit }))
                restored = Restore(null, enough);
            if (restored.IsFeasible && goal != Goal.Minimum)
                return (SolveStatus.Solved, restored);
            if (restored is { IsFeasible: false, Termination: Termination.Converged })
                return (SolveStatus.Infeasible, restored);
            if (restored.IsAtLimit)
                return (SolveStatus.NotConverged, result with { Termination = restored.Termination });
            double care = Math.Pow(0.1, restart);
            result = Minimise(new() { Guess = restored.Solution.Values, Mu = 0.1 * care, BoundPush = 1e-3 * care, IsMonotone = restart > 0 });
        }

        return (result.IsSolved ? SolveStatus.Solved : SolveStatus.NotConverged, result);
    }

    private LocalResult Minimise(ColdStart start)
    {
        var result = solver.Minimise(model, start, goal, run);
        int early = result.Curvature.EarlyIterations;
        isObjectiveNonconvex |= early >= NonconvexIterations || early > NonconvexShare * result.Iterations;
        IsMultimodal |= isObjectiveNonconvex;
        return result;
    }

    // Other starts would only find a plain shortage of supply or of capacity again.
    private bool MayBeLocal(Solution least) =>
        Feasibility.RowViolation(model, least.RowValues) <= (isObjectiveNonconvex ? NonconvexNearMiss : NearMiss)
        && (isObjectiveNonconvex || isViolationNonconvex || HasSurplus(least));

    // Losses are convex, so it is with too much power at a bus that the violation of its balance can have several minima.
    private bool HasSurplus(Solution least) => model.Rows.Nonlinear.Count > 0 && Enumerable.Range(0, model.RowCount)
        .Any(row => model.RowGroup[row] >= 0 && least.RowValues[row] < model.RowLower[row] - Feasibility.Tolerance);
}
