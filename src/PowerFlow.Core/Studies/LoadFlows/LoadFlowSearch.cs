using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Memory;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>Looks for the normal solution: from the start that was asked for and, unless that gives it, in a more careful way.</summary>
internal static class LoadFlowSearch
{
    // Two solutions whose lowest voltages are closer than this are one.
    private const double SameVoltagePu = 1e-4;

    public static LoadFlowResult Solve(LoadFlow settings, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        using var lease = new ArrayLease();
        var (flow, iterations) = Find(settings, lease, cancellation);
        var result = flow.Report(iterations, started);
        settings.Logger.LoadFlowEnded(settings.Network.Name, result.Status, iterations);
        return result;
    }

    /// <summary>The best run, solved or not, and the iterations of all.</summary>
    /// <param name="settings">The network and the options.</param>
    /// <param name="lease">Lends the storage.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <param name="prepare">Sets up the first run, if that is not to be from the start that the options ask for.</param>
    public static (PreparedLoadFlow Flow, int Iterations) Find(
        LoadFlow settings, ArrayLease lease, CancellationToken cancellation, Func<PreparedLoadFlow>? prepare = null)
    {
        cancellation.ThrowIfCancellationRequested();
        StudyRules.CheckForLoadFlow(settings.Network, settings.IsLinear);
        var first = prepare?.Invoke() ?? new(settings, settings.FlatStart ? null : StartingVoltages.Stored, lease, cancellation);
        string? doubt = first.Run() && !settings.IsLinear ? Operability.Doubt(first.Point, first.Newton) : null;
        if ((first.IsSolved && doubt is null) || settings.IsLinear || settings.MaxIterations == 0)
            return (Doubting(first, doubt), first.Newton.Iterations);

        settings.Logger.Restarting();
        var second = new PreparedLoadFlow(settings, SmoothStart.Of(settings.Network), lease, cancellation, isHard: true);
        second.EaseIn();
        string? secondDoubt = second.Run() ? Operability.Doubt(second.Point, second.Newton) : null;
        int iterations = first.Newton.Iterations + second.Newton.Iterations;
        first.Imbalances = second.Imbalances;
        if (!first.IsSolved)
        {
            bool isCloser = second.IsSolved || !(first.Newton.Mismatch <= second.Newton.Mismatch);
            return (isCloser ? Doubting(second, secondDoubt) : first, iterations);
        }

        double lowest = Operability.Lowest(first.Point, first.Newton.Values).VmPu;
        bool isHigher = Operability.Lowest(second.Point, second.Newton.Values).VmPu > lowest + SameVoltagePu;
        if (!second.IsSolved || (secondDoubt is not null && !isHigher))
            return (Doubting(first, doubt), iterations);
        if (isHigher && !settings.FlatStart)
        {
            second.Point.Warn(Invariant(
                $"the stored voltages lead to a low-voltage solution, down to {lowest:G3} p.u.; this one comes from a fresh start"));
        }
        return (Doubting(second, secondDoubt), iterations);
    }

    private static PreparedLoadFlow Doubting(PreparedLoadFlow flow, string? doubt)
    {
        if (doubt is not null)
            flow.Point.Warn($"{doubt}; the equations hold, but this may not be a state in which the grid can run");
        return flow;
    }
}
