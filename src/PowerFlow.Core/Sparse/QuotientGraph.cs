using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// The graph of a symmetric elimination in progress. An eliminated node becomes an <em>element</em>: the list of the variables that its
/// elimination joined into a clique. A variable lists its elements, then the variables to which no element joins it yet.
/// The graph therefore never grows, however much fill it stands for.
/// </summary>
internal sealed class QuotientGraph
{
    private const int None = -1;

    private readonly Node[] _nodes;
    private readonly int[] _links;
    private readonly int[] _hashHead;
    private readonly long[] _seen;
    private readonly DegreeQueue _queue;
    private readonly EliminationForest _forest;
    private readonly List<int> _denseNodes = [];
    private int[] _members;
    private int _membersEnd;
    private int _remainingWeight;
    private long _comparison;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QuotientGraph(int n, int[] start, int[] neighbours, int[]? weights)
    {
        _nodes = new Node[n];
        _links = new int[start[n]];
        _members = new int[2 * n];
        _seen = new long[n];
        _hashHead = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(n, 1, 4096))];
        _forest = new EliminationForest(n);
        Array.Fill(_hashHead, None);

        // A node that touches much of the graph would be scanned at nearly every step, and would come last anyway.
        int denseDegree = Math.Max(32, (int)(10 * Math.Sqrt(n)));
        for (int i = 0; i < n; i++)
        {
            _nodes[i].Visitor = None;
            if (start[i + 1] - start[i] > denseDegree && CountDistinct(neighbours.AsSpan(start[i]..start[i + 1])) > denseDegree)
                _denseNodes.Add(i);
            else
                _remainingWeight += _nodes[i].Weight = weights?[i] ?? 1;
        }

        _queue = new DegreeQueue(n, _remainingWeight);
        for (int i = 0, end = 0; i < n; i++)
        {
            ref Node node = ref _nodes[i];
            if (node.Weight == 0)
                continue;
            node.First = end;
            _seen[i] = ++_comparison;
            foreach (int j in neighbours.AsSpan(start[i]..start[i + 1]))
            {
                if (_seen[j] == _comparison || _nodes[j].Weight == 0)
                    continue;
                _seen[j] = _comparison;
                _links[end++] = j;
                node.Degree += _nodes[j].Weight;
            }
            node.Length = end - node.First;
            _queue.Add(i, node.Degree);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] EliminateAll()
    {
        while (_remainingWeight > 0)
        {
            int pivot = _queue.TakeSmallest();
            _forest.AddPivot(pivot);
            Span<int> clique = FormElement(pivot);
            MeasureOverlaps(pivot, clique);
            foreach (int variable in clique)
                UpdateVariable(pivot, variable);
            MergeTwins(clique);
            Requeue(pivot, clique);
        }
        foreach (int node in _denseNodes)
            _forest.AddPivot(node);
        return _forest.Postorder();
    }

    private int CountDistinct(ReadOnlySpan<int> nodes)
    {
        int count = 0;
        _comparison++;
        foreach (int node in nodes)
        {
            count += _seen[node] == _comparison ? 0 : 1;
            _seen[node] = _comparison;
        }
        return count;
    }

    /// <summary>Gathers the pivot's neighbours, direct or through its elements, which the new element absorbs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> FormElement(int pivot)
    {
        ref Node node = ref _nodes[pivot];
        _remainingWeight -= node.Weight;
        node.Weight = 0;

        // The degree bounds the size of the clique from above.
        if (_membersEnd + node.Degree > _members.Length)
            MakeRoom(node.Degree);
        int first = _membersEnd;
        foreach (int element in _links.AsSpan(node.First, node.Elements))
        {
            if (!_nodes[element].IsElement)
                continue;
            Gather(pivot, _members.AsSpan(_nodes[element].First, _nodes[element].Length));
            Absorb(element, pivot);
        }
        Gather(pivot, _links.AsSpan(node.First + node.Elements, node.Length - node.Elements));
        node.First = first;
        return _members.AsSpan(first, _membersEnd - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int pivot, ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            ref Node node = ref _nodes[variable];
            if (node.Weight == 0 || node.Visitor == pivot)
                continue;
            node.Visitor = pivot;
            _members[_membersEnd++] = variable;
            _queue.Remove(variable, node.Degree);
        }
    }

    private void Absorb(int element, int pivot)
    {
        _nodes[element].IsElement = false;
        _forest.Absorb(element, pivot);
    }

    /// <summary>Copies the elements that still exist into a store with at least as much room again.</summary>
    private void MakeRoom(int needed)
    {
        foreach (ref Node node in _nodes.AsSpan())
            needed += node.IsElement ? node.Length : 0;
        var members = new int[Math.Max(_members.Length, 2 * needed)];
        _membersEnd = 0;
        foreach (ref Node node in _nodes.AsSpan())
        {
            if (!node.IsElement)
                continue;
            Array.Copy(_members, node.First, members, _membersEnd, node.Length);
            node.First = _membersEnd;
            _membersEnd += node.Length;
        }
        _members = members;
    }

    /// <summary>Finds, for every element that touches the clique, the weight of its variables outside the clique.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureOverlaps(int pivot, ReadOnlySpan<int> clique)
    {
        Node[] nodes = _nodes;
        foreach (int variable in clique)
        {
            ref Node node = ref nodes[variable];
            foreach (int index in _links.AsSpan(node.First, node.Elements))
            {
                ref Node element = ref nodes[index];
                element.Outside = (element.Visitor == pivot ? element.Outside : element.Degree) - node.Weight;
                element.Visitor = pivot;
            }
        }
    }

    /// <summary>Drops the links that the new element covers, and bounds the weight of the neighbours outside the clique.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateVariable(int pivot, int variable)
    {
        Node[] nodes = _nodes;
        ref Node node = ref nodes[variable];
        Span<int> links = _links.AsSpan(node.First, node.Length);
        long outside = 0;
        int kept = 0, hash = 0;
        foreach (int index in links[..node.Elements])
        {
            ref Node element = ref nodes[index];
            if (!element.IsElement)
                continue;
            if (element.Outside == 0)
            {
                Absorb(index, pivot);
                continue;
            }
            outside += element.Outside;
            hash += index;
            links[kept++] = index;
        }
        int elements = kept;
        foreach (int index in links[node.Elements..])
        {
            ref Node neighbour = ref nodes[index];
            if (neighbour.Weight == 0 || neighbour.Visitor == pivot)
                continue;
            outside += neighbour.Weight;
            hash += index;
            links[kept++] = index;
        }

        if (kept == 0)
        {
            // Mass elimination: with no neighbour outside the clique, the variable follows the pivot without any fill.
            _remainingWeight -= node.Weight;
            node.Weight = 0;
            _forest.Merge(variable, pivot);
            return;
        }

        // There is room for the new element, because the link that led to the pivot has just been dropped.
        links[kept] = links[elements];
        links[elements] = pivot;
        node.Elements = elements + 1;
        node.Length = kept + 1;
        node.Degree = (int)Math.Min(node.Degree, outside);
        node.Hash = hash;
        ref int head = ref _hashHead[hash & (_hashHead.Length - 1)];
        node.NextInBucket = head;
        head = variable;
    }

    /// <summary>Variables with the same links stay alike until they are eliminated, so one of them can stand for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        Node[] nodes = _nodes;
        foreach (int variable in clique)
        {
            ref int head = ref _hashHead[nodes[variable].Hash & (_hashHead.Length - 1)];
            for (int leader = head; leader != None; leader = nodes[leader].NextInBucket)
            {
                for (int other = nodes[leader].NextInBucket; other != None && nodes[leader].Weight > 0; other = nodes[other].NextInBucket)
                {
                    if (nodes[other].Weight == 0 || nodes[other].Hash != nodes[leader].Hash || !HaveSameLinks(nodes[leader], nodes[other]))
                        continue;
                    nodes[leader].Weight += nodes[other].Weight;
                    nodes[other].Weight = 0;
                    _forest.Merge(other, leader);
                }
            }
            head = None;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HaveSameLinks(in Node first, in Node second)
    {
        if (first.Length != second.Length)
            return false;
        _comparison++;
        foreach (int link in _links.AsSpan(first.First, first.Length))
            _seen[link] = _comparison;
        foreach (int link in _links.AsSpan(second.First, second.Length))
        {
            if (_seen[link] != _comparison)
                return false;
        }
        return true;
    }

    /// <summary>Completes the new element, and queues its variables at their new degrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Requeue(int pivot, Span<int> clique)
    {
        int weight = 0, kept = 0;
        foreach (int variable in clique)
        {
            if (_nodes[variable].Weight == 0)
                continue;
            weight += _nodes[variable].Weight;
            clique[kept++] = variable;
        }
        foreach (int variable in clique[..kept])
        {
            ref Node node = ref _nodes[variable];
            node.Degree = Math.Min(node.Degree + weight, _remainingWeight) - node.Weight;
            _queue.Add(variable, node.Degree);
        }
        ref Node element = ref _nodes[pivot];
        element.IsElement = true;
        element.Length = kept;
        element.Degree = weight;
        _membersEnd = element.First + kept;
    }

    private struct Node
    {
        /// <summary>Where the node's list lies: among the links for a variable, among the members for an element.</summary>
        public int First, Length;

        /// <summary>How many of a variable's links, the leading ones, are elements.</summary>
        public int Elements;

        /// <summary>The unknowns that a variable stands for; zero once it is merged or eliminated.</summary>
        public int Weight;

        /// <summary>A bound on the weight of a variable's neighbours, or the weight of an element's variables.</summary>
        public int Degree;

        /// <summary>The last pivot that reached this node, and for an element its weight outside that pivot's clique.</summary>
        public int Visitor, Outside;

        public int Hash, NextInBucket;

        /// <summary>True from the node's elimination until a later element absorbs it.</summary>
        public bool IsElement;
    }
}
