using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>Records which nodes are eliminated together and which pivot absorbs which, and lays the result out in postorder.</summary>
internal sealed class EliminationForest
{
    private const int None = -1;

    private readonly int[] _parent;
    private readonly int[] _size;
    private readonly int[] _nextInGroup;
    private readonly List<int> _pivots;

    public EliminationForest(int nodes)
    {
        _parent = new int[nodes];
        _size = new int[nodes];
        _nextInGroup = new int[nodes];
        _pivots = new List<int>(nodes);
        Array.Fill(_parent, None);
        Array.Fill(_size, 1);
        for (int node = 0; node < nodes; node++)
            _nextInGroup[node] = node;
    }

    public void AddPivot(int node) => _pivots.Add(node);

    /// <summary>Joins two groups. Each is a ring, so exchanging two links splices them.</summary>
    public void Merge(int member, int leader)
    {
        (_nextInGroup[member], _nextInGroup[leader]) = (_nextInGroup[leader], _nextInGroup[member]);
        _size[leader] += _size[member];
    }

    public void Absorb(int child, int parent)
    {
        _parent[child] = parent;
        _size[parent] += _size[child];
    }

    /// <summary>Every subtree takes one contiguous range with its root last, which changes no fill and keeps the factors local.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Postorder()
    {
        var order = new int[_parent.Length];
        var freeEnd = new int[_parent.Length];
        int rootsEnd = order.Length;
        for (int step = _pivots.Count - 1; step >= 0; step--)
        {
            int pivot = _pivots[step];
            ref int siblingsEnd = ref _parent[pivot] == None ? ref rootsEnd : ref freeEnd[_parent[pivot]];
            int end = siblingsEnd;
            siblingsEnd -= _size[pivot];
            int member = pivot;
            do
            {
                member = _nextInGroup[member];
                order[--end] = member;
            }
            while (member != pivot);
            freeEnd[pivot] = end;
        }
        return order;
    }
}
