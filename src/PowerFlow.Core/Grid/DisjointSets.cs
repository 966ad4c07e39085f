namespace PowerFlow.Core.Grid;

/// <summary>Union-find over the numbers below a count. The root of a set is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Root(int member)
    {
        while (parent[member] != member)
            member = parent[member] = parent[parent[member]];
        return member;
    }

    public void Join(int first, int second)
    {
        int a = Root(first), b = Root(second);
        parent[Math.Max(a, b)] = Math.Min(a, b);
    }
}
