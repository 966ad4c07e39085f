using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>
/// First guesses of a DC grid's powers, per unit: orders and wind as given, and the rest shared by whatever holds the voltage.
/// </summary>
internal sealed class DcStart
{
    private readonly Dictionary<int, double> surplus = [];

    /// <param name="grid">The grid.</param>
    /// <param name="islands">Its parts that have terminals.</param>
    /// <param name="point">The operating point.</param>
    /// <param name="linkWindMw">For a farm's link, that farm's likely output.</param>
    public DcStart(DcGrid grid, List<DcIsland> islands, OperatingPoint point, double? linkWindMw)
    {
        Converters = new double[grid.Converters.Length];
        Generators = [.. grid.Generators.Select(generator => generator.InService ? generator.Control.PMw / point.BaseMva : 0)];
        foreach (var island in islands)
        {
            foreach (int k in island.Converters)
            {
                var (station, control) = (grid.Converters[k], grid.Converters[k].DcControlOrDefault);
                double mw = control.Mode == DcControlMode.HubBalance
                    ? linkWindMw ?? Hubs.ForecastShareMw(station.Hub!, point.Network)
                    : control.PMw + control.CurrentKa * grid.Poles * island.Buses[0].BaseKv;
                Converters[k] = mw / point.BaseMva;
            }

            double rest = island.Buses.Sum(bus => bus.LoadMw) / point.BaseMva
                - island.Converters.Sum(k => Converters[k]) - island.Generators.Sum(k => Generators[k]);
            var holders = island.Converters.FindAll(k => grid.Converters[k].DcControlOrDefault.SetsVoltage);
            if (holders.Count == 0)
                holders = island.Converters.FindAll(k => grid.Converters[k].Hub is null);
            holders.ForEach(k => Converters[k] += rest / holders.Count);
            foreach (int k in island.Converters)
                surplus[grid.Converters[k].DcBus] = surplus.GetValueOrDefault(grid.Converters[k].DcBus) + Converters[k];
        }
    }

    public double[] Converters { get; }

    public double[] Generators { get; }

    /// <summary>A line's flow: exact if it is the only line of its part of the grid, and otherwise only of the right order.</summary>
    public double Flow(DcLine line) => (surplus.GetValueOrDefault(line.FromBus) - surplus.GetValueOrDefault(line.ToBus)) / 2;
}
