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
}
