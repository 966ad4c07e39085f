using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>The live branches at each bus, with their far ends, all by 0-based position.</summary>
internal sealed class Adjacency
{
    private readonly int[] start;
    private readonly (int Branch, int Far)[] links;

    public Adjacency(Topology topology)
    {
        int[] live = [.. Enumerable.Range(0, topology.BranchLive.Length).Where(k => topology.BranchLive[k])];
        start = new int[topology.BusLive.Length + 1];
        foreach (int k in live)
        {
            start[topology.BranchFrom[k]]++;
            start[topology.BranchTo[k]]++;
        }

        for (int bus = 1; bus < start.Length; bus++)
            start[bus] += start[bus - 1];
        links = new (int, int)[start[^1]];
        foreach (int k in live)
        {
            links[--start[topology.BranchFrom[k]]] = (k, topology.BranchTo[k]);
            links[--start[topology.BranchTo[k]]] = (k, topology.BranchFrom[k]);
        }
    }

    public ReadOnlySpan<(int Branch, int Far)> this[int bus] => links.AsSpan(start[bus]..start[bus + 1]);
}
