using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// The course of one solve: a warm start if there is one, then a cold one. When that gets stuck, the elastic problem looks for a feasible
/// point to go on from; if it finds none, from there or from the model's own guess, the model is infeasible. A doubtful minimum or
/// verdict is put to <see cref="OtherStarts"/>.
/// </summary>
internal sealed class Phases(Model model, Workspace workspace, SolveRun run, bool untilFeasible)
{
    private const double ColdMu = 1;
    private const double LeastWarmMu = 5e-7;
    private const int MostRestorations = 4;

    // A run with this many forks, or a short one that has them this often, may well have passed a lower minimum by.
    private const int LeastForks = 3;
    private const int IterationsPerFork = 12;

    // A warm run with this many bends has left its minimum for another, and there may be more to choose from.
    private const int LeastBends = 4;

    // A least violation that leaves no row further off than this may be only a local one.
    private const double NearMiss = 0.15;
    private const double NearMissAfterForks = 0.5;

    // A warm start whose first step is shorter than this is too close to bounds that no longer bind.
    private const double LeastFirstStep = 0.25;
    private const double Reopening = 400;
    private const double LargestReopenedMu = 0.06;

    private bool hasForked;

    private BarrierMethod Method => workspace.Optimising;

    private Restoration Restoration => field ??= new(model, workspace.Elastic, run);

    private OtherStarts Others => field ??= new(model, Method, run, IsDone);

    private ReadOnlySpan<double> Guess => model.Start.Span;

    public NlpResult Optimise(Solution? start)
    {
        Method.Form.ReadBounds(model);
        if (start is null)
            return OptimiseFrom(Guess);
        bool converged = RunWarm(start) is Outcome.Converged or Outcome.Interrupted;
        var solution = SolutionReader.Read(Method, model);
        if (converged && Feasibility.Holds(model, solution))
            return Solved(solution) with { IsWarm = true, IsInDoubt = Method.Bends >= LeastBends };
        if (run.IsOutOfTime)
            return run.GiveUp(solution);
        run.AbandonWarmStart();
        return OptimiseFrom(Guess);
    }

    /// <summary>After a solve that gave no verdict: shows the model infeasible, or solves it from a feasible point.</summary>
    public NlpResult Rescue()
    {
        if (!FindLeastViolation(out var least))
            return run.GiveUp(least);
        run.RenewIterations();
        Method.Form.ReadBounds(model);
        return Feasibility.Holds(model, least) ? OptimiseFrom(least.Values) : InfeasibleUnlessSolvedElsewhere(least);
    }

    public NlpResult MinimiseViolation() =>
        FindLeastViolation(out var least) ? run.End(SolveStatus.Solved, least, "the least violation was found") : run.GiveUp(least);

    private NlpResult OptimiseFrom(ReadOnlySpan<double> guess)
    {
        var outcome = RunCold(guess, ColdMu, StartingPoint.ColdMargin, Pace.Cold);
        bool wasStuck = outcome == Outcome.Stuck;
        for (int round = 0; outcome == Outcome.Stuck && round < MostRestorations; round++)
        {
            // At first the optimiser takes over early, since it removes the last of a violation faster. Later rounds are more careful.
            double enough = round == 0 && !untilFeasible ? 1e-3 : Optimality.FeasibilityTolerance, care = Math.Pow(0.1, round);
            outcome = Restoration.Run(Method.Point.Values.AsSpan(0, model.VariableCount), enough, roughly: true);
            if (outcome != Outcome.OutOfBudget && !(Violation() <= Math.Max(enough, Feasibility.Tolerance)))
                outcome = Restoration.Run(guess, enough, roughly: false);
            var restored = SolutionReader.Read(workspace.Elastic, model);
            bool feasible = Feasibility.Holds(model, restored);
            if (feasible && untilFeasible)
                return Solved(restored);
            if (!feasible && outcome == Outcome.Converged)
                return InfeasibleUnlessSolvedElsewhere(restored);
            if (outcome != Outcome.OutOfBudget)
                outcome = RunCold(restored.Values, 0.1 * care, 1e-3 * care, round == 0 ? Pace.Cold : null);
        }

        var last = SolutionReader.Read(Method, model);
        if (outcome is Outcome.Converged or Outcome.Interrupted && Feasibility.Holds(model, last))
            return hasForked || wasStuck ? SolvedAtLowest(last) : Solved(last);
        return SolveFromOtherStarts() ?? run.GiveUp(last);
    }

    private bool FindLeastViolation(out Solution least)
    {
        bool found = Restoration.Run(Guess, Optimality.FeasibilityTolerance, roughly: false) is Outcome.Converged or Outcome.Interrupted;
        least = SolutionReader.Read(workspace.Elastic, model);
        return found;
    }

    private NlpResult InfeasibleUnlessSolvedElsewhere(Solution least) =>
        (MayBeLocal(least) ? SolveFromOtherStarts() : null)
            ?? run.End(SolveStatus.Infeasible, least, "the least violation of the constraints is not zero");

    // Other starts would only find a plain shortage of supply or of capacity again.
    private bool MayBeLocal(Solution least) =>
        Feasibility.RowViolation(model, least.RowValues) <= (hasForked ? NearMissAfterForks : NearMiss)
        && (hasForked || Restoration.HasBent || HasSurplus(least));

    // Losses make a group's equation convex, as in a bus's balance. So it is from below that its violation can have several minima.
    private bool HasSurplus(Solution least) => model.Rows.Nonlinear.Count > 0 && Enumerable.Range(0, model.RowCount)
        .Any(row => model.RowGroup[row] >= 0 && least.RowValues[row] < model.RowLower[row] - Feasibility.Tolerance);

    private NlpResult? SolveFromOtherStarts() => Others.Find(thoroughly: hasForked) is { } found ? SolvedAtLowest(found) : null;

    private NlpResult SolvedAtLowest(Solution found) =>
        untilFeasible ? Solved(found) : Solved(Others.Improve(found)) with { IsInDoubt = true };

    private NlpResult Solved(Solution solution) =>
        run.End(SolveStatus.Solved, solution, untilFeasible ? "a feasible point was found" : "a local minimum was found");

    // The first step measures how much has changed. If it is short, the start is made again further from the bounds.
    private Outcome RunWarm(Solution start)
    {
        double mu = StartingPoint.Warm(Method, model, start, LeastWarmMu);
        double leastStep = mu < LargestReopenedMu ? LeastFirstStep : 0;
        var outcome = Method.Run(run, mu, Pace.Warm, () => IsDone() || (run.Iterations == 1 && Method.StepLength < leastStep));
        if (outcome != Outcome.Interrupted || IsDone())
            return outcome;
        mu = Math.Min(LargestReopenedMu, Reopening * mu * Math.Sqrt(LeastFirstStep / Method.StepLength));
        return Method.Run(run, StartingPoint.Warm(Method, model, start, mu), Pace.Warm, IsDone);
    }

    private Outcome RunCold(ReadOnlySpan<double> guess, double mu, double margin, Pace? pace)
    {
        StartingPoint.Cold(Method, guess, mu, margin);
        int before = run.Iterations;
        var outcome = Method.Run(run, mu, pace, IsDone);
        hasForked |= Method.Forks >= LeastForks || Method.Forks * IterationsPerFork > run.Iterations - before;
        return outcome;
    }

    private bool IsDone() => untilFeasible && Violation() <= Optimality.FeasibilityTolerance;

    /// <summary>At the point evaluated last.</summary>
    private double Violation() => Feasibility.RowViolation(model, workspace.Evaluator.Values);
}
