using PowerFlow.Core;

namespace PowerFlow.Hvdc.Samples;

/// <summary>An invented June day on the coastal grid: the wind drops as the sun sets, just when the load peaks.</summary>
internal static class CoastalSummerDay
{
    private const int Hours = 24;

    public static OptimalPowerFlow Of(Network coastal)
    {
        Network grid = coastal
            .WithGenerators((unit, _) => unit with { RampMwPerMinute = unit.PMaxMw * (unit.Fuel == "coal" ? 0.003 : 0.01) })
            .AddGenerator(Solar("Orchard Hill solar", bus: 27, capacityMw: 350))
            .AddGenerator(Solar("Vineyard solar", bus: 31, capacityMw: 250))
            .AddDevice(new Storage
            {
                Name = "Docklands battery",
                Bus = 21,
                PowerMw = 150,
                EnergyMwh = 600,
                InitialMwh = 200,
                ChargeEfficiency = 0.94,
                DischargeEfficiency = 0.94,
            });

        var load = Hourly(SeriesQuantity.AreaLoadMw)
            .With(ElementId.Area(1), Values(hour => 2650 + 750 * Bump(hour, at: 11, width: 4) + 1050 * Bump(hour, at: 19, width: 3)));
        var wind = Hourly(SeriesQuantity.AvailableMw)
            .With(ElementId.Device("North Bank"), Values(hour => 680 - 380 * Bump(hour, at: 18, width: 5)))
            .With(ElementId.Device("South Shoal"), Values(hour => 500 - 260 * Bump(hour, at: 20, width: 5)));
        var sun = Hourly(SeriesQuantity.AvailableMw)
            .With(Unit("Orchard Hill solar"), Values(hour => 300 * Daylight(hour)))
            .With(Unit("Vineyard solar"), Values(hour => 220 * Daylight(hour)));
        var commitment = Hourly(SeriesQuantity.InService)
            .With(Unit("Cape Heron combined cycle"), Values(hour => hour is > 7 and < 23 ? 1 : 0))
            .With(Unit("Airport gas turbine"), Values(hour => hour is > 16 and < 22 ? 1 : 0))
            .With(Unit("Long Sands gas turbine"), Values(hour => hour is > 17 and < 21 ? 1 : 0));
        var price = Hourly(SeriesQuantity.PricePerMwh)
            .With(ElementId.Pool(1), Values(hour => 42 - 12 * Daylight(hour) + 45 * Bump(hour, at: 19, width: 2.5)));
        return grid.OptimalPowerFlow().WithRampsFromCase().WithValueOfLostLoad(5000)
            .WithSeries(load, wind with { UncertaintyWeight = 1 }, sun with { UncertaintyWeight = 0.5 }, commitment, price);

        ElementId Unit(string name) => grid.Find(ElementKind.Generator, name);
    }

    private static Generator Solar(string name, int bus, double capacityMw) => new()
    {
        Bus = bus,
        Name = name,
        Fuel = "solar",
        PMaxMw = capacityMw,
        QMinMvar = -0.3 * capacityMw,
        QMaxMvar = 0.3 * capacityMw,
        Cost = CostCurve.Linear(0),
    };

    private static TimeSeries Hourly(SeriesQuantity sets) => new(sets, new DateTime(2030, 6, 3), TimeSpan.FromHours(1), Hours);

    /// <summary>A curve at the middle of each hour.</summary>
    private static IEnumerable<double> Values(Func<double, double> curve) =>
        Enumerable.Range(0, Hours).Select(hour => Math.Round(curve(hour + 0.5), 1));

    private static double Bump(double hour, double at, double width) => Math.Exp(-Math.Pow((hour - at) / width, 2));

    private static double Daylight(double hour) => Math.Max(0, Math.Cos(Math.PI * (hour - 12.5) / 15));
}
