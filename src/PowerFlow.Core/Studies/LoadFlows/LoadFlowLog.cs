using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.Studies.LoadFlows;

internal static partial class LoadFlowLog
{
    [LoggerMessage(301, LogLevel.Debug, "Newton iteration {Iteration}: step {Step:G3}, largest mismatch {Mismatch:E2} p.u.")]
    public static partial void NewtonStep(this ILogger logger, int iteration, double step, double mismatch);

    [LoggerMessage(302, LogLevel.Debug, "Outer loop: the {Loop} change")]
    public static partial void LoopActs(this ILogger logger, string loop);

    [LoggerMessage(303, LogLevel.Debug, "No operable solution from this start; trying smoothed voltages and a shared slack")]
    public static partial void Restarting(this ILogger logger);

    [LoggerMessage(304, LogLevel.Information, "Power flow of {Network}: {Status} after {Iterations} iterations")]
    public static partial void LoadFlowEnded(this ILogger logger, string network, SolveStatus status, int iterations);
}
