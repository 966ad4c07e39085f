namespace PowerFlow.Igdt.Strategies;

/// <summary>A target cost both ways: as money, and as a fraction of the base cost. Either follows from the other.</summary>
internal readonly record struct Goal(double Tolerance, double TargetCost)
{
    public static Goal OfTolerance(Strategy strategy, double baseCost, double tolerance) =>
        new(tolerance, baseCost + strategy.Sign() * tolerance * Math.Abs(baseCost));

    public static Goal OfCost(Strategy strategy, double baseCost, double targetCost) =>
        new(baseCost == 0 ? double.NaN : strategy.Sign() * (targetCost - baseCost) / Math.Abs(baseCost), targetCost);
}
