namespace PowerFlow.Igdt.Strategies;

/// <summary>The data of one <see cref="RadiusProblem"/>.</summary>
internal sealed record Aim(double Target, double Weight, double RadiusPrice, double LeastRadius, double MostRadius)
{
    public double LeastExcess { get; init; } = double.NegativeInfinity;

    public double MostExcess { get; init; } = double.PositiveInfinity;

    /// <summary>Where a cold start puts the two, the excess in money; null to start from an earlier solution.</summary>
    public (double Radius, double Excess)? Guess { get; init; }
}
