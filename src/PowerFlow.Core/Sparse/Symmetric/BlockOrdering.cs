using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Places the unknowns of a symmetric matrix in blocks of four, in an order of little fill. The caller's groups stay whole.
/// Groups are ordered by minimum degree, or by separators if that is less work. Small ones that are siblings, or child and parent, in the
/// elimination tree then share a block, which fills nothing beyond their parent's clique and packs dense trailing parts without gaps.
/// </summary>
internal static class BlockOrdering
{
    public const int Width = 4;

    /// <summary>Returns each unknown's position: its block times <see cref="Width"/>, plus its lane.</summary>
    /// <param name="pattern">One triangle of the matrix.</param>
    /// <param name="groupOf">Each unknown's group, numbered from zero without gaps; no group has more than four members.</param>
    /// <param name="leading">Unknowns whose groups go before their neighbours, which would have no pivots until then.</param>
    public static int[] Place(RowPattern pattern, int[] groupOf, IReadOnlyList<int>? leading = null)
    {
        int groups = groupOf.Length == 0 ? 0 : groupOf.Max() + 1;
        var sizes = new int[groups];
        foreach (int group in groupOf)
            sizes[group]++;
        var graph = pattern.Quotient(groupOf, groups);
        int[] order = MinimumDegree.Order(groups, graph.Start, graph.Column, sizes);
        int[] parent = FindParents(graph, order);
        if (SeparatorOrdering.Order(graph, sizes) is { } rival)
        {
            int[] rivalParent = FindParents(graph, rival);
            double work = CountWork(graph, sizes, order, parent, double.PositiveInfinity);
            if (CountWork(graph, sizes, rival, rivalParent, work) < work)
                (order, parent) = (rival, rivalParent);
        }

        if (leading is { Count: > 0 })
        {
            order = Advance(graph, order, leading.Select(unknown => groupOf[unknown]));
            parent = FindParents(graph, order);
        }

        var next = new int[groups];
        int position = 0, previous = -1;
        foreach (int group in order)
        {
            bool related = previous >= 0 && (parent[previous] == group || parent[previous] == parent[group]);
            if (!related || (position % Width) + sizes[group] > Width)
                position = (position + Width - 1) / Width * Width;
            next[group] = position;
            position += sizes[group];
            previous = group;
        }

        return Array.ConvertAll(groupOf, group => next[group]++);
    }

    /// <summary>Moves each of some groups to just before the first of its neighbours, if it is not earlier.</summary>
    private static int[] Advance(RowPattern graph, int[] order, IEnumerable<int> leading)
    {
        bool[] leads = new bool[order.Length], isPlaced = new bool[order.Length];
        foreach (int group in leading)
            leads[group] = true;
        List<int> advanced = new(order.Length);
        foreach (int group in order)
        {
            foreach (int neighbour in leads[group] ? [] : graph.Row(group))
            {
                if (leads[neighbour])
                    Add(neighbour);
            }

            Add(group);
        }

        return [.. advanced];

        void Add(int group)
        {
            if (!isPlaced[group])
                advanced.Add(group);
            isPlaced[group] = true;
        }
    }

    /// <summary>The elimination tree, by Liu's algorithm with path compression; -1 marks a root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindParents(RowPattern graph, int[] order)
    {
        const int NotEliminated = -2;
        int[] parent = new int[order.Length], ancestor = new int[order.Length];
        Array.Fill(ancestor, NotEliminated);
        foreach (int node in order)
        {
            parent[node] = ancestor[node] = -1;
            foreach (int neighbour in graph.Row(node))
            {
                for (int k = neighbour, above; k >= 0 && k != node && ancestor[k] != NotEliminated; k = above)
                {
                    (above, ancestor[k]) = (ancestor[k], node);
                    if (above < 0)
                        parent[k] = node;
                }
            }
        }

        return parent;
    }

    // The multiplications of a factorisation, or the first count above the limit. Each row fills along paths up the elimination tree.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double CountWork(RowPattern graph, int[] sizes, int[] order, int[] parent, double limit)
    {
        int[] visitedAt = new int[order.Length], height = new int[order.Length];
        double work = 0;
        for (int step = 1; step <= order.Length && work <= limit; step++)
        {
            int node = order[step - 1];
            visitedAt[node] = step;
            foreach (int neighbour in graph.Row(node))
            {
                for (int k = neighbour; visitedAt[k] > 0 && visitedAt[k] < step; k = parent[k])
                {
                    visitedAt[k] = step;
                    work += (double)sizes[k] * sizes[node] * (height[k] += sizes[node]);
                }
            }
        }

        return work;
    }
}
