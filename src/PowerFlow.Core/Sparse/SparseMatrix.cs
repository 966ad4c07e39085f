namespace PowerFlow.Core.Sparse;

/// <summary>
/// A square matrix in compressed columns. The arrays are shared, not copied, so that the owner can rewrite the values in place.
/// Rows may come in any order within a column, and repeated entries add up.
/// </summary>
internal sealed class SparseMatrix(int size, int[] columnStart, int[] rowIndex, double[] values)
{
    public int Size { get; } = size;

    /// <summary>Column j holds the entries from <c>ColumnStart[j]</c> up to <c>ColumnStart[j + 1]</c>.</summary>
    public int[] ColumnStart { get; } = columnStart;

    public int[] RowIndex { get; } = rowIndex;

    public double[] Values { get; } = values;

    public int Count => ColumnStart[Size];

    public static SparseMatrix Of(int size, List<(int Row, int Column, double Value)> entries)
    {
        var matrix = new SparseMatrix(size, new int[size + 1], new int[entries.Count], new double[entries.Count]);
        int[] start = matrix.ColumnStart;
        foreach (var entry in entries)
            start[entry.Column]++;
        for (int column = 1; column <= size; column++)
            start[column] += start[column - 1];
        foreach (var (row, column, value) in entries)
        {
            int place = --start[column];
            (matrix.RowIndex[place], matrix.Values[place]) = (row, value);
        }
        return matrix;
    }
}
