using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Studies.Batches;

/// <summary>
/// Lets a worker's cold solves run in the arrays of the one before. They share memory only, and nothing that was computed in it. As
/// garbage those arrays would bring on full collections, which stop every thread.
/// </summary>
internal sealed class WorkerMemory
{
    // A solve that needs more lasts so long that collections hardly count, and keeping its arrays would only raise the peak.
    private const long MostBytes = 32 << 20;

    [ThreadStatic]
    private static WorkerMemory? current;

    private (int Buses, int Branches) lastSize;
    private ArrayStock? stock;

    /// <summary>Offers this memory to the solves of one item.</summary>
    public TResult Offer<TResult>(Func<TResult> work)
    {
        (var outer, current) = (current, this);
        try
        {
            return work();
        }
        finally
        {
            current = outer;
        }
    }

    /// <summary>Runs a solve whose arrays end with it, on a lease if this thread is a worker and has just solved a like network.</summary>
    public static OpfResult Lend(Network network, Func<ArrayLease?, OpfResult> solve)
    {
        if (current is not { } memory)
            return solve(null);

        // A solve that one of its callbacks starts must not find the memory on offer.
        current = null;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            using var lease = memory.LeaseFor(network);
            return solve(lease);
        }
        finally
        {
            if (GC.GetAllocatedBytesForCurrentThread() - allocated > MostBytes)
                (memory.stock, memory.lastSize) = (null, default);
            current = memory;
        }
    }

    // Among unrelated networks nothing would fit, and keeping the arrays would only make them dearer to collect.
    private ArrayLease? LeaseFor(Network network)
    {
        var size = (network.Buses.Length, network.Branches.Length);
        (stock, lastSize) = (size == lastSize ? stock ?? new(MostBytes) : null, size);
        return stock is null ? null : new(stock);
    }
}
