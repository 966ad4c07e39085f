using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>Deals the outages out to the threads.</summary>
internal static class OutageRuns
{
    public static IEnumerable<ContingencyResult> Solve(IntactGrid intact, Outage[] outages, int threads, CancellationToken cancellation) =>
        Batch.Run(outages, (outage, token) => OutageFlow.Summarize(intact, intact.After(outage), token), threads, cancellation);
}
