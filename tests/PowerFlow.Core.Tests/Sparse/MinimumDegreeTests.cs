using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Tests.Sparse;

public class MinimumDegreeTests
{
    [Fact]
    public void A_tree_is_eliminated_without_fill()
    {
        var random = new Random(1);
        var tree = Graph(500, Enumerable.Range(1, 499).Select(node => (node, random.Next(node))));
        Assert.Equal(499, FactorEntries(tree, Order(tree)));
    }

    [Fact]
    public void A_mesh_fills_far_less_than_in_its_banded_order()
    {
        var mesh = Graph(2500, TestMatrices.Mesh(50));
        Assert.InRange(FactorEntries(mesh, Order(mesh)), 1, 0.3 * FactorEntries(mesh, [.. Enumerable.Range(0, 2500)]));
    }

    [Fact]
    public void Random_graphs_get_a_repeatable_permutation_about_as_good_as_exact_minimum_degree()
    {
        int ours = 0, exact = 0;
        for (int seed = 0; seed < 90; seed++)
        {
            var random = new Random(seed);
            int n = seed;
            var graph = Graph(n, Enumerable.Range(0, n * (1 + seed % 4)).Select(_ => (random.Next(n), random.Next(n))));
            int[] weights = [.. graph.Select(_ => random.Next(1, 5))];
            Assert.Equal(Enumerable.Range(0, n), Order(graph, weights).Order());
            Assert.Equal(Order(graph), Order(graph));
            ours += FactorEntries(graph, Order(graph));
            exact += FactorEntries(graph, order: null);
        }
        Assert.InRange(ours, 1, 1.03 * exact);
    }

    [Fact]
    public void Weights_decide_which_nodes_of_a_ring_go_first()
    {
        // The heavy nodes have light neighbours, hence the smaller degree.
        var ring = Graph(8, Enumerable.Range(0, 8).Select(node => (node, (node + 1) % 8)));
        Assert.Equal(0, Order(ring, [4, 1, 4, 1, 4, 1, 4, 1])[0] % 2);
        Assert.Equal(1, Order(ring, [1, 4, 1, 4, 1, 4, 1, 4])[0] % 2);
    }

    [Fact]
    public void A_node_that_touches_everything_comes_last()
    {
        var graph = Graph(900, TestMatrices.Mesh(30).Concat(Enumerable.Range(0, 900).Select(node => (17, node))));
        int[] order = Order(graph);
        Assert.Equal(17, order[^1]);
        Assert.Equal(Enumerable.Range(0, 900), order.Order());
    }

    private static List<int>[] Graph(int n, IEnumerable<(int From, int To)> edges)
    {
        List<int>[] graph = [.. Enumerable.Range(0, n).Select(_ => new List<int>())];
        foreach (var (from, to) in edges)
        {
            graph[from].Add(to);
            graph[to].Add(from);
        }
        return graph;
    }

    private static int[] Order(List<int>[] graph, int[] weights = null)
    {
        var start = new int[graph.Length + 1];
        for (int node = 0; node < graph.Length; node++)
            start[node + 1] = start[node] + graph[node].Count;
        return MinimumDegree.Order(graph.Length, start, [.. graph.SelectMany(list => list)], weights);
    }

    /// <summary>Eliminates explicitly, in the given order or by exact minimum degree, and counts the entries below the diagonal.</summary>
    private static int FactorEntries(List<int>[] graph, int[] order)
    {
        var remaining = graph.Index().ToDictionary(node => node.Index, node => node.Item.Where(other => other != node.Index).ToHashSet());
        int entries = 0;
        for (int step = 0; step < graph.Length; step++)
        {
            int pivot = order?[step] ?? remaining.MinBy(node => node.Value.Count).Key;
            Assert.True(remaining.Remove(pivot, out var clique));
            entries += clique.Count;
            foreach (int node in clique)
            {
                remaining[node].UnionWith(clique);
                remaining[node].ExceptWith([node, pivot]);
            }
        }
        return entries;
    }
}
