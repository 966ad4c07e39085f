using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>The order, the fill and the target of every update of a Gaussian elimination.</summary>
/// <remarks>
/// Most nodes of a grid have few neighbours when their turn comes. Their elimination is simply played through on the graph, in sweeps of
/// rising degree, which also puts like steps in a row, so that the processor foresees their loops. The core that is left, where that would
/// be slow and would fill in more, is ordered by <see cref="MinimumDegree"/>.
/// </remarks>
internal sealed class EliminationPlan
{
    private const int LargestSweptDegree = 8;

    // The degree is raised after a sweep that took less than one in this many nodes, so that sweeps take linear time in all.
    private const int LeastYield = 8;

    private readonly EliminationGraph graph;
    private readonly int[] positions;
    private int steps;

    /// <param name="graph">Has every place of the matrix. It is used up.</param>
    /// <param name="lease">Lends the storage.</param>
    /// <param name="mostUpdates">Bounds the plan's memory on a graph that fills in densely.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EliminationPlan(EliminationGraph graph, ArrayLease lease, int mostUpdates = 1 << 25)
    {
        (this.graph, Size, FirstEntry) = (graph, graph.Size, graph.FirstEdge);
        (Pivots, Start) = (lease.Borrow<int>(Size), lease.Borrow<int>(Size + 1));
        (Neighbours, Updates, Start[0]) = (new(lease), new(lease), 0);
        Neighbours.Reserve(graph.Places);
        Updates.Reserve(2 * graph.Places);
        int[] rowPlaces = lease.Borrow<int>(LargestSweptDegree * Size);
        var core = Sweep(lease.Borrow<int>(Size), rowPlaces);

        int[] positions = this.positions = lease.Borrow<int>(graph.Places);
        for (int place = 0; place < FirstEntry; place++)
            positions[place] = place;
        for (int entry = 0; entry < Neighbours.Count; entry++)
            Put(rowPlaces[entry], entry);
        var swept = ..Updates.Count;
        var fill = OrderCore(core, lease);
        ToPositions(Updates.Span[swept]);
        IsComplete = TryAddUpdates(fill, mostUpdates);
    }

    public int Size { get; }

    /// <summary>
    /// Positions below this are the graph's places. Two follow for each of the <see cref="Neighbours"/>: in the pivot's row, then in its
    /// column.
    /// </summary>
    public int FirstEntry { get; }

    /// <summary>The node that is eliminated at each step.</summary>
    public int[] Pivots { get; }

    /// <summary>Where each step's <see cref="Neighbours"/> begin, and one more entry for the end.</summary>
    public int[] Start { get; }

    public LeasedList<int> Neighbours { get; }

    /// <summary>For each step, neighbour and earlier neighbour, the position in the former's row and the latter's column.</summary>
    public LeasedList<int> Updates { get; }

    /// <summary>False if there were too many updates. The plan then only gives the matrix its positions.</summary>
    public bool IsComplete { get; }

    /// <summary>Replaces places of the graph by their positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToPositions(Span<int> places)
    {
        int[] positions = this.positions;
        foreach (ref int place in places)
            place = positions[place];
    }

    private static long Pairs(long count) => count * (count - 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int rowPlace, int entry) =>
        (positions[rowPlace], positions[rowPlace ^ 1]) = (FirstEntry + (2 * entry), FirstEntry + (2 * entry) + 1);

