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
    // A solve that meets strong negative curvature early on this often may well have passed a lower minimum by.
    private const int NonconvexIterations = 3;
    private const double NonconvexShare = 1.0 / 12;

    // A least violation that leaves no row further off than this, in per unit, may be only a local one.
    private const double NearMiss = 0.15;
    private const double NonconvexNearMiss = 0.5;

    // Close to the feasible point, so as not to lose it.
    private static readonly ColdStart Restart = new() { Mu = 0.1, BoundPush = 1e-3 };

    private readonly Model model = problem.Model;
    private readonly SolverOptions options = run.Options;
    private readonly Multistart multistart = new(problem, goal, solver, run);
    private bool isObjectiveNonconvex, isViolationNonconvex;

    /// <summary>Whether the search showed signs of several minima.</summary>
    public bool IsMultimodal { get; private set; }

    /// <summary>Whether it found several.</summary>
    public bool HasRivals => multistart.HasRivals;

    public (SolveStatus Status, LocalResult Result) Run()
    {
        var (status, result) = Descend();
        if (options.Effort == SearchEffort.Quick || result.IsAtLimit)
            return (status, result);
        bool isThorough = options.Effort == SearchEffort.Thorough;
        if (status != SolveStatus.Solved)
        {
            bool isWorthIt = isThorough || status == SolveStatus.NotConverged || MayBeLocal(result.Solution);
            if (!isWorthIt || multistart.FindSolution(isObjectiveNonconvex) is not { } found)
                return (status, result);
            (result, IsMultimodal) = (found, true);
        }

        IsMultimodal = IsMultimodal || (goal == Goal.Minimum && problem.IsInDoubt(result.Solution));
        return (SolveStatus.Solved, goal == Goal.Minimum && (IsMultimodal || isThorough) ? multistart.Improve(result) : result);
    }

    private (SolveStatus Status, LocalResult Result) Descend()
    {
        var result = Minimise(new());
        if (result.IsSolved || run.IsOutOfTime)
            return Judged(result);

        IsMultimodal = true;
        var least = solver.MinimiseViolation(model, run);
        isViolationNonconvex = least.Curvature.Iterations > 0;
        if (least.IsFeasible && goal == Goal.FeasiblePoint)
            return (SolveStatus.Solved, least);
        if (least is { IsFeasible: false, Termination: Termination.Converged })
            return (SolveStatus.Infeasible, least);
        if (least.IsAtLimit)
            return Judged(result with { Termination = least.Termination });

        return Judged(Minimise(Restart with { Guess = least.Solution.Values }));

        static (SolveStatus, LocalResult) Judged(LocalResult end) => (end.IsSolved ? SolveStatus.Solved : SolveStatus.NotConverged, end);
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
