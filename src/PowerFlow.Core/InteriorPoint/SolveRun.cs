using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>What all phases of one solve share: the count of iterations, the limits, cancellation and reporting.</summary>
internal sealed partial class SolveRun(SolverOptions options, CancellationToken cancellation)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public int Iterations { get; private set; }

    public double Tolerance => options.Tolerance;

    /// <summary>Names the limit that has been reached, if any.</summary>
    public string? ReachedLimit { get; private set; }

    /// <summary>Counts one more iteration, unless a limit forbids it.</summary>
    /// <exception cref="OperationCanceledException">Cancellation was asked for.</exception>
    public bool TryBeginIteration()
    {
        ThrowIfCancelled();
        ReachedLimit = Iterations >= options.MaxIterations ? "the limit on iterations was reached"
            : Stopwatch.GetElapsedTime(_start) >= options.TimeLimit ? "the time limit was reached"
            : null;
        if (ReachedLimit is null)
            Iterations++;
        return ReachedLimit is null;
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void Report(double objective, in Optimality state, bool restoring, double mu, double shift, double step, double dualStep, int trials, bool adaptive, double error)
    {
        options.Progress?.Report(new SolverProgress
        {
            Iteration = Iterations,
            Objective = objective,
            Infeasibility = state.Primal,
            OptimalityError = state.Error,
            IsRestoring = restoring,
        });
        LogIteration(options.Logger, Iterations, restoring ? "restoring" : adaptive ? "adaptive " : "monotone ", objective, state.Primal, state.Dual, mu, shift, step, dualStep, trials, error);
    }

    public void ReportEnd(NlpResult result) => LogEnd(options.Logger, result.Status, result.Iterations, result.Message);

    [LoggerMessage(1, LogLevel.Debug, "{Iteration,3} {Phase} objective {Objective:E8} primal {Primal:0.0E+00} dual {Dual:0.0E+00} mu {Mu:0.0E+00} "
        + "shift {Shift:0.0E+00} step {Step:0.000} {DualStep:0.000} trials {Trials} err {Error:0.0E+00}")]
    private static partial void LogIteration(
        ILogger logger, int iteration, string phase, double objective, double primal, double dual, double mu, double shift, double step, double dualStep, int trials, double error);

    [LoggerMessage(2, LogLevel.Information, "{Status} after {Iterations} iterations: {Reason}")]
    private static partial void LogEnd(ILogger logger, SolveStatus status, int iterations, string reason);
}
