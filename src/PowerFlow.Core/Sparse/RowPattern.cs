using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>A sparsity pattern by rows, merged from entries that may repeat. Columns are not sorted within a row.</summary>
internal sealed unsafe class RowPattern
{
    /// <summary>Entries in row <paramref name="rowCount"/> are dropped: their slot is the spare one at <see cref="Count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowPattern(int rowCount, int columnCount, int[] rows, int[] columns)
    {
        var next = new int[rowCount + 2];
        foreach (int row in rows)
            next[row + 1]++;
        for (int row = 0; row <= rowCount; row++)
            next[row + 1] += next[row];
        var byRow = GC.AllocateUninitializedArray<int>(rows.Length);
        for (int entry = 0; entry < rows.Length; entry++)
            byRow[next[rows[entry]]++] = entry;

        // The rows are no longer needed, nor is an entry of byRow once read: the slots and the merged columns take their places.
        Slots = rows;
        Start = new int[rowCount + 1];
        var slotOfColumn = new int[columnCount];
        Array.Fill(slotOfColumn, -1);
        int count = 0, position = 0;
        for (int row = 0; row < rowCount; row++)
        {
            for (int first = count; position < next[row]; position++)
            {
                int entry = byRow[position], column = columns[entry];
                if (slotOfColumn[column] < first)
                {
                    slotOfColumn[column] = count;
                    byRow[count++] = column;
                }

                rows[entry] = slotOfColumn[column];
            }

            Start[row + 1] = count;
        }

        for (; position < rows.Length; position++)
            rows[byRow[position]] = count;
        Column = GC.AllocateUninitializedArray<int>(count);
        Array.Copy(byRow, Column, count);
    }

    /// <summary>Where each row begins in <see cref="Column"/>, and one more entry for the end.</summary>
    public int[] Start { get; }

    public int[] Column { get; }

    /// <summary>For each entry given, its place in <see cref="Column"/>.</summary>
    public int[] Slots { get; }

    public int Count => Column.Length;

    public int RowCount => Start.Length - 1;

    public ReadOnlySpan<int> Row(int row) => Column.AsSpan(Start[row], Start[row + 1] - Start[row]);

    /// <summary>
    /// Adds A' y to <paramref name="sum"/>, where A is the first rows of the matrix with these values, one for each entry of y.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransposedProduct(double[] values, ReadOnlySpan<double> y, double[] sum)
    {
        fixed (int* start = Start, column = Column)
        fixed (double* a = values, target = sum)
        {
            for (int row = 0; row < y.Length; row++)
                SparseRow.AddTo(start, column, a, row, y[row], target);
        }
    }

    /// <summary>The undirected graph, without loops, that joins two groups wherever this square pattern joins their members.</summary>
    public RowPattern Quotient(int[] groupOf, int groups)
    {
        int[] lastJoined = GC.AllocateUninitializedArray<int>(groups);
        int edges = ListEdges(groupOf, lastJoined, [], []);
        int[] from = GC.AllocateUninitializedArray<int>(2 * edges), to = GC.AllocateUninitializedArray<int>(2 * edges);
        ListEdges(groupOf, lastJoined, from, to);
        Array.Copy(to, 0, from, edges, edges);
        Array.Copy(from, 0, to, edges, edges);
        return new RowPattern(groups, groups, from, to);
    }

    // Counts the edges between groups, and lists as many as there is room for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListEdges(int[] groupOf, int[] lastJoined, int[] from, int[] to)
    {
        Array.Fill(lastJoined, -1);
        int edges = 0;
        for (int row = 0; row < RowCount; row++)
        {
            int a = groupOf[row];
            foreach (int column in Row(row))
            {
                int b = groupOf[column];
                if (a == b || lastJoined[b] == a)
                    continue;
                lastJoined[b] = a;
                if (edges < from.Length)
                    (from[edges], to[edges]) = (a, b);
                edges++;
            }
        }

        return edges;
    }
}
