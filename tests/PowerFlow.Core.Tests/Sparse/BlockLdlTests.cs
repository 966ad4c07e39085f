using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Sparse;
using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.Tests.Sparse;

public class BlockLdlTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Solution_and_inertia_of_an_indefinite_matrix_agree_with_dense_algebra(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(1, 60);
        var dense = RandomSymmetric(random, n);
        for (int k = 0; k < n; k++)
            dense[k, k] = (random.Next(2) * 2 - 1) * (0.5 + random.NextDouble());
        var groups = new int[n];
        for (int k = 1, size = 1; k < n; k++)
            (groups[k], size) = size == 4 || random.Next(3) == 0 ? (groups[k - 1] + 1, 1) : (groups[k - 1], size + 1);

        AssertAgreesWithDense(dense, groups, random);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_zero_diagonal_is_pivoted_on_within_its_block(int seed)
    {
        var random = new Random(seed);
        int n = 2 * random.Next(1, 30);
        var dense = RandomSymmetric(random, n);
        for (int k = 0; k < n; k += 2)
            dense[k, k + 1] = dense[k + 1, k] = 3 + random.NextDouble();

        AssertAgreesWithDense(dense, [.. Enumerable.Range(0, n).Select(k => k / 2)], random);
    }

    // Heights on either side of a panel's least, with every remainder of four rows, and more columns than a panel takes.
    [Theory]
    [InlineData(7)]
    [InlineData(10)]
    [InlineData(27)]
    public void A_dense_matrix_whose_columns_update_in_panels_agrees_with_dense_algebra(int blocks)
    {
        var random = new Random(blocks);
        var half = Matrix<double>.Build.Dense(4 * blocks, 4 * blocks, (_, _) => random.NextDouble() - 0.5);
        var diagonal = Matrix<double>.Build.DenseDiagonal(4 * blocks, 4 * blocks, k => k % 3 == 0 ? -5 : 5);

        AssertAgreesWithDense(half + half.Transpose() + diagonal, [.. Enumerable.Range(0, 4 * blocks).Select(k => k / 4)], random);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void One_bad_pivot_is_refused_wherever_it_lies_among_independent_blocks(double bad)
    {
        const int Size = 4 * 6;
        var (pattern, good) = Triangle(Matrix<double>.Build.DenseDiagonal(Size, Size, k => k % 2 == 0 ? 1 + k : -1 - k));
        var ldl = new BlockLdl(pattern, [.. Enumerable.Range(0, Size).Select(k => k / 4)]);

        Assert.All(Enumerable.Range(0, Size), place => Assert.False(ldl.Factor([.. good.Select((value, k) => k == place ? bad : value)])));
        Assert.True(ldl.Factor(good));
        Assert.Equal(Size / 2, ldl.NegativeCount);
    }

    [Fact]
    public void A_huge_rank_one_term_leaves_the_small_part_of_the_solution_accurate()
    {
        var random = new Random(7);
        var steep = Vector<double>.Build.Dense(8, _ => random.NextDouble() + 0.5);
        var dense = Matrix<double>.Build.DenseIdentity(8) + 1e10 * steep.OuterProduct(steep);
        var b = Vector<double>.Build.Dense(8, _ => random.NextDouble());
        var (pattern, values) = Triangle(dense);
        var ldl = new BlockLdl(pattern, [0, 0, 0, 0, 1, 1, 1, 1]);
        double[] x = b.ToArray();

        Assert.True(ldl.Factor(values));
        ldl.Solve(x);

        var shermanMorrison = b - steep * (1e10 * steep.DotProduct(b) / (1 + 1e10 * steep.DotProduct(steep)));
        Assert.InRange((shermanMorrison - Vector<double>.Build.Dense(x)).InfinityNorm(), 0, 1e-4);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_singular_or_not_finite_matrix_is_refused_and_the_next_one_factors(double excess)
    {
        var (pattern, values) = Triangle(Matrix<double>.Build.DenseOfArray(new[,] { { 4, 2, 0 }, { 2, 1 + excess, 0 }, { 0, 0, -3 } }));
        var ldl = new BlockLdl(pattern, [0, 1, 2]);

        Assert.False(ldl.Factor(values));
        values[2] = 0.5;
        Assert.True(ldl.Factor(values));
        Assert.Equal(2, ldl.NegativeCount);
    }

    [Fact]
    public void Meshes_joined_in_a_chain_by_light_nodes_keep_those_for_last_and_solve_correctly()
    {
        const int Parts = 4, Heavy = 9, Size = 5 * Heavy;
        var random = new Random(3);
        var dense = 9 * Matrix<double>.Build.DenseIdentity(Parts * Size);
        var groups = new int[dense.RowCount];
        void Join(int i, int j) => dense[i, j] = dense[j, i] = random.NextDouble();
        for (int first = 0; first < groups.Length; first += 5)
        {
            groups.AsSpan(first, 4).Fill(first / 5 * 2);
            groups[first + 4] = first / 5 * 2 + 1;
            Join(first, first + 4);
            Join(first + 1, first / Size * Size + (first + 5) % Size);
            if (first >= Size)
                Join(first + 4, first + 4 - Size);
        }
        int[] weights = [.. groups.CountBy(group => group).Select(pair => pair.Value)];

        int[] order = SeparatorOrdering.Order(Triangle(dense).Item1.Quotient(groups, weights.Length), weights);

        Assert.Equal(Enumerable.Range(0, weights.Length), order.Order());
        Assert.All(order[^(2 * Heavy)..], node => Assert.Equal(1, weights[node]));
        AssertAgreesWithDense(dense, groups, random);
    }

    // Each graph is a path, of heavy nodes (4) that light ones (1) join.
    [Theory]
    [InlineData("444444", false)]
    [InlineData("44144444444144", false)]
    [InlineData("441444444441444", true)]
    [InlineData("414444414444", true)]
    public void Separators_are_tried_only_between_parts_of_like_size(string path, bool isTried)
    {
        var dense = Matrix<double>.Build.Dense(path.Length, path.Length, (i, j) => Math.Abs(i - j) <= 1 ? 1 : 0);
        var graph = Triangle(dense).Item1.Quotient([.. Enumerable.Range(0, path.Length)], path.Length);

        Assert.Equal(isTried, SeparatorOrdering.Order(graph, [.. path.Select(weight => weight - '0')]) is not null);
    }

    // Sparse enough to fall into several trees. The probes are single unknowns, joined pairs, and one with no entries.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Probes_of_a_solve_held_halfway_agree_with_the_dense_inverse(int seed)
    {
        const int Probes = 6;
        var random = new Random(seed);
        int n = random.Next(8, 80);
        var dense = RandomSymmetric(random, n).MapIndexed((i, j, entry) => i == j ? i % 3 == 0 ? -4 : 4 : i * j % 2 == 0 ? entry : 0);
        var (pattern, values) = Triangle(dense);
        var ldl = new BlockLdl(pattern, [.. Enumerable.Range(0, n)]);
        var (inverse, solve) = (dense.Inverse(), new ProbedSolve(ldl, Probes));
        var entries = dense.EnumerateIndexed().Where(entry => entry.Item3 != 0).ToArray();
        var b = Vector<double>.Build.Dense(n, _ => random.NextDouble() - 0.5);
        var probes = new List<Vector<double>>();
        double[] couplings = new double[Probes], x = new double[n];
        Assert.True(ldl.Factor(values));
        solve.Begin(b.ToArray());

        for (int probe = 0; probe < Probes; probe++)
        {
            var (i, j, _) = entries[random.Next(entries.Length)];
            int[] unknowns = probe == 2 ? [] : [.. new[] { i, j }.Distinct()];
            var p = Vector<double>.Build.Dense(n, k => unknowns.Contains(k) ? 1 + random.NextDouble() : 0);
            probes.Add(p);
            solve.Set(probe, unknowns, [.. unknowns.Select(k => p[k])], couplings);
            solve.Push(probe, 0.7);
            b += 0.7 * p;
            solve.Finish(x);

            Assert.Equal(probes.Select(q => q * inverse * p), couplings.Take(probe + 1), Near);
            Assert.Equal(probes.Select(q => q * inverse * b), Enumerable.Range(0, probe + 1).Select(solve.Read), Near);
            Assert.Equal(inverse * b, x, Near);
        }

        static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-10;
    }

    private static void AssertAgreesWithDense(Matrix<double> dense, int[] groups, Random random)
    {
        var (pattern, values) = Triangle(dense);
        var b = Vector<double>.Build.Dense(dense.RowCount, _ => random.NextDouble() - 0.5);
        var expected = dense.LU().Solve(b);
        var ldl = new BlockLdl(pattern, groups);
        var lu = new SymmetricLu(pattern);
        double[] x = b.ToArray(), y = b.ToArray();

        Assert.True(ldl.Factor(values));
        Assert.True(lu.Factor(values, keepPivots: false));
        ldl.Solve(x);
        lu.Solve(y);

        Assert.Equal(dense.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0), ldl.NegativeCount);
        Assert.InRange((expected - Vector<double>.Build.Dense(x)).InfinityNorm() / expected.InfinityNorm(), 0, 1e-8);
        Assert.InRange((expected - Vector<double>.Build.Dense(y)).InfinityNorm() / expected.InfinityNorm(), 0, 1e-8);
    }

    private static Matrix<double> RandomSymmetric(Random random, int n)
    {
        var dense = Matrix<double>.Build.Dense(n, n);
        for (int k = 0; k < 2 * n; k++)
        {
            int i = random.Next(n), j = random.Next(n);
            dense[i, j] = dense[j, i] = i == j ? 0 : 2 * random.NextDouble() - 1;
        }

        return dense;
    }

    private static (RowPattern, double[]) Triangle(Matrix<double> dense)
    {
        var entries = dense.EnumerateIndexed().Where(entry => entry.Item1 >= entry.Item2 && entry.Item3 != 0).ToArray();
        var pattern = new RowPattern(
            dense.RowCount, dense.RowCount, [.. entries.Select(entry => entry.Item1)], [.. entries.Select(entry => entry.Item2)]);
        var values = new double[pattern.Count];
        for (int k = 0; k < entries.Length; k++)
            values[pattern.Slots[k]] = entries[k].Item3;
        return (pattern, values);
    }
}
