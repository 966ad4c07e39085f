namespace PowerFlow.Igdt.Strategies;

/// <summary>The data of one <see cref="RadiusProblem"/>.</summary>
internal sealed record Aim(double Target, double Weight, double RadiusPrice, double LeastRadius, double MostRadius)
{
    public double LeastExcess { get; init; } = double.NegativeInfinity;

    public double MostExcess { get; init; } = double.PositiveInfinity;

    /// <inheritdoc cref="Core.Modeling.OpfExtension.ChecksFromCold"/>
    public bool ChecksFromCold { get; init; }

    /// <summary>Where the two start, the excess in money, unless the earlier solution has them.</summary>
    public (double Radius, double Excess) Guess { get; init; }
}
