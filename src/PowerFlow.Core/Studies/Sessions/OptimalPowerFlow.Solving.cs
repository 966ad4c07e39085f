namespace PowerFlow.Core;

public sealed partial class OptimalPowerFlow
{
    // Runs of a fixed length, each started cold, make every start independent of the number of threads.
    private const int NetworksPerRun = 24;

    /// <summary>Finds the least-cost dispatch, from a cold start. An infeasible study gives a result with a diagnosis.</summary>
    /// <exception cref="InputException">
    /// The network cannot be optimised, as without costs, or an outage names no element in service.
    /// </exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public OpfResult Solve(CancellationToken cancellationToken = default) => CreateSession().Solve(cancellationToken);

    /// <summary>Opens a session, which solves this study again and again with changed data, each time from the last solution.</summary>
    public OpfSession CreateSession() => new(this);

    /// <summary>Solves this study for each of many networks, in parallel, and streams the results in the order given.</summary>
    /// <remarks>
    /// Memory does not grow with the number of networks. Each solve starts from its predecessor's solution, in runs of 24, so put
    /// similar networks side by side. For a few unrelated ones <see cref="Batch.Run"/> shares the work better.
    /// </remarks>
    /// <exception cref="InputException">A network cannot be optimised. It is thrown at that network's place.</exception>
    public IEnumerable<OpfResult> SolveEach(IEnumerable<Network> networks, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(networks);
        var items = networks.Select((network, index) => (network, index % NetworksPerRun == 0));
        return Batch.Stream(items, WithThreads(1).CreateSession, SolveOne, Threads, NetworksPerRun, cancellationToken);

        static OpfResult SolveOne(OpfSession session, (Network Network, bool BeginsRun) item, CancellationToken token) =>
            (item.BeginsRun ? session.StartFrom(null) : session).Resolve(item.Network, token);
    }
}
