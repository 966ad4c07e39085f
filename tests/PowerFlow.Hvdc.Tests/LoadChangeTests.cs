using System.Text.Json.Nodes;
using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests;

public class LoadChangeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Farms_and_grids_in_a_kept_model_give_the_results_of_a_new_one(bool hybrid)
    {
        var grid = hybrid ? TestGrids.Hybrid() : SampleGrids.Coastal();
        var session = grid.OptimalPowerFlow().CreateSession();
        var anchor = session.Solve();
        Network[] networks = [grid.ScaleLoad(0.98), grid.ScaleLoad(0.5), grid.ScaleLoad(3), grid.ScaleLoad(0.8)];

        var results = Array.ConvertAll(networks, network => session.StartFrom(anchor).Resolve(network));

        Assert.All(grid.Devices, device => Assert.True(device.IsIndependentOfLoads));
        Assert.Equal([true, true, false, true], results.Select(result => result.IsSolved));
        Assert.Equal(
            networks.Select(network => Timeless(grid.OptimalPowerFlow().CreateSession().StartFrom(anchor).Resolve(network))),
            results.Select(Timeless));
    }

    private static string Timeless(OpfResult result)
    {
        var json = JsonNode.Parse(result.ToJson()).AsObject();
        Assert.True(json.Remove("solveSeconds"));
        return json.ToJsonString();
    }
}
