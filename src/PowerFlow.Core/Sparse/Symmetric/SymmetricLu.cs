using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Solves symmetric systems, given by one triangle, with the pivoting LU: stable whatever the diagonal, but blind to the inertia.
/// </summary>
internal sealed class SymmetricLu
{
    private readonly SparseLu lu = new();
    private readonly SparseMatrix matrix;
    private readonly int[] slots;

    public SymmetricLu(RowPattern triangle)
    {
        var rows = new int[triangle.Count];
        for (int row = 0; row < triangle.RowCount; row++)
            rows.AsSpan(triangle.Start[row], triangle.Row(row).Length).Fill(row);
        var full = new RowPattern(triangle.RowCount, triangle.RowCount, [.. rows, .. triangle.Column], [.. triangle.Column, .. rows]);
        matrix = new SparseMatrix(full.RowCount, full.Start, full.Column, new double[full.Count]);
        slots = full.Slots;
    }

    /// <summary>Factors the matrix with these entries of the triangle. Returns false if it is singular.</summary>
    /// <param name="values">The entries.</param>
    /// <param name="keepPivots">Whether to try the last pivots before searching for new ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(ReadOnlySpan<double> values, bool keepPivots)
    {
        int count = slots.Length / 2;
        for (int k = 0; k < count; k++)
            matrix.Values[slots[k]] = matrix.Values[slots[count + k]] = values[k];
        return (keepPivots && lu.Refactor(matrix)) || lu.Factor(matrix);
    }

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b) => lu.Solve(b);
}
