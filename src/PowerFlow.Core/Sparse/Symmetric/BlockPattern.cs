using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>The symbolic factorisation: which 4 by 4 blocks of the factor are filled, and where each entry of the matrix goes.</summary>
internal sealed class BlockPattern
{
    public const int BlockSize = Width * Width;
    private const int Width = BlockOrdering.Width;

    /// <inheritdoc cref="BlockOrdering.Place"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockPattern(RowPattern pattern, int[] groupOf, IReadOnlyList<int>? leading = null)
    {
        Position = BlockOrdering.Place(pattern, groupOf, leading);
        int columns = Position.Length == 0 ? 0 : (Position.Max() / Width) + 1;
        var graph = pattern.Quotient(Array.ConvertAll(Position, position => position / Width), columns);
        Fill = new FillPattern(graph.Start, graph.Column, [.. Enumerable.Range(0, columns)]);
        Slots = FindSlots(pattern);
    }

    /// <summary>Each unknown's place among the blocks' lanes.</summary>
    public int[] Position { get; }

    /// <summary>Each of its entries is a block.</summary>
    public FillPattern Fill { get; }

    /// <summary>For each entry of the matrix, its place in the lower triangle of blocks, each stored by columns.</summary>
    public int[] Slots { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindSlots(RowPattern pattern)
    {
        if ((long)Fill.Row.Length * BlockSize > Array.MaxLength - BlockSize)
            throw new InsufficientMemoryException("The factor of this problem's Newton system would take more than 16 GB.");
        var slots = new int[pattern.Count];
        for (int row = 0; row < pattern.RowCount; row++)
        {
            for (int p = pattern.Start[row]; p < pattern.Start[row + 1]; p++)
            {
                int a = Position[row], b = Position[pattern.Column[p]];
                (int i, int j) = (Math.Max(a, b), Math.Min(a, b));
                slots[p] = (Fill.Find(i / Width, j / Width) * BlockSize) + (j % Width * Width) + (i % Width);
            }
        }

        return slots;
    }
}
