namespace PowerFlow.Core.Sparse;

/// <summary>
/// Solves sparse square systems, symmetric or not, by LU factorisation with threshold pivoting. Factor once, then solve in place;
/// when only the values change, <see cref="Refactor"/> is several times cheaper. For one thread at a time.
/// </summary>
internal sealed class SparseLu
{
    private LuFactors? factors;
    private int[] order = [];
    private int[] columnStart = [];
    private int[] rowIndex = [];
    private bool factored;

    private LuFactors Factors => factored ? factors! : throw new InvalidOperationException("No matrix has been factored.");

    /// <summary>Chooses pivots and factors. Returns false if the matrix is singular to working precision or not finite.</summary>
    public bool Factor(SparseMatrix matrix)
    {
        if (!HasStoredPattern(matrix))
        {
            columnStart = matrix.ColumnStart[..(matrix.Size + 1)];
            rowIndex = matrix.RowIndex[..matrix.Count];
            order = MinimumDegree.Order(matrix);
            if (factors?.Size != matrix.Size)
                factors = new LuFactors(matrix.Size);
        }
        return factored = factors!.Factor(matrix, order);
    }

    /// <summary>
    /// Factors new values with the last pivots. Returns false, and <see cref="Factor"/> must be called, if a pivot has become too small,
    /// the pattern differs or nothing is factored yet.
    /// </summary>
    public bool Refactor(SparseMatrix matrix) => factored = factored && HasStoredPattern(matrix) && Factors.Refactor(matrix);

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b) => Factors.Solve(b);

    /// <summary>Overwrites b with the solution of A' x = b.</summary>
    public void SolveTransposed(Span<double> b) => Factors.SolveTransposed(b);

    private bool HasStoredPattern(SparseMatrix matrix) =>
        matrix.ColumnStart.AsSpan(0, matrix.Size + 1).SequenceEqual(columnStart)
        && matrix.RowIndex.AsSpan(0, matrix.Count).SequenceEqual(rowIndex);
}
