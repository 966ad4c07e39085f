namespace PowerFlow.Core.Equations;

/// <summary>What a period offers a generator that follows the weather.</summary>
/// <param name="AvailableMw">The forecast, which may lie above the capacity.</param>
/// <param name="CapacityMw">Its greatest output in any weather. The period's network has the lesser of the two.</param>
internal readonly record struct PlantForecast(double AvailableMw, double CapacityMw);
