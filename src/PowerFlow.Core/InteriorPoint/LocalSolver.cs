using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Follows one path from one start to a local minimum of a smooth nonlinear programme, or says why it could not. It never tries again:
/// what follows a failure is up to the caller. The analysis is kept while models keep their structure, and no result depends on an
/// earlier one. Cancellation is checked every iteration, and throws. One thread at a time.
/// </summary>
internal sealed class LocalSolver(SolverOptions options)
{
    private Workspace? workspace;

    /// <summary>Minimises the objective from a guess.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="start">The guess.</param>
    /// <param name="goal">When to stop short of a minimum.</param>
    /// <param name="run">The clock and the reports.</param>
    public LocalResult Minimise(Model model, ColdStart start, Goal goal, SolveRun run) =>
        RunCold(Prepare(model, run).Optimising, model, start, goal, run);

    /// <summary>Minimises the objective from the solution of a similar model, whose variables and rows are matched by index.</summary>
    public LocalResult Minimise(Model model, Solution start, Goal goal, SolveRun run)
    {
        var method = Prepare(model, run).Optimising;
        method.Form.ReadBounds(model);
        run.BeginLocalSolve();
        double mu = StartingPoint.Warm(method, model, start, 5e-7);
        var end = method.Run(model, run, mu, StepRules.Warm, goal with { LeastFirstStep = mu < 0.06 ? 0.25 : 0 });
        if (end == Termination.Stalled && run.LocalIterations == 1 && mu < 0.06 && method.StepLength < 0.25)
        {
            mu = Math.Min(0.06, 400 * mu * Math.Sqrt(0.25 / method.StepLength));
            end = method.Run(model, run, StartingPoint.Warm(method, model, start, mu), StepRules.Warm, goal);
        }

        return Read(method, model, end, run);
    }

    /// <summary>
    /// Minimises the weighted sum of the rows' violations within the variables' bounds, as Ipopt's restoration phase does. It is the same
    /// method on the elastic form, whose matrix has the same pattern.
    /// </summary>
    public LocalResult MinimiseViolation(Model model, ColdStart start, Goal goal, SolveRun run)
    {
        var method = Prepare(model, run).Elastic;
        method.Form.ReadViolationCosts(model);
        return RunCold(method, model, start, goal, run);
    }

    private static LocalResult RunCold(BarrierMethod method, Model model, ColdStart start, Goal goal, SolveRun run)
    {
        method.Form.ReadBounds(model);
        run.BeginLocalSolve(start.MaxIterations);
        StartingPoint.Cold(method, start.Guess is null ? model.Start.Span : start.Guess, start.Mu, start.BoundPush);
        return Read(method, model, method.Run(model, run, start.Mu, start.IsMonotone ? StepRules.Monotone : StepRules.Cold, goal), run);
    }

    private static LocalResult Read(BarrierMethod method, Model model, Termination end, SolveRun run)
    {
        var solution = SolutionReader.Read(method, model);
        return new(end, solution, Feasibility.Holds(model, solution), run.LocalIterations, method.Curvature, method.Form.ObjectiveUnit);
    }

    private Workspace Prepare(Model model, SolveRun run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        if (workspace?.TryRebind(model) != true)
        {
            workspace = null; // Frees the old arrays before the new ones are made.
            workspace = new Workspace(model, options);
        }

        return workspace;
    }
}
