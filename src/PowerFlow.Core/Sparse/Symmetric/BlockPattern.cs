using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>The symbolic factorisation: which 4 by 4 blocks of the factor are filled, and where each entry of the matrix goes.</summary>
internal sealed class BlockPattern
{
    public const int BlockSize = Width * Width;
    private const int Width = BlockOrdering.Width;

    /// <inheritdoc cref="BlockOrdering.Place"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockPattern(RowPattern pattern, int[] groupOf)
    {
        Position = BlockOrdering.Place(pattern, groupOf);
        Columns = Position.Length == 0 ? 0 : (Position.Max() / Width) + 1;
        var graph = pattern.Quotient(Array.ConvertAll(Position, position => position / Width), Columns);
        int[] parent = BlockOrdering.FindParents(graph, [.. Enumerable.Range(0, Columns)]);

        // Row j of the factor is filled along the paths from j's earlier neighbours up the elimination tree.
        var sources = new List<int>(graph.Count);
        var visitedBy = new int[Columns];
        RowStart = new int[Columns + 1];
        ColumnStart = new int[Columns + 1];
        for (int j = 0; j < Columns; j++)
        {
            visitedBy[j] = j;
            foreach (int neighbour in graph.Row(j))
            {
                for (int k = neighbour; k < j && visitedBy[k] != j; k = parent[k])
                {
                    visitedBy[k] = j;
                    sources.Add(k);
                    ColumnStart[k + 1]++;
                }
            }

            RowStart[j + 1] = sources.Count;
        }

        for (int j = 0; j < Columns; j++)
            ColumnStart[j + 1] += ColumnStart[j] + 1;
        SourceColumn = [.. sources];
        SourceBlock = new int[sources.Count];
        BlockRow = new int[ColumnStart[Columns]];
        int[] next = ColumnStart[..Columns];
        for (int j = 0; j < Columns; j++)
        {
            BlockRow[next[j]++] = j;
            for (int p = RowStart[j]; p < RowStart[j + 1]; p++)
                BlockRow[SourceBlock[p] = next[SourceColumn[p]]++] = j;
        }

        Slots = FindSlots(pattern);
    }

    public int Columns { get; }

    /// <summary>Each unknown's place among the blocks' lanes.</summary>
    public int[] Position { get; }

    /// <summary>Where each column's blocks begin: the diagonal one, then the others by rising row.</summary>
    public int[] ColumnStart { get; }

    public int[] BlockRow { get; }

    /// <summary>Where each row's blocks left of the diagonal begin in <see cref="SourceColumn"/> and <see cref="SourceBlock"/>.</summary>
    public int[] RowStart { get; }

    public int[] SourceColumn { get; }

    public int[] SourceBlock { get; }

    /// <summary>For each entry of the matrix, its place in the lower triangle of blocks, each stored by columns.</summary>
    public int[] Slots { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindSlots(RowPattern pattern)
    {
        if ((long)BlockRow.Length * BlockSize > Array.MaxLength - BlockSize)
            throw new InsufficientMemoryException("The factor of this problem's Newton system would take more than 16 GB.");
        var slots = new int[pattern.Count];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            for (int p = pattern.Start[row]; p < pattern.Start[row + 1]; p++)
            {
                int a = Position[row], b = Position[pattern.Column[p]];
                (int i, int j) = (Math.Max(a, b), Math.Min(a, b));
                int first = ColumnStart[j / Width];
                int block = first + BlockRow.AsSpan(first, ColumnStart[(j / Width) + 1] - first).IndexOf(i / Width);
                slots[p] = (block * BlockSize) + (j % Width * Width) + (i % Width);
            }
        }

        return slots;
    }
}
