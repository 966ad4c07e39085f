namespace PowerFlow.Core.Modeling;

/// <summary>
/// The patterns that one model found in its expressions, for later models to use again with their derivatives, which are much of the
/// set-up of a small study. Immutable and safe to share between threads.
/// </summary>
internal sealed class PatternLibrary(IEnumerable<Pattern> patterns)
{
    private readonly HashSet<Pattern> patterns = new(patterns, ShapeComparer.Instance);

    public static PatternLibrary Empty { get; } = new([]);

    public Pattern? Find(ReadOnlySpan<Node> shape) => ShapeComparer.Find(patterns, shape);

    /// <summary>This library if it holds these patterns, and otherwise one of them alone, so that it cannot grow.</summary>
    public PatternLibrary For(IEnumerable<Pattern> used) => used.All(patterns.Contains) ? this : new(used);
}
