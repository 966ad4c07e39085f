using PowerFlow.Core;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Finds what the devices of a network connect to offshore hubs.</summary>
internal static class Hubs
{
    public static IEnumerable<OffshoreHub> UsedIn(Network network) =>
        ConvertersOf(network).Select(converter => converter.Hub).Concat(network.WindFarms().Select(farm => farm.Hub)).OfType<OffshoreHub>();

    public static IEnumerable<Converter> Serving(OffshoreHub hub, Network network) =>
        ConvertersOf(network).Where(converter => converter.InService && converter.Hub == hub);

    /// <summary>The forecast of a hub's farms, split evenly between its converters.</summary>
    public static double ForecastShareMw(OffshoreHub hub, Network network) =>
        network.WindFarms().Where(farm => farm.Hub == hub).Sum(farm => farm.ForecastMw) / Serving(hub, network).Count();

    // Runs during validation too, when a grid's lists may still be broken.
    private static IEnumerable<Converter> ConvertersOf(Network network) =>
        network.DcGrids().Where(grid => !grid.Converters.IsDefault).SelectMany(grid => grid.Converters).OfType<Converter>();
}
