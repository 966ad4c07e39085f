namespace PowerFlow.Core.Modeling;

/// <summary>Compares the patterns of expressions, whose one output is their last node.</summary>
internal sealed class ShapeComparer : IEqualityComparer<Pattern>, IAlternateEqualityComparer<ReadOnlySpan<Node>, Pattern>
{
    public static ShapeComparer Instance { get; } = new();

    public static Pattern? Find(HashSet<Pattern> patterns, ReadOnlySpan<Node> shape) =>
        patterns.GetAlternateLookup<ReadOnlySpan<Node>>().TryGetValue(shape, out var pattern) ? pattern : null;

    public bool Equals(Pattern? x, Pattern? y) => x is not null && y is not null && x.HasShapeOf(y);

    public bool Equals(ReadOnlySpan<Node> alternate, Pattern other) => alternate.SequenceEqual(other.Nodes);

    public int GetHashCode(Pattern obj) => GetHashCode(obj.Nodes);

    public int GetHashCode(ReadOnlySpan<Node> alternate)
    {
        int hash = 0;
        foreach (var node in alternate)
            hash = (((hash * 31) + (int)node.Op) * 31) + node.Left;
        return hash;
    }

    public Pattern Create(ReadOnlySpan<Node> alternate) => new([.. alternate]);
}
