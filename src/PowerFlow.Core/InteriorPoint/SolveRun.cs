using System.Diagnostics;
using Microsoft.Extensions.Logging;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>What all phases of one solve share: the count of iterations, the limits, cancellation and reporting.</summary>
internal sealed partial class SolveRun(SolverOptions options, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private string? reachedLimit;
    private int uncounted;

    public int Iterations { get; private set; }

    public double Tolerance => options.Tolerance;

    public bool IsOutOfTime => Stopwatch.GetElapsedTime(start) >= options.TimeLimit;

    /// <summary>Whether the last iteration that was asked for was refused.</summary>
    public bool HasReachedLimit => reachedLimit is not null;

    private string Reason => reachedLimit ?? "no further progress could be made";

    /// <summary>Counts one more iteration, unless a limit forbids it.</summary>
    /// <exception cref="OperationCanceledException">Cancellation was asked for.</exception>
    public bool TryBeginIteration()
    {
        cancellation.ThrowIfCancellationRequested();
        reachedLimit = Iterations - uncounted >= options.MaxIterations ? "the limit on iterations was reached"
            : IsOutOfTime ? "the time limit was reached"
            : null;
        if (reachedLimit is null)
            Iterations++;
        return reachedLimit is null;
    }

    /// <summary>Gives the next start the whole limit on iterations. The time runs on.</summary>
    public void RenewIterations() => uncounted = Iterations;

    public void AbandonWarmStart()
    {
        LogColdStart(options.Logger, Reason);
        RenewIterations();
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

    public NlpResult End(SolveStatus status, Solution solution, string reason)
    {
        LogEnd(options.Logger, status, Iterations, reason);
        return new NlpResult(status, solution, Iterations, reason);
    }

    public NlpResult GiveUp(Solution last) => End(SolveStatus.NotConverged, last, Reason);

    [LoggerMessage(1, LogLevel.Debug, "{Iteration,3} {Aim} {Objective:E8} primal {Primal:0.0E+00} dual {Dual:0.0E+00} "
        + "mu {Mu:0.0E+00} shift {Shift:0.0E+00} step {Step:0.000}")]
    private static partial void LogIteration(
        ILogger logger, int iteration, string aim, double objective, double primal, double dual, double mu, double shift, double step);

    [LoggerMessage(2, LogLevel.Information, "{Status} after {Iterations} iterations: {Reason}")]
    private static partial void LogEnd(ILogger logger, SolveStatus status, int iterations, string reason);

    [LoggerMessage(401, LogLevel.Information, "The warm start failed ({Reason}); starting cold")]
    private static partial void LogColdStart(ILogger logger, string reason);
}
