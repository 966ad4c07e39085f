using System.Diagnostics;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Studies.LoadFlows;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>Solves an outage as a power flow of its own. It can do every outage of every network, and defines the right answer.</summary>
internal static class OutageFlow
{
    public static ContingencyResult Summarize(IntactGrid intact, Aftermath aftermath, CancellationToken cancellation)
    {
        var result = Losses(intact, aftermath, aftermath.Unsupplied);
        LoadFlowResult flow;
        try
        {
            flow = Solve(intact, aftermath, cancellation);
        }
        catch (InputException refusal)
        {
            // The intact grid was accepted, so it is the outage that leaves nothing to hold a voltage or to take up the mismatch.
            return result with { Message = string.Join("; ", refusal.Problems) };
        }
        if (!flow.IsSolved)
            return result with { Message = flow.Message, Iterations = flow.Iterations };

        var (state, violations) = (flow.State, flow.Violations);
        return result with
        {
            Status = SolveStatus.Solved,
            Iterations = flow.Iterations,
            MaxLoadingPercent = state.Branches.Select(branch => branch.LoadingPercent).Append(0).Max(),
            MinVmPu = state.Buses.Min(bus => bus.VmPu),
            MaxVmPu = state.Buses.Max(bus => bus.VmPu),
            Warnings = [.. state.Warnings.Except(intact.Result.State.Warnings)],
            ViolationCount = violations.Length,
            Found = violations,
        };
    }

    /// <summary>A result that says so far only what is lost, given the positions of the buses that are left without supply.</summary>
    public static ContingencyResult Losses(IntactGrid intact, Aftermath aftermath, int[] dark)
    {
        var (before, network) = (intact.Result.State, intact.Network);
        var result = new ContingencyResult(intact, aftermath.Outage);
        if (aftermath.CutOff.Length + dark.Length == 0 && aftermath.Outage.Elements is [{ Kind: ElementKind.Branch }])
            return result;
        return result with
        {
            CutOff = [.. aftermath.CutOff.Concat(dark).Order().Select(bus => network.Buses[bus].Id)],
            LostLoadMw = aftermath.LostLoadMw(before) + dark.Sum(bus => before.Bus(network.Buses[bus].Id).LoadMw),
            LostGenerationMw = aftermath.LostGenerationMw(before),
        };
    }

    /// <exception cref="InputException">What is left cannot be solved whatever the numbers.</exception>
    public static LoadFlowResult Solve(IntactGrid intact, Aftermath aftermath, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        HashSet<int> dark = [.. aftermath.Unsupplied.Select(bus => intact.Network.Buses[bus].Id)];
        var settings = intact.Settings.WithNetwork(dark.Count == 0
            ? aftermath.Remaining
            : aftermath.Remaining.WithBuses(bus => dark.Contains(bus.Id) ? bus with { Type = BusType.Isolated } : bus));
        using var lease = new ArrayLease();
        var (flow, iterations) = LoadFlowSearch.Find(settings, lease, cancellation, () => intact.Prepare(settings, lease, cancellation));
        return flow.Report(iterations, started);
    }
}
