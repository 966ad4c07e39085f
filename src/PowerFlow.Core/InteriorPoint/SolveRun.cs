using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>What the local solves of one search share: the clock, the count of iterations, cancellation and reporting.</summary>
internal sealed partial class SolveRun(SolverOptions options, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private int mostLocalIterations;

    public SolverOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public int Iterations { get; private set; }

    /// <summary>Those of the latest local solve.</summary>
    public int LocalIterations { get; private set; }

    public bool IsOutOfTime => Stopwatch.GetElapsedTime(start) >= options.TimeLimit;

    /// <summary>Each local solve has the whole limit on iterations, or a lower one of its own. The time runs on.</summary>
    public void BeginLocalSolve(int maxIterations = int.MaxValue) =>
        (LocalIterations, mostLocalIterations) = (0, Math.Min(maxIterations, options.MaxIterations));

    /// <summary>Counts one more iteration, or gives the limit that forbids it.</summary>
    /// <exception cref="OperationCanceledException">Cancellation was asked for.</exception>
    public Termination? BeginIteration()
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsOutOfTime)
            return Termination.TimeLimit;
        if (LocalIterations >= mostLocalIterations)
            return Termination.IterationLimit;
        (Iterations, LocalIterations) = (Iterations + 1, LocalIterations + 1);
        return null;
    }

    public void Report(bool restoring, double objective, in Optimality state, double mu, double shift, double step)
    {
        options.Progress?.Report(new SolverProgress
        {
            Iteration = Iterations,
            Objective = objective,
            Infeasibility = state.Primal,
            OptimalityError = state.Error,
            IsRestoring = restoring,
        });
        LogIteration(options.Logger, Iterations, restoring ? "violation" : "objective", objective, state.Primal, state.Dual, mu, shift,
            step);
    }

    [LoggerMessage(1, LogLevel.Debug, "{Iteration,3} {Aim} {Objective:E8} primal {Primal:0.0E+00} dual {Dual:0.0E+00} "
        + "mu {Mu:0.0E+00} shift {Shift:0.0E+00} step {Step:0.000}")]
    private static partial void LogIteration(
        ILogger logger, int iteration, string aim, double objective, double primal, double dual, double mu, double shift, double step);
}
