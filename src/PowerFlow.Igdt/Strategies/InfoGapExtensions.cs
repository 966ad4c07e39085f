using PowerFlow.Core;

namespace PowerFlow.Igdt;

/// <summary>Turns an optimal power flow into an info-gap study.</summary>
public static class InfoGapExtensions
{
    /// <summary>Says which inputs are uncertain, and how strongly. Without this call, the wind at every farm is, with weight 1.</summary>
    /// <exception cref="InputException">A weight is negative, or names no farm, generator or fuel of the network.</exception>
    public static OptimalPowerFlow WithUncertainty(this OptimalPowerFlow study, Uncertainty uncertainty)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(uncertainty);
        uncertainty.Check(study.Network);
        return study.WithFeature(uncertainty).WithUncertainGenerators(uncertainty.GeneratorRows(study.Network));
    }

    /// <summary>The weights given to <see cref="WithUncertainty"/> or in the study file, or else the default ones.</summary>
    public static Uncertainty GetUncertainty(this OptimalPowerFlow study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return study.GetFeature<Uncertainty>() ?? new();
    }

    /// <summary>Asks how far the inputs may turn out worse than forecast before the cost rises by a tolerance.</summary>
    /// <param name="study">The least-cost study, with any horizon and outages.</param>
    /// <param name="tolerance">The accepted rise, as a fraction of the base cost: 0.05 for 5 %.</param>
    /// <exception cref="InputException">The tolerance is negative or not finite.</exception>
    public static InfoGap RiskAverse(this OptimalPowerFlow study, double tolerance) =>
        new InfoGap(study, Strategy.RiskAverse).WithTolerance(tolerance);

    /// <summary>Asks how much better than forecast the inputs must turn out for the cost to fall by a tolerance.</summary>
    /// <param name="study">The least-cost study, with any horizon and outages.</param>
    /// <param name="tolerance">The hoped-for fall, as a fraction of the base cost: 0.05 for 5 %.</param>
    /// <exception cref="InputException">The tolerance is negative or not finite.</exception>
    public static InfoGap RiskSeeking(this OptimalPowerFlow study, double tolerance) =>
        new InfoGap(study, Strategy.RiskSeeking).WithTolerance(tolerance);

    /// <summary>Asks how far the inputs may turn out worse than forecast before the cost reaches a target.</summary>
    /// <param name="study">The least-cost study, with any horizon and outages.</param>
    /// <param name="targetCost">The highest accepted cost: per hour, or the total over a horizon.</param>
    /// <exception cref="InputException">The target is not finite.</exception>
    public static InfoGap RiskAverseAtCost(this OptimalPowerFlow study, double targetCost) =>
        new InfoGap(study, Strategy.RiskAverse).WithTargetCost(targetCost);

    /// <summary>Asks how much better than forecast the inputs must turn out for the cost to fall to a target.</summary>
    /// <param name="study">The least-cost study, with any horizon and outages.</param>
    /// <param name="targetCost">The hoped-for cost: per hour, or the total over a horizon.</param>
    /// <exception cref="InputException">The target is not finite.</exception>
    public static InfoGap RiskSeekingAtCost(this OptimalPowerFlow study, double targetCost) =>
        new InfoGap(study, Strategy.RiskSeeking).WithTargetCost(targetCost);
}
