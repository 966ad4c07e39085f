using System.Collections.Immutable;
using PowerFlow.Core.Results;
using PowerFlow.Core.Sparse.Paired;
using PowerFlow.Core.Studies.LoadFlows;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>Solves runs of outages in lanes, and what is left as power flows of their own. One thread at a time.</summary>
internal sealed class LaneRunner
{
    private readonly IntactGrid intact;
    private readonly LaneGrid grid;
    private readonly LaneSolver solver;
    private readonly LaneReader reader;

    // The plants that may pass their reactive limits although those are enforced.
    private readonly int[] references;

    public LaneRunner(IntactGrid intact, LaneGrid grid)
    {
        (this.intact, this.grid, solver) = (intact, grid, new LaneSolver(grid));
        reader = new LaneReader(grid, solver);
        var holders = grid.Settings.ReactiveLimits ? grid.Supply.Holders : [];
        references = [.. Enumerable.Range(0, holders.Count).Where(k => grid.Supply.IsReference[holders[k].Plant.Bus])];
    }

    public ContingencyResult[] Solve(Outage[] outages, CancellationToken cancellation)
    {
        var aftermaths = Array.ConvertAll(outages, intact.After);
        var lanes = Array.ConvertAll(aftermaths, aftermath => LaneOutage.Of(grid, aftermath));
        var results = new ContingencyResult[outages.Length];

        // The lanes of a pass wait for the slowest, and outages of like size take about as many steps.
        int[] order = [.. Enumerable.Range(0, outages.Length).Where(k => lanes[k] is not null)];
        Array.Sort(Array.ConvertAll(order, k => Size(lanes[k]!)), order);
        foreach (int[] pass in order.Chunk(LaneVector.Lanes))
        {
            cancellation.ThrowIfCancellationRequested();
            var given = Array.ConvertAll(pass, k => lanes[k]!);
            int solved = solver.Solve(given) & ~reader.Read(given);
            for (int lane = 0; lane < pass.Length; lane++)
            {
                if ((solved & (1 << lane)) != 0)
                    results[pass[lane]] = Result(aftermaths[pass[lane]], lane);
            }
        }
        for (int k = 0; k < results.Length; k++)
            results[k] ??= OutageFlow.Summarize(intact, aftermaths[k], cancellation);
        return results;
    }

    private static IEnumerable<LimitViolation> Violations(LoadFlow settings, Reading[] readings)
    {
        foreach (var violation in LimitCheck.Of(settings.Network, settings.IsLinear, readings, []))
            yield return violation;
    }

    private double Size(LaneOutage outage)
    {
        double size = 0;
        foreach (int k in outage.Branches)
            size += intact.Result.State.Branch(k + 1).FlowMva / grid.Network.BaseMva;
        foreach (int k in outage.Sources)
            size += grid.Supply.Sources[k].Scheduled.Magnitude;
        return size;
    }

    private ContingencyResult Result(Aftermath aftermath, int lane)
    {
        var (count, readings) = reader.Violations(lane);
        return OutageFlow.Losses(intact, aftermath, dark: []) with
        {
            Status = SolveStatus.Solved,
            SharedFactors = true,
            Iterations = solver.Iterations[lane],
            MaxLoadingPercent = reader.MaxLoadingPercent[lane],
            MinVmPu = reader.MinVmPu[lane],
            MaxVmPu = reader.MaxVmPu[lane],
            Warnings = references.Length == 0 ? [] : Warnings(lane),
            ViolationCount = count,
            Found = count == 0 ? [] : Violations(grid.Settings, readings),
        };
    }

    private ImmutableArray<string> Warnings(int lane) =>
    [
        .. references
            .Select(k => ReactiveLimitLoop.ReferenceWarning(grid.Network, grid.Supply.Holders[k].Plant, solver.Supply.Output(k, lane)))
            .OfType<string>().Except(intact.Result.State.Warnings),
    ];
}
