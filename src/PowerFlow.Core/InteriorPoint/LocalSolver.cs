using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Follows one path from one start to a local minimum of a smooth nonlinear programme, or says why it could not. It never tries again:
/// what follows a failure is up to the caller. The analysis is kept while models keep their structure, and no result depends on an
/// earlier one. Cancellation is checked every iteration, and throws. One thread at a time.
/// </summary>
internal sealed class LocalSolver(SolverOptions options)
{
    private const int MostWarmElasticIterations = 40;
    private const double WarmElasticMu = 1e-4;

    private static readonly ColdStart ElasticStart = new() { Mu = 3, BoundPush = 0.01 };

    private Workspace? workspace;

    /// <summary>That of the last model solved. Its values are free to be overwritten between solves.</summary>
    public ModelEvaluator Evaluator => workspace!.Evaluator;

    /// <summary>Minimises the objective from a guess.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="start">The guess.</param>
    /// <param name="goal">Whether a feasible point will do.</param>
    /// <param name="run">The clock and the reports.</param>
    public LocalResult Minimise(Model model, ColdStart start, Goal goal, SolveRun run) =>
        RunCold(Prepare(model, run).Optimising, model, start, goal, run);

    /// <summary>Minimises the objective from the solution of a similar model, whose variables and rows are matched by index.</summary>
    public LocalResult Minimise(Model model, Solution start, Goal goal, SolveRun run)
    {
        var method = Prepare(model, run).Optimising;
        method.Form.ReadBounds(model);
        run.BeginLocalSolve();
        double mu = StartingPoint.Warm(method, model, start);
        return Read(method, model, method.Run(model, run, mu, StepRules.Warm, goal), run);
    }

    /// <summary>
    /// Minimises the weighted sum of the rows' violations within the variables' bounds, as Ipopt's restoration phase does. It starts from
    /// the model's own guess and ends at the first feasible point. It is the same method on the elastic form, with the same matrix pattern.
    /// </summary>
    public LocalResult MinimiseViolation(Model model, SolveRun run, Goal goal = Goal.FeasiblePoint)
    {
        var method = Prepare(model, run).Elastic;
        method.Form.ReadViolationCosts(model);
        return RunCold(method, model, ElasticStart, goal, run);
    }

    /// <summary>The same from where it ended on a model of the same size. It gives up after as many steps as a cold start takes.</summary>
    public LocalResult MinimiseViolation(Model model, Solution start, SolveRun run, Goal goal)
    {
        var method = Prepare(model, run).Elastic;
        method.Form.ReadViolationCosts(model);
        method.Form.ReadBounds(model);
        run.BeginLocalSolve(MostWarmElasticIterations);
        StartingPoint.WarmElastic(method, start, WarmElasticMu);
        return Read(method, model, method.Run(model, run, WarmElasticMu, StepRules.Cold, goal), run);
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
