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

    private readonly Node[] nodes;
    private readonly int[] links;
    private readonly int[] hashHead;
    private readonly long[] seen;
    private readonly DegreeQueue queue;
    private readonly EliminationForest forest;
    private readonly List<int> denseNodes = [];
    private int[] members;
    private int membersEnd;
    private int remainingWeight;
    private long comparison;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QuotientGraph(int n, int[] start, int[] neighbours, int[]? weights)
    {
        nodes = new Node[n];
        links = new int[start[n]];
        members = new int[2 * n];
        seen = new long[n];
        hashHead = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(n, 1, 4096))];
        forest = new EliminationForest(n);
        Array.Fill(hashHead, None);

        // A node that touches much of the graph would be scanned at nearly every step, and would come last anyway.
        int denseDegree = Math.Max(32, (int)(10 * Math.Sqrt(n)));
        for (int i = 0; i < n; i++)
        {
            nodes[i].Visitor = None;
            if (start[i + 1] - start[i] > denseDegree && CountDistinct(neighbours.AsSpan(start[i]..start[i + 1])) > denseDegree)
                denseNodes.Add(i);
            else
                remainingWeight += nodes[i].Weight = weights?[i] ?? 1;
        }

        queue = new DegreeQueue(n, remainingWeight);
        for (int i = 0, end = 0; i < n; i++)
        {
            ref Node node = ref nodes[i];
            if (node.Weight == 0)
                continue;
            node.First = end;
            seen[i] = ++comparison;
            foreach (int j in neighbours.AsSpan(start[i]..start[i + 1]))
            {
                if (seen[j] == comparison || nodes[j].Weight == 0)
                    continue;
                seen[j] = comparison;
                links[end++] = j;
                node.Degree += nodes[j].Weight;
            }
            node.Length = end - node.First;
            queue.Add(i, node.Degree);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] EliminateAll()
    {
        while (remainingWeight > 0)
        {
            int pivot = queue.TakeSmallest();
            forest.AddPivot(pivot);
            Span<int> clique = FormElement(pivot);
            MeasureOverlaps(pivot, clique);
            foreach (int variable in clique)
                UpdateVariable(pivot, variable);
            MergeTwins(clique);
            Requeue(pivot, clique);
        }
        foreach (int node in denseNodes)
            forest.AddPivot(node);
        return forest.Postorder();
    }

    private int CountDistinct(ReadOnlySpan<int> nodes)
    {
        int count = 0;
        comparison++;
        foreach (int node in nodes)
        {
            count += seen[node] == comparison ? 0 : 1;
            seen[node] = comparison;
        }
        return count;
    }

    /// <summary>Gathers the pivot's neighbours, direct or through its elements, which the new element absorbs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> FormElement(int pivot)
    {
        ref Node node = ref nodes[pivot];
        remainingWeight -= node.Weight;
        node.Weight = 0;

        // The degree bounds the size of the clique from above.
        if (membersEnd + node.Degree > members.Length)
            MakeRoom(node.Degree);
        int first = membersEnd;
        foreach (int element in links.AsSpan(node.First, node.Elements))
        {
            if (!nodes[element].IsElement)
                continue;
            Gather(pivot, members.AsSpan(nodes[element].First, nodes[element].Length));
            Absorb(element, pivot);
        }
        Gather(pivot, links.AsSpan(node.First + node.Elements, node.Length - node.Elements));
        node.First = first;
        return members.AsSpan(first, membersEnd - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int pivot, ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            ref Node node = ref nodes[variable];
            if (node.Weight == 0 || node.Visitor == pivot)
                continue;
            node.Visitor = pivot;
            members[membersEnd++] = variable;
            queue.Remove(variable, node.Degree);
        }
    }

    private void Absorb(int element, int pivot)
    {
        nodes[element].IsElement = false;
        forest.Absorb(element, pivot);
    }

    /// <summary>Copies the elements that still exist into a store with at least as much room again.</summary>
    private void MakeRoom(int needed)
    {
        foreach (ref Node node in nodes.AsSpan())
            needed += node.IsElement ? node.Length : 0;
        var members = new int[Math.Max(this.members.Length, 2 * needed)];
        membersEnd = 0;
        foreach (ref Node node in nodes.AsSpan())
        {
            if (!node.IsElement)
                continue;
            Array.Copy(this.members, node.First, members, membersEnd, node.Length);
            node.First = membersEnd;
            membersEnd += node.Length;
        }
        this.members = members;
    }

    /// <summary>Finds, for every element that touches the clique, the weight of its variables outside the clique.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureOverlaps(int pivot, ReadOnlySpan<int> clique)
    {
        Node[] nodes = this.nodes;
        foreach (int variable in clique)
        {
            ref Node node = ref nodes[variable];
            foreach (int index in links.AsSpan(node.First, node.Elements))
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
        Node[] nodes = this.nodes;
        ref Node node = ref nodes[variable];
        Span<int> links = this.links.AsSpan(node.First, node.Length);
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
            remainingWeight -= node.Weight;
            node.Weight = 0;
            forest.Merge(variable, pivot);
            return;
        }

        // There is room for the new element, because the link that led to the pivot has just been dropped.
        links[kept] = links[elements];
        links[elements] = pivot;
        node.Elements = elements + 1;
        node.Length = kept + 1;
        node.Degree = (int)Math.Min(node.Degree, outside);
        node.Hash = hash;
        ref int head = ref hashHead[hash & (hashHead.Length - 1)];
        node.NextInBucket = head;
        head = variable;
    }

    /// <summary>Variables with the same links stay alike until they are eliminated, so one of them can stand for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        Node[] nodes = this.nodes;
        foreach (int variable in clique)
        {
            ref int head = ref hashHead[nodes[variable].Hash & (hashHead.Length - 1)];
            for (int leader = head; leader != None; leader = nodes[leader].NextInBucket)
            {
                for (int other = nodes[leader].NextInBucket; other != None && nodes[leader].Weight > 0; other = nodes[other].NextInBucket)
                {
                    if (nodes[other].Weight == 0 || nodes[other].Hash != nodes[leader].Hash || !HaveSameLinks(nodes[leader], nodes[other]))
                        continue;
                    nodes[leader].Weight += nodes[other].Weight;
                    nodes[other].Weight = 0;
                    forest.Merge(other, leader);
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
        comparison++;
        foreach (int link in links.AsSpan(first.First, first.Length))
            seen[link] = comparison;
        foreach (int link in links.AsSpan(second.First, second.Length))
        {
            if (seen[link] != comparison)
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
            if (nodes[variable].Weight == 0)
                continue;
            weight += nodes[variable].Weight;
            clique[kept++] = variable;
        }
        foreach (int variable in clique[..kept])
        {
            ref Node node = ref nodes[variable];
            node.Degree = Math.Min(node.Degree + weight, remainingWeight) - node.Weight;
            queue.Add(variable, node.Degree);
        }
        ref Node element = ref nodes[pivot];
        element.IsElement = true;
        element.Length = kept;
        element.Degree = weight;
        membersEnd = element.First + kept;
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
