using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// The symbolic factorisation of a symmetric pattern: which entries of the lower triangle are filled. Rows and columns are numbered
/// by their steps of elimination.
/// </summary>
internal sealed class FillPattern
{
    /// <param name="first">The neighbours of node i lie from <c>first[i]</c> up to <c>first[i + 1]</c>.</param>
    /// <param name="neighbours">Every edge in both directions.</param>
    /// <param name="order">The node that is eliminated at each step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FillPattern(int[] first, int[] neighbours, int[] order)
    {
        int columns = Columns = order.Length;
        int[] stepOf = StepOf = new int[columns], rowStart = RowStart = new int[columns + 1];
        int[] start = ColumnStart = new int[columns + 1];
        for (int j = 0; j < columns; j++)
            stepOf[order[j]] = j;

        // Row j is filled along the paths from j's earlier neighbours up the elimination tree, whose roots so far become its children.
        var sources = new List<int>(first[columns]);
        int[] parent = new int[columns], visitedBy = new int[columns];
        for (int j = 0; j < columns; j++)
        {
            visitedBy[j] = j;
            foreach (int neighbour in neighbours.AsSpan(first[order[j]]..first[order[j] + 1]))
            {
                for (int k = stepOf[neighbour]; k < j && visitedBy[k] != j; k = parent[k])
                {
                    if (start[k + 1]++ == 0)
                        parent[k] = j;
                    visitedBy[k] = j;
                    sources.Add(k);
                }
            }

            rowStart[j + 1] = sources.Count;
        }

        int[] next = parent;
        for (int j = 0; j < columns; j++)
            start[j + 1] += (next[j] = start[j]) + 1;
        int[] sourceColumn = SourceColumn = [.. sources], sourceEntry = SourceEntry = new int[sources.Count];
        int[] row = Row = new int[start[columns]];
        for (int j = 0; j < columns; j++)
        {
            row[next[j]++] = j;
            for (int p = rowStart[j]; p < rowStart[j + 1]; p++)
                row[sourceEntry[p] = next[sourceColumn[p]]++] = j;
        }
    }

    public int Columns { get; }

    /// <summary>The step at which each node is eliminated.</summary>
    public int[] StepOf { get; }

    /// <summary>Where each column's entries begin: the diagonal one, then the others by rising row.</summary>
    public int[] ColumnStart { get; }

    public int[] Row { get; }

    /// <summary>Where each row's entries left of the diagonal begin in <see cref="SourceColumn"/> and <see cref="SourceEntry"/>.</summary>
    public int[] RowStart { get; }

    public int[] SourceColumn { get; }

    public int[] SourceEntry { get; }

    /// <summary>The place of a filled entry on or below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int row, int column)
    {
        int first = ColumnStart[column];
        return row == column ? first
            : Row[first + 1] == row ? first + 1
            : first + Row.AsSpan(first, ColumnStart[column + 1] - first).IndexOf(row);
    }
}