    /// <summary>Returns the nodes that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Sweep(int[] waiting, int[] rowPlaces)
    {
        int count = Size;
        for (int node = 0; node < count; node++)
            waiting[node] = node;
        for (int degree = 1; degree <= LargestSweptDegree;)
        {
            // Chosen without a branch, which could not be foreseen. Some will have gained neighbours by their turn.
            var chosen = Pivots.AsSpan(steps, count);
            int kept = 0, taken = 0, before = count;
            foreach (int node in waiting.AsSpan(0, count))
            {
                int stays = (degree - graph.Degree(node)) >>> 31;
                waiting[kept] = chosen[taken] = node;
                (kept, taken) = (kept + stays, taken + 1 - stays);
            }

            foreach (int node in chosen[..taken])
            {
                if (graph.Degree(node) <= degree)
                    Eliminate(node, rowPlaces);
                else
                    waiting[kept++] = node;
            }

            count = kept;
            degree += before - count <= before / LeastYield ? 1 : 0;
        }

        return waiting.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivot, int[] rowPlaces)
    {
        var places = rowPlaces.AsSpan(Neighbours.Count);
        var neighbours = Neighbours.Extend(graph.Degree(pivot));
        graph.Read(pivot, neighbours, places);
        graph.Remove(pivot, neighbours);
        (Pivots[steps], Start[++steps]) = (pivot, Neighbours.Count);
        if (neighbours.Length > 1)
            graph.FormClique(neighbours, Updates.Extend((int)Pairs(neighbours.Length)));
    }

    /// <summary>Adds the steps of the core. Each lists its neighbours from the last to be eliminated to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FillPattern OrderCore(ReadOnlySpan<int> core, ArrayLease lease)
    {
        int[] indexOf = lease.Borrow<int>(Size), start = new int[core.Length + 1];
        for (int k = 0; k < core.Length; k++)
            (indexOf[core[k]], start[k + 1]) = (k, start[k] + graph.Degree(core[k]));
        int[] neighbours = lease.Borrow<int>(start[^1]), places = lease.Borrow<int>(start[^1]);
        for (int k = 0; k < core.Length; k++)
            graph.Read(core[k], neighbours.AsSpan(start[k]..start[k + 1]), places.AsSpan(start[k]));
        foreach (ref int neighbour in neighbours.AsSpan(0, start[^1]))
            neighbour = indexOf[neighbour];
        int[] order = MinimumDegree.Order(core.Length, start, neighbours, weights: null), entryOf = indexOf;
        var fill = new FillPattern(start, neighbours, order);
        for (int step = 0; step < order.Length; step++)
        {
            int node = order[step];
            for (int p = fill.ColumnStart[step + 1] - 1; p > fill.ColumnStart[step]; p--)
            {
                entryOf[order[fill.Row[p]]] = Neighbours.Count;
                Neighbours.Add(core[order[fill.Row[p]]]);
            }

            for (int p = start[node]; p < start[node + 1]; p++)
            {
                if (fill.StepOf[neighbours[p]] > step)
                    Put(places[p], entryOf[neighbours[p]]);
            }

            (Pivots[steps], Start[++steps]) = (core[node], Neighbours.Count);
        }

        return fill;
    }

    /// <summary>Goes by the rows of the targets, whose positions are then at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddUpdates(FillPattern fill, int mostUpdates)
    {
        int[] first = new int[fill.Columns], positionOf = new int[fill.Columns], start = fill.ColumnStart, row = fill.Row;
        long count = Updates.Count;
        for (int step = 0; step < fill.Columns; step++)
            (first[step], count) = ((int)count, count + Pairs(start[step + 1] - start[step] - 1));
        if (count > mostUpdates)
            return false;
        Updates.Extend((int)count - Updates.Count);
        var updates = Updates.Span;
        for (int step = 0; step < fill.Columns; step++)
        {
            for (int p = start[step + 1] - 1, entry = Start[Size - fill.Columns + step]; p > start[step]; p--, entry++)
                positionOf[row[p]] = FirstEntry + (2 * entry);
            for (int s = fill.RowStart[step]; s < fill.RowStart[step + 1]; s++)
            {
                int source = fill.SourceColumn[s], last = start[source + 1] - 1, earlier = last - fill.SourceEntry[s];
                var targets = updates.Slice(first[source] + (int)Pairs(earlier), earlier);
                for (int k = 0; k < targets.Length; k++)
                    targets[k] = positionOf[row[last - k]];
            }
        }

        return true;
    }
}
