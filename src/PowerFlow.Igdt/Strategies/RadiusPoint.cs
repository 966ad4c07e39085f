using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// Where one <see cref="RadiusProblem"/> ended, with the slopes of the least cost there. The excess is a fraction of the cost.
/// </summary>
internal sealed record RadiusPoint(OpfResult Dispatch, double Radius, double Excess)
{
    public required double CostPerRadius { get; init; }

    /// <summary>In the order of <see cref="BaseCase.Plants"/>.</summary>
    public required double[] CostPerForecastMw { get; init; }

    /// <summary>For each two-sided input of a device, by 0-based period.</summary>
    public required Dictionary<(UncertainInput, int), double> CostPerDeviceInput { get; init; }
}
