using PowerFlow.Core;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Finds what the devices of a network connect to offshore hubs.</summary>
internal static class Hubs
{
    public static IEnumerable<OffshoreHub> UsedIn(Network network) =>
        ConvertersOf(network).Select(converter => converter.Hub).Concat(FeedersOf(network).Select(farm => farm.Hub)).OfType<OffshoreHub>();

    public static IEnumerable<Converter> Serving(OffshoreHub hub, Network network) =>
        ConvertersOf(network).Where(converter => converter.InService && converter.Hub == hub);

    /// <summary>The forecast of a hub's farms, split evenly between its converters.</summary>
    public static double ForecastShareMw(OffshoreHub hub, Network network) =>
        FeedersOf(network).Where(farm => farm.Hub == hub).Sum(farm => farm.ForecastMw) / Serving(hub, network).Count();

    private static IEnumerable<IHubFeeder> FeedersOf(Network network) => network.Devices.OfType<IHubFeeder>();

    // Runs during validation too, when a grid's lists may still be broken.
    private static IEnumerable<Converter> ConvertersOf(Network network) =>
        network.Devices.OfType<DcGrid>().Where(grid => !grid.Converters.IsDefault)
            .SelectMany(grid => grid.Converters).OfType<Converter>();
}
