using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

/// <summary>The weight of each input of a study. A plant's own goes first, then its series', then its fuel's or all wind's.</summary>
internal sealed class InputWeights
{
    private readonly Uncertainty uncertainty;
    private readonly Dictionary<ElementId, double> plants;

    public InputWeights(OptimalPowerFlow study)
    {
        uncertainty = study.GetUncertainty();
        plants = uncertainty.ByFuel(study.Network).ToDictionary();
        foreach (TimeSeries series in study.Series.Where(series => series.UncertaintyWeight is not null))
        {
            foreach (SeriesColumn column in series.Columns)
                plants[column.Element] = series.UncertaintyWeight!.Value;
        }
        foreach (var (generator, weight) in uncertainty.ByName(study.Network))
            plants[generator] = weight;
        foreach (var (farm, weight) in uncertainty.Farms)
            plants[ElementId.Device(farm)] = weight;
    }

    public double Of(UncertainInput input) => input.Kind switch
    {
        InputKind.Wind => plants.GetValueOrDefault(ElementId.Device(input.Device!), uncertainty.Wind),
        InputKind.Generation => plants.GetValueOrDefault(ElementId.Generator(input.Number)),
        InputKind.Load => uncertainty.Load,
        _ => uncertainty.Price,
    };
}
