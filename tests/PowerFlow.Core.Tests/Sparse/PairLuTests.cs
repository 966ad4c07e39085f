using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Tests.Sparse;

public class PairLuTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_solution_agrees_with_dense_algebra(int seed)
    {
        var random = new Random(seed);
        int pairs = random.Next(1, 60);
        var dense = Matrix<double>.Build.Dense(2 * pairs, 2 * pairs);
        for (int k = random.Next(12 * pairs); k > 0; k--)
            dense[random.Next(2 * pairs), random.Next(2 * pairs)] = 2 * random.NextDouble() - 1;

        // Every other pivot has its large entries off the diagonal.
        for (int k = 0; k < 2 * pairs; k++)
            dense[k, k / 2 % 2 == 0 ? k : k ^ 1] += 6;
        var b = Vector<double>.Build.Dense(2 * pairs, k => Math.Cos(k));
        using var lease = new ArrayLease();
        var lu = Load(dense, lease);
        var x = new double[b.Count];
        for (int k = 0; k < x.Length; k++)
            x[Lane(lu, k)] = b[k];
        var sizes = new double[b.Count];

        lu.MeasureRows(sizes);
        Assert.True(lu.Factor());
        lu.Solve(x);

        var expected = dense.LU().Solve(b);
        Assert.All(Enumerable.Range(0, x.Length), k => Assert.Equal(expected[k], x[Lane(lu, k)], 1e-12));
        Assert.All(Enumerable.Range(0, x.Length), k => Assert.Equal(dense.Row(k).L1Norm(), sizes[Lane(lu, k)], 1e-12));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Pivots_that_are_too_small_or_not_finite_are_refused(double pivot)
    {
        using var lease = new ArrayLease();

        Assert.False(Load(Matrix<double>.Build.Dense(4, 4, (i, j) => i == j ? pivot : i == (j ^ 2) ? 1 : 0), lease).Factor());
    }

    private static int Lane(PairLu lu, int index) => 2 * lu.StepOf[index / 2] + index % 2;

    private static PairLu Load(Matrix<double> dense, ArrayLease lease)
    {
        var entries = dense.EnumerateIndexed().Where(entry => entry.Item3 != 0).ToList();
        int[] from = [.. entries.Select(entry => entry.Item1 / 2)], to = [.. entries.Select(entry => entry.Item2 / 2)];
        var lu = new PairLu(new RowPattern(dense.RowCount / 2, dense.RowCount / 2, [.. from, .. to], [.. to, .. from]), lease);
        lu.Values.Clear();
        foreach (var (row, column, value) in entries)
            lu.Values[lu.BlockAt(lu.StepOf[row / 2], lu.StepOf[column / 2]) + 2 * (row % 2) + column % 2] = value;
        return lu;
    }
}
