using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

public class OwnDeviceTests
{
    [Fact]
    public void A_device_that_asks_for_an_input_is_weighted_explained_and_sampled()
    {
        // The base cost is 3000, and each unit of radius takes 100 MW of wind and 25 MW of tide.
        var study = Plate().AddDevice(new TidalPlant("Tide")).OptimalPowerFlow().WithUncertainty(new Uncertainty().WithFarm("Tide", 0.5));
        InfoGapResult result = study.RiskAverseAtCost(3500).Solve();

        Assert.Equal(0.2, result.Radius, 1e-5);
        AssertNear(20 * 0.9, result.Explanation.Farms.Single(farm => farm.Name == "Tide").ValuePerMw, 1e-4);
        Assert.Equal(["Wind", "Tide"], result.CheckGuarantee(new() { Draws = 1 }).Draws[0].Deviations.Select(input => input.Element));
    }

    private sealed record TidalPlant(string Name) : IDevice, IDeviceResult
    {
        public IReadOnlyList<int> Buses => [2];

        public DeviceReader AddTo(OperatingPoint point)
        {
            point.Inject(point.Bus(2), point.Input(InputKind.Wind, Name, 50) / point.BaseMva, 0);
            return _ => this;
        }

        public void WriteTo(ResultTables tables) => tables.AddRow("tidalPlants").Add("name", Name);
    }
}
