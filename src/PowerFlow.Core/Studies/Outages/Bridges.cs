using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>The branches whose loss splits an island, and what lies behind each, from one depth-first search (Tarjan).</summary>
internal sealed class Bridges
{
    // The buses in the order of the search. Those behind a bridge are one run of it.
    private readonly int[] order;
    private readonly Range[] behind;

    public Bridges(Topology topology)
    {
        var links = new Adjacency(topology);
        int buses = topology.BusLive.Length, count = 0;
        (order, behind) = (new int[buses], new Range[topology.BranchLive.Length]);
        int[] place = new int[buses], low = new int[buses], next = new int[buses];
        Array.Fill(place, -1);
        var path = new Stack<(int Bus, int Via)>();
        foreach (var island in topology.Islands.Where(island => island.IsSupplied))
        {
            for (Enter(island.Reference, -1); path.TryPeek(out var top);)
            {
                if (next[top.Bus] == links[top.Bus].Length)
                {
                    Leave();
                    continue;
                }

                var (branch, far) = links[top.Bus][next[top.Bus]++];
                if (place[far] < 0)
                    Enter(far, branch);
                else if (branch != top.Via)
                    low[top.Bus] = Math.Min(low[top.Bus], place[far]);
            }
        }

        void Enter(int bus, int via)
        {
            order[low[bus] = place[bus] = count++] = bus;
            path.Push((bus, via));
        }

        void Leave()
        {
            var (bus, via) = path.Pop();
            if (!path.TryPeek(out var parent))
                return;
            low[parent.Bus] = Math.Min(low[parent.Bus], low[bus]);
            if (low[bus] == place[bus])
                behind[via] = place[bus]..count;
        }
    }

    /// <summary>The positions of the buses that lose their path to the reference with the branch at a position; mostly none.</summary>
    public ReadOnlySpan<int> Behind(int branch) => order.AsSpan(behind[branch]);
}
