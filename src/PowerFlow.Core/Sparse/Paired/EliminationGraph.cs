using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>
/// An undirected graph that numbers the places of a matrix as they are first asked for: node i is diagonal place i, and an edge is two
/// places that differ in their last bit, one for each direction. Finding an edge takes the same time whatever the degrees of its ends.
/// </summary>
internal sealed class EliminationGraph
{
    private const int None = -1;

    private readonly ArrayLease lease;
    private readonly Node[] nodes;
    private Link[] links = [];
    private int[] table = [];
    private int capacity;
    private int shift;

    /// <param name="size">The number of nodes.</param>
    /// <param name="lease">Lends the storage.</param>
    public EliminationGraph(int size, ArrayLease lease)
    {
        (Size, this.lease, nodes) = (size, lease, lease.Borrow<Node>(size));
        nodes.AsSpan(0, size).Clear();
        Places = FirstEdge = (size + 2) & ~1;
        Resize(6 * FirstEdge);
    }

    /// <summary>The number of nodes, which is also a place that is no part of the matrix.</summary>
    public int Size { get; }

    /// <summary>The first place off the diagonal; an even number.</summary>
    public int FirstEdge { get; }

    public int Places { get; private set; }

    /// <summary>The number of neighbours that have not been removed.</summary>
    public int Degree(int node) => nodes[node].Degree;

    /// <summary>The place at a row and a column, which are joined if they were not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int row, int column)
    {
        if (row == column)
            return row;
        int slot = Hash(row, column), edge;
        for (; (edge = table[slot]) != None; slot = (slot + 1) & (int)(uint.MaxValue >> shift))
        {
            int place = edge + (links[edge].Column == row ? 1 : 0);
            if (links[place].Column == column && links[place ^ 1].Column == row)
                return place;
        }

        return Join(row, column, slot);
    }

    /// <summary>Gives the <see cref="Place"/> of every member with every earlier one, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FormClique(ReadOnlySpan<int> members, Span<int> places)
    {
        for (int row = 1, next = 0; row < members.Length; row++)
        {
            int member = members[row];
            foreach (int earlier in members[..row])
                places[next++] = Place(member, earlier);
        }
    }

    /// <summary>Gives for each place the one with row and column exchanged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transpose(ReadOnlySpan<int> places, Span<int> transposed)
    {
        for (int k = 0, firstEdge = FirstEdge; k < places.Length; k++)
            transposed[k] = places[k] ^ (places[k] >= firstEdge ? 1 : 0);
    }

    /// <summary>Lists a node's neighbours and their places in its row, <see cref="Degree"/> of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(int node, Span<int> neighbours, Span<int> places)
    {
        var (nodes, links) = (this.nodes, this.links);
        for (int found = 0, place = nodes[node].Last; found < neighbours.Length; place = links[place].Previous)
            found += ~nodes[neighbours[found] = links[places[found] = place].Column].Degree >>> 31;
    }

    /// <summary>Takes a node out, given its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node, ReadOnlySpan<int> neighbours)
    {
        nodes[node].Degree = None;
        foreach (int neighbour in neighbours)
            nodes[neighbour].Degree--;
    }

    // The same in both directions.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(int a, int b) => (int)(((((uint)a * (uint)b) << 12) + (uint)a + (uint)b) * 0x9E3779B1 >> shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Join(int row, int column, int slot)
    {
        int edge = table[slot] = Places;
        ref Node first = ref nodes[row], second = ref nodes[column];
        (links[edge], links[edge + 1]) = (new(column, first.Last), new(row, second.Last));
        (first.Last, second.Last) = (edge, edge + 1);
        first.Degree++;
        second.Degree++;
        if ((Places += 2) == capacity)
            Resize(2 * capacity);
        return edge;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resize(int places)
    {
        var larger = lease.Borrow<Link>(capacity = places);
        links.AsSpan(0, Math.Min(links.Length, Places)).CopyTo(larger);
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)places);
        (links, table, shift) = (larger, lease.Borrow<int>(slots), 32 - BitOperations.Log2((uint)slots));
        table.AsSpan(0, slots).Fill(None);
        for (int edge = FirstEdge; edge < Places; edge += 2)
        {
            int slot = Hash(links[edge].Column, links[edge + 1].Column);
            while (table[slot] != None)
                slot = (slot + 1) & (slots - 1);
            table[slot] = edge;
        }
    }

    /// <summary>A place off the diagonal, with the one that its row got before.</summary>
    private readonly record struct Link(int Column, int Previous);

    private struct Node
    {
        /// <summary>Negative once the node is removed.</summary>
        public int Degree;

        /// <summary>The newest place in its row.</summary>
        public int Last;
    }
}
