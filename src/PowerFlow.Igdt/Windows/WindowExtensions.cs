using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>Puts a question to each window of a long horizon.</summary>
public static class WindowExtensions
{
    /// <summary>Asks for the least-cost dispatch of each window.</summary>
    public static WindowRun LeastCost(this StudyWindows windows) => new(windows, "least cost", (window, cancellation) =>
    {
        OpfResult result = window.Study.Solve(cancellation);
        return (WindowResult.Of(result), result.WriteJson);
    });

    /// <summary>Asks of each window how far the inputs may turn out worse than forecast before its own cost rises by a tolerance.</summary>
    /// <exception cref="InputException">The tolerance is negative or not finite.</exception>
    public static WindowRun RiskAverse(this StudyWindows windows, double tolerance) => Ask(windows, study => study.RiskAverse(tolerance));

    /// <summary>Asks of each window how much better the inputs must turn out for its own cost to fall by a tolerance.</summary>
    /// <exception cref="InputException">The tolerance is negative or not finite.</exception>
    public static WindowRun RiskSeeking(this StudyWindows windows, double tolerance) => Ask(windows, study => study.RiskSeeking(tolerance));

    private static WindowRun Ask(StudyWindows windows, Func<OptimalPowerFlow, InfoGap> ask)
    {
        ArgumentNullException.ThrowIfNull(windows);
        InfoGap whole = ask(windows.Study);
        return new(windows, Invariant($"{whole.Strategy} {whole.Tolerance:R}"), (window, cancellation) =>
        {
            InfoGapResult result = ask(window.Study).Solve(cancellation);
            return (WindowResult.Of(result), result.WriteJson);
        });
    }
}
