using Microsoft.Extensions.Logging;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Search;

/// <summary>
/// Decides from where the local solver starts, and whether again: warm if it can, then by a <see cref="ColdSearch"/> if that fails or
/// may have missed a lower minimum. Nothing above or below it solves a model twice. <see cref="SolverOptions.Effort"/> sets how far it
/// goes. It keeps the local solver's analysis, and no result depends on an earlier one. One thread at a time.
/// </summary>
internal sealed partial class SearchPolicy(SolverOptions options)
{
    // A warm solve that meets negative curvature in this many iterations has left its minimum for another, and there may be more.
    private const int NonconvexIterations = 4;

    private readonly LocalSolver solver = new(options);

    /// <summary>Looks for the lowest minimum.</summary>
    public SearchResult Solve(SearchProblem problem, CancellationToken cancellation) => Search(problem, Goal.Minimum, cancellation);

    /// <summary>The same, with nothing known but perhaps the solution of a similar model.</summary>
    public SearchResult Solve(Model model, Solution? start, CancellationToken cancellation) =>
        Solve(new(model) { WarmStart = start }, cancellation);

    /// <summary>
    /// Follows a solution after a small change, and no more: for a caller that has other changes to try if this one fails.
    /// </summary>
    public SearchResult SolveNearby(Model model, Solution start, CancellationToken cancellation)
    {
        var run = new SolveRun(options, cancellation);
        var warm = solver.Minimise(model, start, Goal.Minimum, run);
        return warm.IsSolved
            ? End(SolveStatus.Solved, warm, "a local minimum was found", default, run)
            : End(SolveStatus.NotConverged, warm, Failure(warm), default, run);
    }

    /// <summary>Ends at the first point where every row holds.</summary>
    public SearchResult FindFeasible(Model model, Solution? start, CancellationToken cancellation) =>
        Search(new(model) { WarmStart = start }, Goal.FeasiblePoint, cancellation);

    /// <summary>
    /// Minimises the rows' violations, if possible from where that ended on a similar model. Solved means that they are zero, or that their
    /// minimum was found to two digits.
    /// </summary>
    public SearchResult EstimateLeastViolation(Model model, Solution? start, CancellationToken cancellation)
    {
        var run = new SolveRun(options, cancellation);
        bool fits = start is not null && (start.Values.Length, start.RowValues.Length) == (model.VariableCount, model.RowCount);
        var warm = fits ? solver.MinimiseViolation(model, start!, run, Goal.RoughViolation) : null;
        var least = warm is not null && IsLeast(warm) ? warm : solver.MinimiseViolation(model, run, Goal.RoughViolation);
        return IsLeast(least)
            ? End(SolveStatus.Solved, least, "the least violation was found", default, run)
            : End(SolveStatus.NotConverged, least, Failure(least), default, run);

        static bool IsLeast(LocalResult result) => result.Termination is Termination.Converged or Termination.Feasible;
    }

    private static string Failure(LocalResult result) => result.Termination switch
    {
        Termination.IterationLimit => "the limit on iterations was reached",
        Termination.TimeLimit => "the time limit was reached",
        _ => "no further progress could be made",
    };

    private SearchResult Search(SearchProblem problem, Goal goal, CancellationToken cancellation)
    {
        var run = new SolveRun(options, cancellation);
        var (status, result, basin) =
            problem.WarmStart is { } start ? SearchWarm(problem, start, goal, run) : SearchCold(problem, goal, run);
        return End(status, result, status switch
        {
            SolveStatus.Solved => goal == Goal.Minimum ? "a local minimum was found" : "a feasible point was found",
            SolveStatus.Infeasible => "the least violation of the constraints is not zero",
            _ => Failure(result),
        }, basin, run);
    }

    private Finding SearchCold(SearchProblem problem, Goal goal, SolveRun run)
    {
        var search = new ColdSearch(problem, goal, solver, run);
        var (status, result) = search.Run();
        return new(status, result, new(problem.Dispatch(result.Solution), search.IsMultimodal) { HasRivals = search.HasRivals });
    }

    private Finding SearchWarm(SearchProblem problem, Solution start, Goal goal, SolveRun run)
    {
        var warm = solver.Minimise(problem.Model, start, problem.IsPolish ? Goal.FlatMinimum : goal, run);
        if (!warm.IsSolved && run.IsOutOfTime)
            return new(SolveStatus.NotConverged, warm, problem.Basin);
        if (!warm.IsSolved)
        {
            LogColdStart(options.Logger, Failure(warm));
            return SearchCold(problem, goal, run);
        }

        var basin = problem.Basin with { IsMultimodal = problem.Basin.IsMultimodal || warm.Curvature.Iterations >= NonconvexIterations };
        if (goal != Goal.Minimum || run.IsOutOfTime || !IsColdCheckDue(problem, basin, warm.Solution))
            return new(SolveStatus.Solved, warm, basin);

        // The lower minimum stands. If the two agree the checks end, unless the cold search has its own signs of other minima.
        LogColdCheck(options.Logger);
        var cold = SearchCold(problem, goal, run);
        int order = cold.Status == SolveStatus.Solved ? Multistart.Compare(cold.Result, warm, options.Tolerance) : 1;
        var lower = order < 0 ? cold.Result : warm;
        basin = cold.Basin with
        {
            CheckedDispatch = problem.Dispatch(lower.Solution),
            IsMultimodal = order != 0 || cold.Basin.IsMultimodal,
        };
        return new(SolveStatus.Solved, lower, basin);
    }

    private bool IsColdCheckDue(SearchProblem problem, Basin basin, Solution warm) => options.Effort switch
    {
        SearchEffort.Quick => false,
        SearchEffort.Thorough => true,
        _ => (problem.ChecksFromCold || (basin.IsMultimodal && !problem.IsPolish && basin.IsFarFrom(problem.Dispatch(warm))))
            && options.Uses(Heuristic.ColdCheck),
    };

    private SearchResult End(SolveStatus status, LocalResult result, string reason, Basin basin, SolveRun run)
    {
        LogEnd(options.Logger, status, run.Iterations, reason);
        return new(status, result.Solution, run.Iterations, reason, basin);
    }

    [LoggerMessage(2, LogLevel.Information, "{Status} after {Iterations} iterations: {Reason}")]
    private static partial void LogEnd(ILogger logger, SolveStatus status, int iterations, string reason);

    [LoggerMessage(401, LogLevel.Information, "The warm start failed ({Reason}); starting cold")]
    private static partial void LogColdStart(ILogger logger, string reason);

    [LoggerMessage(404, LogLevel.Information, "There may be a lower minimum than the warm start's; starting cold as well")]
    private static partial void LogColdCheck(ILogger logger);

    private readonly record struct Finding(SolveStatus Status, LocalResult Result, Basin Basin);
}
