using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Solves smooth nonlinear programmes to a local minimum. The analysis is kept while models keep their structure, and no result depends
/// on an earlier one. Cancellation is checked every iteration, and throws. One thread at a time.
/// </summary>
internal sealed class NlpSolver(SolverOptions options)
{
    private Workspace? workspace;

    /// <summary>Minimises the objective. An infeasible result holds the point of least violation.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="start">The solution of a similar model, matched by index; null to start from the model's own guess.</param>
    /// <param name="cancellation">Stops the solve.</param>
    public NlpResult Solve(Model model, Solution? start, CancellationToken cancellation) =>
        Begin(model, untilFeasible: false, cancellation).Optimise(start);

    /// <summary>Like <see cref="Solve"/>, but ends at the first point where every row holds.</summary>
    public NlpResult FindFeasible(Model model, Solution? start, CancellationToken cancellation) =>
        Begin(model, untilFeasible: true, cancellation).Optimise(start);

    /// <inheritdoc cref="Phases.Rescue"/>
    public NlpResult Rescue(Model model, CancellationToken cancellation) => Begin(model, untilFeasible: false, cancellation).Rescue();

    /// <summary>
    /// Minimises the cost of the rows' violations within the variables' bounds. Solved means that this minimum was found.
    /// </summary>
    public NlpResult SolveLeastViolation(Model model, CancellationToken cancellation) =>
        Begin(model, untilFeasible: true, cancellation).MinimiseViolation();

    private Phases Begin(Model model, bool untilFeasible, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var run = new SolveRun(options, cancellation);
        if (workspace?.TryRebind(model) != true)
        {
            workspace = null; // Frees the old arrays before the new ones are made.
            workspace = new Workspace(model, options.LinearSolver);
        }

        return new Phases(model, workspace, run, untilFeasible);
    }
}
