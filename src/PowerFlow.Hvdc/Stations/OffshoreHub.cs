namespace PowerFlow.Hvdc;

/// <summary>An offshore AC node, an island of its own, where wind farms meet one or more converters.</summary>
/// <remarks>Give the same hub to each <see cref="WindFarm.Hub"/> and <see cref="Converter.Hub"/> that connects there.</remarks>
public sealed record OffshoreHub
{
    /// <summary>The hub's name: unique among the hubs of a network.</summary>
    public required string Name { get; init; }

    /// <summary>The lowest allowed voltage, in p.u.</summary>
    public double VMinPu { get; init; } = 0.94;

    /// <summary>The highest allowed voltage, in p.u.</summary>
    public double VMaxPu { get; init; } = 1.06;
}
