using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Near the most load that a large grid can carry, cost rises thousands of times faster than at the forecast.</summary>
public class SteepEdgeTests
{
    [OutsideTheory]
    [InlineData("1354_pegase")]
    [InlineData("2869_pegase")]
    public void The_edge_parts_the_loads_that_can_be_served_from_those_that_cannot(string name)
    {
        var grid = Network.Load(TestPaths.Outside($"cases/pglib/pglib_opf_case{name}.m"));
        var study = grid.AddWindFarm("Wind", grid.Buses.MaxBy(bus => bus.LoadMw).Id, capacityMw: 600, forecastMw: 400)
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.7 });

        InfoGapResult result = study.RiskAverse(1.5).Solve();

        Assert.Equal((SolveStatus.Solved, RadiusLimit.Feasibility), (result.Status, result.LimitedBy));
        Assert.InRange(study.At(result.Radius - 1e-3).Solve().Cost, result.BaseCost, result.Cost);
        Assert.Equal(SolveStatus.Infeasible, study.At(result.Radius + 1e-3).Solve().Status);
        Assert.InRange(result.Iterations, 1, 300);
    }
}
