using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// Fill-reducing elimination orders by approximate minimum degree (Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl. 17, 1996).
/// </summary>
internal static class MinimumDegree
{
    /// <summary>Orders the nodes of an undirected graph. Subtrees of the elimination come out contiguous, and dense nodes last.</summary>
    /// <param name="n">The number of nodes.</param>
    /// <param name="start">The neighbours of node i lie from <c>start[i]</c> up to <c>start[i + 1]</c>.</param>
    /// <param name="neighbours">Every edge in both directions; repeats and loops are ignored. Left unchanged.</param>
    /// <param name="weights">How many unknowns each node stands for, at least 1; null for one each.</param>
    /// <returns>The node that is eliminated at each step.</returns>
    public static int[] Order(int n, int[] start, int[] neighbours, int[]? weights) =>
        new QuotientGraph(n, start, neighbours, weights).EliminateAll();

    /// <summary>Orders the rows and columns of a matrix by the pattern of A + A'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(SparseMatrix matrix)
    {
        int n = matrix.Size;
        int[] columnStart = matrix.ColumnStart, rows = matrix.RowIndex;
        var start = new int[n + 1];
        for (int column = 0; column < n; column++)
        {
            start[column] += columnStart[column + 1] - columnStart[column];
            for (int p = columnStart[column]; p < columnStart[column + 1]; p++)
                start[rows[p]]++;
        }
        for (int i = 0; i < n; i++)
            start[i + 1] += start[i];

        // Filling each list from its end leaves start[i] at its beginning.
        var neighbours = new int[start[n]];
        for (int column = 0; column < n; column++)
        {
            for (int p = columnStart[column]; p < columnStart[column + 1]; p++)
            {
                neighbours[--start[column]] = rows[p];
                neighbours[--start[rows[p]]] = column;
            }
        }
        return Order(n, start, neighbours, null);
    }
}
