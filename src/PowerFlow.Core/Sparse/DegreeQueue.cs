using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>Nodes in one linked list per degree. Of equal degrees, the node added last comes out first.</summary>
internal sealed class DegreeQueue
{
    private const int None = -1;

    private readonly int[] head;
    private readonly (int Next, int Previous)[] links;
    private int smallest;

    public DegreeQueue(int nodes, int largestDegree)
    {
        head = new int[largestDegree + 1];
        links = new (int, int)[nodes];
        Array.Fill(head, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int degree)
    {
        int next = head[degree];
        links[node] = (next, None);
        if (next != None)
            links[next].Previous = node;
        head[degree] = node;
        smallest = Math.Min(smallest, degree);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node, int degree)
    {
        var (next, previous) = links[node];
        if (next != None)
            links[next].Previous = previous;
        if (previous != None)
            links[previous].Next = next;
        else
            head[degree] = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeSmallest()
    {
        while (head[smallest] == None)
            smallest++;
        int node = head[smallest];
        Remove(node, smallest);
        return node;
    }
}
