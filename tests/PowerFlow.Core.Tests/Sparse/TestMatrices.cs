using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Tests.Sparse;

/// <summary>Seeded matrices and graphs for the tests of the ordering and the LU.</summary>
internal static class TestMatrices
{
    public static SparseMatrix Compress(int size, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        var sorted = entries.OrderBy(entry => entry.Column).ToArray();
        var start = new int[size + 1];
        foreach (var entry in sorted)
            start[entry.Column + 1]++;
        for (int column = 0; column < size; column++)
            start[column + 1] += start[column];
        return new SparseMatrix(size, start, [.. sorted.Select(entry => entry.Row)], [.. sorted.Select(entry => entry.Value)]);
    }

    public static IEnumerable<(int Row, int Column, double Value)> Entries(SparseMatrix matrix) =>
        from column in Enumerable.Range(0, matrix.Size)
        from p in Enumerable.Range(matrix.ColumnStart[column], matrix.ColumnStart[column + 1] - matrix.ColumnStart[column])
        select (matrix.RowIndex[p], column, matrix.Values[p]);

    public static Matrix<double> Dense(SparseMatrix matrix)
    {
        var dense = Matrix<double>.Build.Dense(matrix.Size, matrix.Size);
        foreach (var (row, column, value) in Entries(matrix))
            dense[row, column] += value;
        return dense;
    }

    /// <summary>Nonsingular through large entries on a random permutation, so that the diagonal is mostly zero.</summary>
    public static SparseMatrix Unsymmetric(int size, Random random)
    {
        int[] rows = [.. Enumerable.Range(0, size)];
        random.Shuffle(rows);
        var entries = new List<(int, int, double)>();
        for (int column = 0; column < size; column++)
        {
            entries.Add((rows[column], column, 4 + random.NextDouble()));
            for (int k = random.Next(4); k > 0; k--)
                entries.Add((random.Next(size), column, 2 * random.NextDouble() - 1));
        }
        return Compress(size, entries);
    }

    public static IEnumerable<(int From, int To)> Mesh(int side)
    {
        for (int node = 0; node < side * side; node++)
        {
            if (node % side > 0)
                yield return (node, node - 1);
            if (node >= side)
                yield return (node, node - side);
        }
    }

    /// <summary>
    /// [D J'; J 0] of a flow problem on a mesh: a potential, a source and a balance at every node. D spans the given powers of ten.
    /// </summary>
    public static SparseMatrix SaddlePoint(int side, double decades, Random random)
    {
        int nodes = side * side;
        var entries = new List<(int, int, double)>();
        void AddPair(int balance, int variable, double value) =>
            entries.AddRange([(2 * nodes + balance, variable, value), (variable, 2 * nodes + balance, value)]);

        for (int variable = 0; variable < 2 * nodes; variable++)
            entries.Add((variable, variable, Math.Pow(10, decades * (random.NextDouble() - 0.5))));
        for (int node = 0; node < nodes; node++)
            AddPair(node, nodes + node, -1);
        foreach (var (from, to) in Mesh(side))
        {
            double weight = Math.Pow(10, 3 * random.NextDouble());
            AddPair(from, from, weight);
            AddPair(from, to, -weight);
            AddPair(to, to, weight);
            AddPair(to, from, -weight);
        }
        return Compress(3 * nodes, entries);
    }
}
