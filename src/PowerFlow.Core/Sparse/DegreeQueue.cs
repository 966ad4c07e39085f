using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>Nodes in one linked list per degree. Of equal degrees, the node added last comes out first.</summary>
internal sealed class DegreeQueue
{
    private const int None = -1;

    private readonly int[] _head;
    private readonly (int Next, int Previous)[] _links;
    private int _smallest;

    public DegreeQueue(int nodes, int largestDegree)
    {
        _head = new int[largestDegree + 1];
        _links = new (int, int)[nodes];
        Array.Fill(_head, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int degree)
    {
        int next = _head[degree];
        _links[node] = (next, None);
        if (next != None)
            _links[next].Previous = node;
        _head[degree] = node;
        _smallest = Math.Min(_smallest, degree);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node, int degree)
    {
        var (next, previous) = _links[node];
        if (next != None)
            _links[next].Previous = previous;
        if (previous != None)
            _links[previous].Next = next;
        else
            _head[degree] = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeSmallest()
    {
        while (_head[_smallest] == None)
            _smallest++;
        int node = _head[_smallest];
        Remove(node, _smallest);
        return node;
    }
}
