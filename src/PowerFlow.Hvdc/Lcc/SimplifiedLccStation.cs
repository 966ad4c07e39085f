namespace PowerFlow.Hvdc;

/// <summary>
/// A line-commutated station whose bridges are unknown: power flows either way, and it absorbs reactive power in proportion.
/// </summary>
public sealed record SimplifiedLccStation : Converter
{
    /// <summary>The reactive power absorbed at the AC terminal for each MW that passes it, in Mvar: 0.5 by default.</summary>
    public double MvarPerMw { get; init; } = 0.5;
}
