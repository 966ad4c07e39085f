using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Tests.Sparse;

public class SparseLuTests
{
    [Fact]
    public void Random_unsymmetric_systems_agree_with_the_dense_factorisation()
    {
        for (int seed = 0; seed < 180; seed++)
        {
            var matrix = TestMatrices.Unsymmetric(1 + seed / 3, new Random(seed));
            var lu = new SparseLu();
            Assert.True(lu.Factor(matrix));
            AssertAgreesWithDense(lu, matrix);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Indefinite_systems_with_a_zero_block_agree_with_the_dense_factorisation(int seed)
    {
        var matrix = TestMatrices.SaddlePoint(6, decades: 4, new Random(seed));
        var lu = new SparseLu();
        Assert.True(lu.Factor(matrix));
        AssertAgreesWithDense(lu, matrix);
    }

    [Fact]
    public void Any_given_column_order_gives_the_same_solution()
    {
        var random = new Random(4);
        var matrix = TestMatrices.Unsymmetric(80, random);
        int[] order = [.. Enumerable.Range(0, 80)];
        random.Shuffle(order);
        var factors = new LuFactors(80);
        double[] x = [.. Enumerable.Repeat(1.0, 80)];
        Assert.True(factors.Factor(matrix, order));
        factors.Solve(x);
        AssertClose(TestMatrices.Dense(matrix).LU().Solve(Vector<double>.Build.Dense(80, 1)), x);
    }

    [Fact]
    public void A_badly_scaled_saddle_point_system_keeps_moderate_fill_and_a_small_backward_error()
    {
        var matrix = TestMatrices.SaddlePoint(40, decades: 20, new Random(5));
        var dominant = TestMatrices.Compress(matrix.Size, TestMatrices.Entries(matrix)
            .Select(entry => (entry.Row, entry.Column, 1.0)).Concat(Enumerable.Range(0, matrix.Size).Select(i => (i, i, 100.0))));
        LuFactors pivoted = new(matrix.Size), diagonal = new(matrix.Size);
        Assert.True(pivoted.Factor(matrix, MinimumDegree.Order(matrix)));
        Assert.True(diagonal.Factor(dominant, MinimumDegree.Order(dominant)));
        Assert.InRange(pivoted.Count, 1, 2 * diagonal.Count);

        double[] x = [.. Enumerable.Repeat(1.0, matrix.Size)], residual = [.. x], magnitude = [.. x];
        pivoted.Solve(x);
        foreach (var (row, column, value) in TestMatrices.Entries(matrix))
        {
            residual[row] -= value * x[column];
            magnitude[row] += Math.Abs(value * x[column]);
        }
        Assert.InRange(residual.Max(Math.Abs) / magnitude.Max(), 0, 1e-10);
    }

    [Fact]
    public void Refactoring_follows_new_values_without_allocating()
    {
        var random = new Random(6);
        var matrix = TestMatrices.Unsymmetric(70, random);
        var lu = new SparseLu();
        var b = new double[70];
        Assert.True(lu.Factor(matrix) && lu.Refactor(matrix));
        lu.Solve(b);

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool factored = lu.Factor(matrix);
        for (int p = 0; p < matrix.Count; p++)
            matrix.Values[p] *= 1 + 0.2 * random.NextDouble();
        factored &= lu.Refactor(matrix);
        lu.Solve(b);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(factored);
        AssertAgreesWithDense(lu, matrix);
    }

    [Fact]
    public void Refactoring_refuses_a_vanished_pivot_and_factoring_then_recovers()
    {
        var matrix = TestMatrices.Compress(2, [(0, 0, 2), (1, 0, 1), (0, 1, 1), (1, 1, 2)]);
        var lu = new SparseLu();
        Assert.False(lu.Refactor(matrix));
        Assert.True(lu.Factor(matrix));
        matrix.Values[0] = matrix.Values[3] = 1e-12;
        Assert.False(lu.Refactor(matrix));
        Assert.Throws<InvalidOperationException>(() => lu.Solve(new double[2]));
        Assert.True(lu.Factor(matrix));
        AssertAgreesWithDense(lu, matrix);
    }

    [Fact]
    public void Another_pattern_is_analysed_afresh()
    {
        var lu = new SparseLu();
        var random = new Random(8);
        foreach (int size in new[] { 30, 30, 50, 0, 10 })
        {
            var matrix = TestMatrices.Unsymmetric(size, random);
            Assert.False(lu.Refactor(matrix));
            Assert.True(lu.Factor(matrix));
            if (size > 0)
                AssertAgreesWithDense(lu, matrix);
        }
    }

    [Theory]
    [InlineData("repeated row")]
    [InlineData("empty row")]
    [InlineData("empty column")]
    public void Singular_matrices_are_refused(string defect)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var regular = TestMatrices.Unsymmetric(25, new Random(seed));
            var entries = TestMatrices.Entries(regular).Where(entry => (defect == "empty column" ? entry.Column : entry.Row) != 7).ToList();
            if (defect == "repeated row")
                entries.AddRange([.. entries.Where(entry => entry.Row == 3).Select(entry => (7, entry.Column, 2 * entry.Value))]);
            var singular = TestMatrices.Compress(25, entries);
            var lu = new SparseLu();

            Assert.Equal(24, TestMatrices.Dense(singular).Rank());
            Assert.False(lu.Factor(singular));
            Assert.True(lu.Factor(regular));
            AssertAgreesWithDense(lu, regular);
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Entries_that_are_not_finite_are_refused(double value)
    {
        var matrix = TestMatrices.Unsymmetric(12, new Random(7));
        var lu = new SparseLu();
        Assert.True(lu.Factor(matrix));
        matrix.Values[5] = value;
        Assert.False(lu.Refactor(matrix));
        Assert.False(lu.Factor(matrix));
    }

    private static void AssertAgreesWithDense(SparseLu lu, SparseMatrix matrix)
    {
        var dense = TestMatrices.Dense(matrix);
        var b = Vector<double>.Build.Dense(matrix.Size, i => Math.Cos(i));
        double[] x = b.ToArray(), y = b.ToArray();
        lu.Solve(x);
        lu.SolveTransposed(y);
        AssertClose(dense.LU().Solve(b), x);
        AssertClose(dense.Transpose().LU().Solve(b), y);
    }

    private static void AssertClose(Vector<double> expected, double[] actual) =>
        Assert.InRange((expected - Vector<double>.Build.Dense(actual)).InfinityNorm(), 0, 1e-8 * expected.InfinityNorm());
}
