using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// An order for graphs made of parts that light nodes join, as copies of a model are joined by limits on single variables. Minimum degree
/// takes such nodes first, which ties the heavy nodes of different parts together. Here they wait until the parts are eliminated.
/// </summary>
internal static class SeparatorOrdering
{
    // Copies are about equal. Beside parts this many times smaller, such as offshore grids, a second ordering is only time lost.
    private const int Dominance = 4;

    /// <summary>Returns the node to eliminate at each step, or null if one part dwarfs any other.</summary>
    public static int[]? Order(RowPattern graph, int[] weights)
    {
        if (FindParts(graph, weights) is not { } partOf)
            return null;
        bool[] waits = CoverCrossings(graph, partOf);
        var start = new int[weights.Length + 1];
        var inner = new List<int>(graph.Count);
        for (int node = 0; node < weights.Length; start[++node] = inner.Count)
        {
            foreach (int neighbour in graph.Row(node))
            {
                if (!waits[node] && !waits[neighbour])
                    inner.Add(neighbour);
            }
        }

        int[] first = Array.FindAll(MinimumDegree.Order(weights.Length, start, [.. inner], weights), node => !waits[node]);
        var stepOf = new int[weights.Length];
        for (int step = 0; step < first.Length; step++)
            stepOf[first[step]] = step;
        return [.. first, .. Enumerable.Range(0, weights.Length).Where(node => waits[node]).OrderBy(Turn)];

        // After the last part that it touches, and beside the nodes that hang on the same subtree, so that they share blocks.
        (int LastPart, int Step) Turn(int node)
        {
            (int LastPart, int Step) turn = (partOf[node], 0);
            foreach (int neighbour in graph.Row(node))
                turn = (Math.Max(turn.LastPart, partOf[neighbour]),
                    partOf[neighbour] == partOf[node] ? Math.Max(turn.Step, stepOf[neighbour]) : turn.Step);
            return turn;
        }
    }

    // The parts are the connected sets of heaviest nodes. Every other node goes with the nearest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? FindParts(RowPattern graph, int[] weights)
    {
        int[] partOf = new int[weights.Length], queue = new int[weights.Length];
        int heaviest = weights.Length == 0 ? 0 : weights.Max(), parts = 0, end = 0, largest = 0, second = 0;
        for (int seed = 0; seed < weights.Length; seed++)
        {
            if (weights[seed] < heaviest || partOf[seed] > 0)
                continue;
            int begin = end;
            partOf[queue[end++] = seed] = ++parts;
            Spread(begin, heaviest);
            (largest, second) = (Math.Max(largest, end - begin), Math.Max(second, Math.Min(largest, end - begin)));
        }

        if (Dominance * second <= largest)
            return null;
        Spread(0, 0);
        return partOf;

        void Spread(int next, int leastWeight)
        {
            for (; next < end; next++)
            {
                foreach (int neighbour in graph.Row(queue[next]))
                {
                    if (partOf[neighbour] == 0 && weights[neighbour] >= leastWeight)
                        partOf[queue[end++] = neighbour] = partOf[queue[next]];
                }
            }
        }
    }

    // Of each edge between two parts one end has to wait: the one with more edges, which is likely to cover others too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] CoverCrossings(RowPattern graph, int[] partOf)
    {
        var waits = new bool[partOf.Length];
        for (int node = 0; node < waits.Length; node++)
        {
            foreach (int neighbour in graph.Row(node))
            {
                if (partOf[neighbour] != partOf[node] && !waits[node] && !waits[neighbour])
                    waits[graph.Row(node).Length > graph.Row(neighbour).Length ? node : neighbour] = true;
            }
        }

        return waits;
    }
}
