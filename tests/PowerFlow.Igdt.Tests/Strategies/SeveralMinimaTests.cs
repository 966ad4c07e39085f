using PowerFlow.Core;
using static PowerFlow.Testing.LightRings;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Strategies on grids where the base case's minimum is not the lowest at every radius.</summary>
public class SeveralMinimaTests
{
    private static readonly Uncertainty Load = new() { Load = 1 };

    // Following the base case's minimum, the target is met at a radius of 0.18.
    [Fact]
    public void The_radius_is_that_of_the_cheapest_dispatch()
    {
        var result = CheaperWithMoreLoad.OptimalPowerFlow().WithUncertainty(Load).RiskAverse(0.05).TowardUsualCorner();

        Assert.Equal((SolveStatus.Solved, RadiusLimit.Cost), (result.Status, result.LimitedBy));
        Assert.Equal(result.Dispatch.Cost, CheaperWithMoreLoad.ScaleLoad(1 + result.Radius).OptimalPowerFlow().Solve().Cost, 0.05);
    }

    [Fact]
    public void A_minimum_below_the_base_case_meets_a_risk_seeking_target_at_the_forecast()
    {
        var grid = Ring(
            [0, 50, 0, 0, 35, 10, 60, 35, 0],
            [(3, -5, 200, 0.12, 27), (6, -10, 350, 0.04, 19), (9, -15, 400, 0.1, 20)],
            [
                (1, 2, 0.014, 0.14, 0.21), (2, 3, 0.02, 0.2, 0.12), (3, 4, 0.03, 0.15, 0.1), (4, 5, 0.015, 0.15, 0.05),
                (5, 6, 0.008, 0.08, 0.14), (6, 7, 0.028, 0.14, 0.06), (7, 8, 0.024, 0.12, 0.17), (8, 9, 0.014, 0.14, 0.06),
                (9, 1, 0.04, 0.2, 0.12), (4, 6, 0.008, 0.08, 0.11),
            ]);

        var result = grid.OptimalPowerFlow().WithUncertainty(Load).RiskSeeking(0.05).Solve();

        Assert.Equal((SolveStatus.Solved, RadiusLimit.Cost, 0), (result.Status, result.LimitedBy, result.Radius));
        Assert.InRange(result.Cost, 0, result.TargetCost);
        Assert.Equal(190, result.Dispatch.State.LoadMw, 1e-4);
    }
}
