using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>Records which nodes are eliminated together and which pivot absorbs which, and lays the result out in postorder.</summary>
internal sealed class EliminationForest
{
    private const int None = -1;

    private readonly int[] parent;
    private readonly int[] size;
    private readonly int[] nextInGroup;
    private readonly List<int> pivots;

    public EliminationForest(int nodes)
    {
        parent = new int[nodes];
        size = new int[nodes];
        nextInGroup = new int[nodes];
        pivots = new List<int>(nodes);
        Array.Fill(parent, None);
        Array.Fill(size, 1);
        for (int node = 0; node < nodes; node++)
            nextInGroup[node] = node;
    }

    public void AddPivot(int node) => pivots.Add(node);

    /// <summary>Joins two groups. Each is a ring, so exchanging two links splices them.</summary>
    public void Merge(int member, int leader)
    {
        (nextInGroup[member], nextInGroup[leader]) = (nextInGroup[leader], nextInGroup[member]);
        size[leader] += size[member];
    }

    public void Absorb(int child, int parent)
    {
        this.parent[child] = parent;
        size[parent] += size[child];
    }

    /// <summary>Every subtree takes one contiguous range with its root last, which changes no fill and keeps the factors local.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Postorder()
    {
        var order = new int[parent.Length];
        var freeEnd = new int[parent.Length];
        int rootsEnd = order.Length;
        for (int step = pivots.Count - 1; step >= 0; step--)
        {
            int pivot = pivots[step];
            ref int siblingsEnd = ref parent[pivot] == None ? ref rootsEnd : ref freeEnd[parent[pivot]];
            int end = siblingsEnd;
            siblingsEnd -= size[pivot];
            int member = pivot;
            do
            {
                member = nextInGroup[member];
                order[--end] = member;
            }
            while (member != pivot);
            freeEnd[pivot] = end;
        }
        return order;
    }
}
