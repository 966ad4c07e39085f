using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Sparse.Paired;

namespace PowerFlow.Core.Tests.Sparse;

public class PairLuTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_solution_agrees_with_dense_algebra(int seed)
    {
        var random = new Random(seed);

        // From trees, which the sweeps finish, to graphs so dense that all is core and the table of edges has to grow.
        int pairs = random.Next(1, 80);
        var dense = Matrix<double>.Build.Dense(2 * pairs, 2 * pairs);
        for (int k = random.Next(seed * pairs); k > 0; k--)
            dense[random.Next(2 * pairs), random.Next(2 * pairs)] = 2 * random.NextDouble() - 1;

        // Every other pivot has its large entries off the diagonal.
        for (int k = 0; k < 2 * pairs; k++)
            dense[k, k / 2 % 2 == 0 ? k : k ^ 1] += 6 + seed;
        var b = Vector<double>.Build.Dense(2 * pairs, k => Math.Cos(k));
        using var lease = new ArrayLease();
        var lu = Load(dense, lease);
        double[] x = [.. b], sizes = new double[b.Count];

        lu.MeasureRows(sizes);
        Assert.True(lu.Solve(x));

        var expected = dense.LU().Solve(b);
        Assert.All(Enumerable.Range(0, x.Length), k => Assert.Equal(expected[k], x[k], 1e-12));
        Assert.All(Enumerable.Range(0, x.Length), k => Assert.Equal(dense.Row(k).L1Norm(), sizes[k], 1e-12));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Pivots_that_are_too_small_or_not_finite_are_refused(double pivot)
    {
        using var lease = new ArrayLease();

        Assert.False(Load(Matrix<double>.Build.Dense(4, 4, (i, j) => i == j ? pivot : i == (j ^ 2) ? 1 : 0), lease).Solve(new double[4]));
    }

    [Fact]
    public void A_matrix_that_needs_too_many_updates_is_measured_but_refused()
    {
        using var lease = new ArrayLease();
        var lu = Load(Matrix<double>.Build.Dense(40, 40, (i, j) => i == j ? 61 : 1), lease, mostUpdates: 1000);
        var sizes = new double[40];

        lu.MeasureRows(sizes);

        Assert.All(sizes, size => Assert.Equal(100, size));
        Assert.False(lu.Solve(new double[40]));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public void Nodes_that_touch_all_others_cause_next_to_no_fill(int hubs, int fill)
    {
        const int Nodes = 5000;
        using var lease = new ArrayLease();
        var graph = new EliminationGraph(Nodes, lease);
        for (int k = hubs * hubs; k < hubs * Nodes; k++)
            graph.Place(k % hubs, k / hubs);

        Assert.Equal(hubs * (Nodes - hubs) + fill, new EliminationPlan(graph, lease).Neighbours.Count);
    }

    private static PairLu Load(Matrix<double> dense, ArrayLease lease, int mostUpdates = int.MaxValue)
    {
        var entries = dense.EnumerateIndexed().Where(entry => entry.Item3 != 0).ToList();
        var graph = new EliminationGraph(dense.RowCount / 2, lease);
        int[] places = [.. entries.Select(entry => graph.Place(entry.Item1 / 2, entry.Item2 / 2))];
        var plan = new EliminationPlan(graph, lease, mostUpdates);
        plan.ToPositions(places);
        var lu = new PairLu(plan, lease);
        lu.Values.Clear();
        foreach (var ((row, column, value), position) in entries.Zip(places))
            lu.Values[position * PairLu.BlockSize + 2 * (row % 2) + column % 2] = value;
        return lu;
    }
}
