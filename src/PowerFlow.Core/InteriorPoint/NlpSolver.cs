using System.Runtime.InteropServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Solves smooth nonlinear programmes to a local minimum. When the iteration gets stuck, the elastic problem looks for a feasible point
/// to go on from; if it finds none, from there or from the model's own start, the model is infeasible. The analysis is kept while
/// models keep their structure, and no result depends on an earlier one. One thread at a time.
/// </summary>
internal sealed class NlpSolver(SolverOptions options)
{
    private const int MostRestorations = 4;

    private Workspace? _workspace;

    /// <summary>Minimises the objective. An infeasible result holds the point of least violation.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="start">The solution of a similar model, matched by index; null to start from the model's own guess.</param>
    /// <param name="cancellation">Checked every iteration.</param>
    public NlpResult Solve(Model model, Solution? start, CancellationToken cancellation) => Optimise(model, start, untilFeasible: false, cancellation);

    /// <summary>Like <see cref="Solve"/>, but ends at the first point where every row holds.</summary>
    public NlpResult FindFeasible(Model model, Solution? start, CancellationToken cancellation) => Optimise(model, start, untilFeasible: true, cancellation);

    /// <summary>Minimises the cost of the rows' violations within the variables' bounds. Solved means that this minimum was found.</summary>
    public NlpResult SolveLeastViolation(Model model, CancellationToken cancellation)
    {
        var run = new SolveRun(options, cancellation);
        var elastic = Prepare(model).Elastic;
        bool found = Restore(elastic, model, CollectionsMarshal.AsSpan(model.Start), run) is Outcome.Converged or Outcome.Interrupted;
        return Finish(run, found ? SolveStatus.Solved : SolveStatus.NotConverged, SolutionReader.Read(elastic, model), found ? "the least violation was found" : null);
    }

    private static NlpResult Finish(SolveRun run, SolveStatus status, Solution solution, string? reason)
    {
        var result = new NlpResult(status, solution, run.Iterations, reason ?? run.ReachedLimit ?? "no further progress could be made");
        run.ReportEnd(result);
        return result;
    }

    private static Outcome Restore(BarrierMethod elastic, Model model, ReadOnlySpan<double> guess, SolveRun run)
    {
        var form = elastic.Form;
        form.ReadBounds(model);
        double cheapest = model.RowCount == 0 ? 1 : model.ViolationCost.Order().ElementAt(model.RowCount / 2);
        for (int row = 0; row < model.RowCount; row++)
            form.LinearCost[form.Variables + form.Rows + row] = form.LinearCost[form.Variables + (2 * form.Rows) + row] = model.ViolationCost[row] / cheapest;
        double mu = Tune.Get("restMu", 3);
        StartingPoint.Cold(elastic, guess, mu, Tune.Get("restMargin", 0.01));
        return elastic.Run(run, mu, adaptive: Tune.Get("restAdaptive", 1) > 0, () => SolutionReader.RowViolation(model, form.Evaluator.Values) <= Optimality.FeasibilityTolerance);
    }

    private NlpResult Optimise(Model model, Solution? start, bool untilFeasible, CancellationToken cancellation)
    {
        var run = new SolveRun(options, cancellation);
        run.ThrowIfCancelled();
        var workspace = Prepare(model);
        var method = workspace.Optimising;
        method.Form.ReadBounds(model);
        Func<bool>? interrupt = untilFeasible ? () => SolutionReader.RowViolation(model, workspace.Evaluator.Values) <= Optimality.FeasibilityTolerance : null;
        var outcome = Outcome.Stuck;
        if (start is not null)
        {
            double mu = Tune.Get("warmMu", 3e-6);
            StartingPoint.Warm(method, model, start, mu);
            double enough = Tune.Get("reach", 0.2);
            outcome = method.Run(run, mu, adaptive: true, () => (run.Iterations == 1 && method.StepLength < enough) || interrupt?.Invoke() == true);
            if (run.Iterations == 1 && method.StepLength < enough)
            {
                mu = Math.Min(Tune.Get("warmTop", 1e-2), mu * Tune.Get("gain", 100) * Math.Pow(enough / method.StepLength, Tune.Get("gainPow", 0.5)));
                StartingPoint.Warm(method, model, start, mu);
                outcome = method.Run(run, mu, adaptive: true, interrupt);
            }
        }

        if (outcome == Outcome.Stuck)
        {
            double mu = Tune.Get("mu0", 1);
            StartingPoint.Cold(method, CollectionsMarshal.AsSpan(model.Start), mu, Tune.Get("margin", 0.1));
            outcome = method.Run(run, mu, adaptive: Tune.Get("adaptive", 1) > 0, interrupt);
        }

        for (int round = 0; outcome == Outcome.Stuck && round < MostRestorations; round++)
        {
            var elastic = workspace.Elastic;
            outcome = Restore(elastic, model, method.Point.Values.AsSpan(0, model.VariableCount), run);
            if (outcome is Outcome.Converged or Outcome.Stuck && SolutionReader.RowViolation(model, workspace.Evaluator.Values) > SolutionReader.Promise)
                outcome = Restore(elastic, model, CollectionsMarshal.AsSpan(model.Start), run);
            var restored = SolutionReader.Read(elastic, model);
            bool feasible = SolutionReader.Holds(model, restored);
            if (outcome == Outcome.Converged && !feasible)
                return Finish(run, SolveStatus.Infeasible, restored, "the least violation of the constraints is not zero");
            if (feasible && untilFeasible)
                return Finish(run, SolveStatus.Solved, restored, "a feasible point was found");
            if (outcome == Outcome.OutOfBudget)
                break;
            double mu = Tune.Get("mu1", 0.1) * Math.Pow(0.1, round);
            StartingPoint.Cold(method, restored.Values, mu, Tune.Get("margin1", 1e-3) * Math.Pow(0.1, round));
            outcome = method.Run(run, mu, adaptive: false, interrupt);
        }

        var solution = SolutionReader.Read(method, model);
        return outcome is Outcome.Converged or Outcome.Interrupted && SolutionReader.Holds(model, solution)
            ? Finish(run, SolveStatus.Solved, solution, untilFeasible ? "a feasible point was found" : "a local minimum was found")
            : Finish(run, SolveStatus.NotConverged, solution, null);
    }

    private Workspace Prepare(Model model)
    {
        if (_workspace?.TryRebind(model) == true)
            return _workspace;
        _workspace = null; // Frees the old arrays before the new ones are made.
        return _workspace = new Workspace(model, options.LinearSolver);
    }
}
