namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>Deals the outages out to the threads.</summary>
internal static class OutageRuns
{
    // Enough to find outages of like size for the lanes of one pass. It is fixed, so that results do not depend on the threads.
    private const int RunLength = 64;

    public static IEnumerable<ContingencyResult> Solve(IntactGrid intact, Outage[] outages, int threads, CancellationToken cancellation)
    {
        if (intact.Shared is not { } grid)
            return Batch.Run(outages, (outage, token) => OutageFlow.Summarize(intact, intact.After(outage), token), threads, cancellation);

        var runs = Batch.RunWithWorkers(
            outages.Chunk(RunLength), () => new LaneRunner(intact, grid), (lanes, run, token) => lanes.Solve(run, token),
            threads, cancellation);
        return runs.SelectMany(run => run);
    }
}
