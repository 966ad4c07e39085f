namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>Gives the values of a few terms at a point.</summary>
internal delegate void TermValues(ReadOnlySpan<double> point, Span<double> values);

/// <summary>Terms of a model that depend on the same few variables, one in each of some equations.</summary>
/// <param name="Rows">The equation of each term; -1 to leave the term where it is.</param>
/// <param name="Variables">What they depend on.</param>
/// <param name="Evaluate">Their values.</param>
internal sealed record Terms(int[] Rows, int[] Variables, TermValues Evaluate);

/// <summary>A small part of a model that is to be left out, which changes its Jacobian by low rank.</summary>
internal sealed class Omission
{
    /// <summary>The terms that are taken out of their equations.</summary>
    public List<Terms> Terms { get; } = [];

    /// <summary>Inequalities on those terms' variables that go with them.</summary>
    public List<int> DroppedRows { get; } = [];

    /// <summary>Other rows that need not hold.</summary>
    public List<int> IgnoredRows { get; } = [];

    /// <summary>Variables that no row which still counts depends on.</summary>
    public List<int> IgnoredVariables { get; } = [];
}
