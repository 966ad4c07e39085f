using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Memory;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>
/// The factors <c>L D U</c> of a matrix of 2 by 2 blocks, with unit diagonals in L and U, laid out to solve for a
/// <see cref="LaneVector"/>. Safe to share between threads.
/// </summary>
internal sealed class LaneFactors
{
    // The factors only steer an iteration, which checks its own result, so they may be rough.
    private const double LargestMultiplier = 1e12;

    // Off their diagonals and negated. The first two are in the order of the elimination, the third in that of the back substitution.
    private readonly BlockTerms lower;
    private readonly BlockTerms upper;
    private readonly BlockTerms backward;
    private readonly Quad[] inverses;

    // For each node, its entries in L and U, and its parent in the elimination tree or -1.
    private readonly (int Start, int End, int Parent)[] nodes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneFactors(EliminationPlan plan, ReadOnlySpan<double> values)
    {
        var neighbours = plan.Neighbours.Span;
        (lower, upper, backward) = (new(neighbours.Length), new(neighbours.Length), new(neighbours.Length));
        (inverses, nodes) = (new Quad[plan.Size], new (int, int, int)[plan.Size]);
        int[] stepOf = new int[plan.Size], next = new int[plan.Size];
        foreach (int neighbour in neighbours)
            next[neighbour]++;
        for (int step = plan.Size - 1, before = 0; step >= 0; step--)
        {
            int pivot = plan.Pivots[step];
            (stepOf[pivot], next[pivot], before) = (step, before, before + next[pivot]);
        }

        for (int step = 0; step < plan.Size; step++)
        {
            int pivot = plan.Pivots[step], parent = -1;
            inverses[pivot] = Vector256.Create(values[(pivot * PairLu.BlockSize)..]);
            for (int p = plan.Start[step]; p < plan.Start[step + 1]; p++)
            {
                int other = neighbours[p], at = (plan.FirstEntry + (2 * p)) * PairLu.BlockSize, back = next[other]++;
                (lower.Places[p], lower.Blocks[p]) = ((other, pivot), Vector256.Create(values[(at + PairLu.BlockSize)..]));
                backward.Places[back] = upper.Places[p] = (pivot, other);
                backward.Blocks[back] = upper.Blocks[p] = -BlockTerms.Product(inverses[pivot], Vector256.Create(values[at..]));
                parent = parent < 0 || stepOf[other] < stepOf[parent] ? other : parent;
            }
            nodes[pivot] = (plan.Start[step], plan.Start[step + 1], parent);
        }
    }

    public int Size => nodes.Length;

    /// <summary>Factors the sum of these blocks. Null if its diagonal blocks will not do as pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LaneFactors? Of(int size, BlockTerms matrix)
    {
        using var lease = new ArrayLease();
        var graph = new EliminationGraph(size, lease);
        int[] places = new int[matrix.Places.Length];
        for (int k = 0; k < places.Length; k++)
            places[k] = graph.Place(matrix.Places[k].Row, matrix.Places[k].Column);
        var plan = new EliminationPlan(graph, lease);
        plan.ToPositions(places);
        var lu = new PairLu(plan, lease, LargestMultiplier);
        lu.Values.Clear();
        for (int k = 0; k < places.Length; k++)
        {
            var block = lu.Values[(places[k] * PairLu.BlockSize)..];
            (Vector256.Create<double>(block) + matrix.Blocks[k]).CopyTo(block);
        }
        return lu.Solve(new double[2 * size]) ? new LaneFactors(plan, lu.Values) : null;
    }

    /// <summary>The first half of a solve: divides by L and D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(LaneVector x)
    {
        lower.AddProduct(x, x);
        var entries = x.Nodes;
        for (int node = 0; node < entries.Length; node++)
        {
            ref var entry = ref entries[node];
            BlockTerms.Multiply(ref inverses[node], entry.First, entry.Second, out entry.First, out entry.Second);
        }
    }

    /// <summary>The second half: divides by U.</summary>
    public void Backward(LaneVector x) => backward.AddProduct(x, x);

    /// <summary>
    /// Appends a node's column of the inverse of <c>L D</c> and its row of the inverse of U. Both are zero but on the way from the node to
    /// the root of the elimination tree.
    /// </summary>
    /// <param name="start">The node.</param>
    /// <param name="path">Takes the nodes on that way, with the two blocks of each.</param>
    /// <param name="work">A zero for each node, before and after.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(int start, List<(int Node, Quad Column, Quad Row)> path, (Quad Column, Quad Row)[] work)
    {
        var (places, below, above) = (lower.Places, lower.Blocks, upper.Blocks);
        work[start].Column = work[start].Row = Vector256.Create(1.0, 0, 0, 1);
        for (int node = start; node >= 0; node = nodes[node].Parent)
        {
            Quad column = work[node].Column, row = work[node].Row;
            work[node] = default;
            path.Add((node, BlockTerms.Product(inverses[node], column), row));
            for (int p = nodes[node].Start, end = nodes[node].End; p < end; p++)
            {
                ref var later = ref work[places[p].Row];
                later.Column += BlockTerms.Product(below[p], column);
                later.Row += BlockTerms.Product(row, above[p]);
            }
        }
    }
}
