using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// Predicts the pattern of the solution of L x = b by a depth-first search through the finished columns of L, in time proportional to
/// the arithmetic (Gilbert and Peierls, 1988). Symmetric pruning (Eisenstat and Liu, 1993) removes most of that search.
/// </summary>
internal sealed class ColumnReach(int size, TriangularFactor lower, int[] stepOfRow)
{
    /// <summary>The step of a row that has not been a pivot yet.</summary>
    public const int Unpivoted = -1;

    private const int NotPruned = -1;

    private readonly int[] visited = new int[size];
    private readonly int[] prunedLength = new int[size];
    private readonly (int Row, int Next)[] stack = new (int, int)[size];

    // Candidates fill this from the front and pivoted rows from the back.
    private readonly int[] found = new int[size];
    private int candidateCount, firstPivoted, search;

    /// <summary>The rows that have not been pivots: the pattern of the new column of L, with its pivot.</summary>
    public ReadOnlySpan<int> Candidates => found.AsSpan(0, candidateCount);

    /// <summary>The pattern of the new column of U, each row before those that it updates.</summary>
    public ReadOnlySpan<int> Pivoted => found.AsSpan(firstPivoted);

    public void Clear()
    {
        Array.Clear(visited);
        Array.Fill(prunedLength, NotPruned);
        search = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> rows)
    {
        int[] visited = this.visited, found = this.found, steps = stepOfRow;
        int search = ++this.search, candidates = 0, firstPivoted = found.Length;
        int depth = 0, current = Unpivoted, next = 0;
        ReadOnlySpan<int> children = rows;
        while (true)
        {
            while (next < children.Length)
            {
                int row = children[next++];
                if (visited[row] == search)
                    continue;
                visited[row] = search;
                if (steps[row] == Unpivoted)
                {
                    found[candidates++] = row;
                    continue;
                }
                stack[depth++] = (current, next);
                (current, next) = (row, 0);
                children = Children(steps[row]);
            }
            if (depth == 0)
                break;
            found[--firstPivoted] = current;
            (current, next) = stack[--depth];
            children = depth == 0 ? rows : Children(steps[current]);
        }
        (candidateCount, this.firstPivoted) = (candidates, firstPivoted);
    }

    /// <summary>
    /// An earlier column that updated the new one and holds its pivot row reaches all its unpivoted rows through the new column,
    /// so later searches need only its pivoted rows, which move to the front.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune(int pivotRow)
    {
        foreach (int updater in Pivoted)
        {
            int step = stepOfRow[updater];
            if (prunedLength[step] != NotPruned || !lower.Rows(step).Contains(pivotRow))
                continue;
            Span<int> rows = lower.Rows(step);
            Span<double> values = lower.Values(step);
            int kept = 0;
            for (int p = 0; p < rows.Length; p++)
            {
                if (stepOfRow[rows[p]] == Unpivoted)
                    continue;
                (rows[kept], rows[p]) = (rows[p], rows[kept]);
                (values[kept], values[p]) = (values[p], values[kept]);
                kept++;
            }
            prunedLength[step] = kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Children(int step) =>
        prunedLength[step] == NotPruned ? lower.Rows(step) : lower.Rows(step)[..prunedLength[step]];
}
