using PowerFlow.Core;
using PowerFlow.Hvdc.Samples;

namespace PowerFlow.Hvdc;

/// <summary>Networks that come with the library, to try it without a case file. All are synthetic.</summary>
public static class SampleGrids
{
    /// <summary>
    /// A synthetic coastal grid of 34 buses at 400 and 220 kV, with 3,700 MW of load, a pool and two offshore wind farms.
    /// </summary>
    /// <remarks>
    /// "North Bank" (800 MW, LCC link) feeds bus 1 and "South Shoal" (600 MW, VSC link) bus 8. Cheap power from the north congests the
    /// corridors towards the city around bus 6. It describes no real place.
    /// </remarks>
    public static Network Coastal() => CoastalGrid.Onshore()
        .AddWindFarm("North Bank", bus: 1, capacityMw: 800, forecastMw: 600, farm => farm.ViaLcc())
        .AddWindFarm("South Shoal", bus: 8, capacityMw: 600, forecastMw: 450, farm => farm.ViaVsc());

    /// <summary>
    /// A synthetic day, 3 June 2030, on the <see cref="Coastal"/> grid with two solar plants and a battery. It has hourly series of load,
    /// wind, sun, commitment and price. Wind is uncertain with weight 1 and solar with 0.5.
    /// </summary>
    public static OptimalPowerFlow CoastalDay() => CoastalSummerDay.Of(Coastal());
}
