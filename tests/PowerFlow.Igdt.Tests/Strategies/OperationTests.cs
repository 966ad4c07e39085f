using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Storage, shedding and reserve under a radius.</summary>
public class OperationTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Shedding_carries_the_radius_past_the_end_of_supply(bool linear)
    {
        var study = Grids.Plate(unitMaxMw: 210).OptimalPowerFlow().WithValueOfLostLoad(100).WithUncertainty(new() { Load = 1 });

        // Of the 1000 to spend, 200 buy the unit's last 10 MW and 800 pay for 8 MW shed. A radius of 1 is 400 MW.
        InfoGapResult result = (linear ? study.Linear() : study).RiskAverse(0.25).Solve();

        Assert.Equal(18.0 / 400, result.Radius, 1e-6);
        Assert.Equal(8, result.Dispatch.ShedMwh, 1e-3);
        Assert.Equal(400 * 100, result.Explanation.CostPerRadius.Value, 1.0);
        Assert.True(result.CheckGuarantee(new() { Draws = 8 }).Holds);
    }

    [Fact]
    public void Reserve_ends_the_radius_where_no_more_can_be_held()
    {
        var study = Grids.Plate(unitMaxMw: 250).OptimalPowerFlow().WithReserves(new SpinningReserve { RequiredMw = 30 });

        InfoGapResult result = study.RiskAverse(0.5).Solve();

        Assert.Equal(RadiusLimit.Feasibility, result.LimitedBy);
        Assert.Equal(0.2, result.Radius, 1e-4);
    }

    [Theory]
    [InlineData(Strategy.RiskAverse, 0.03, false)]
    [InlineData(Strategy.RiskAverse, 0.03, true)]
    [InlineData(Strategy.RiskSeeking, 0.02, false)]
    public void With_all_of_them_the_cost_at_the_radius_is_the_target(Strategy strategy, double tolerance, bool withOutage)
    {
        var battery = new Storage { Name = "B", Bus = 4, PowerMw = 20, EnergyMwh = 40, InitialMwh = 10, ChargeEfficiency = 0.95 };
        var study = Grids.Small.WithNetwork(Grids.Small.Network.AddDevice(battery)).WithValueOfLostLoad(500)
            .WithReserves(new SpinningReserve { LoadFraction = 0.05 }).WithUncertainty(new() { Load = 0.1 })
            .WithPeriods(new Period { LoadFactor = 0.6 }, new Period())
            .WithOutages(withOutage ? [Outage.OfDevice("B"), Outage.OfBranch(4)] : []);

        InfoGapResult result = (strategy == Strategy.RiskAverse ? study.RiskAverse(tolerance) : study.RiskSeeking(tolerance)).Solve();

        Assert.Equal((true, RadiusLimit.Cost), (result.IsSecure, result.LimitedBy));
        Assert.InRange(result.Dispatch.State.Device<StorageResult>("B").ChargeMw, 1, 20.001);
        Grids.AssertNear(result.TargetCost, study.At(strategy == Strategy.RiskAverse ? result.Radius : -result.Radius).Solve().Cost, 1e-5);
    }

    [Fact]
    public void Surplus_wind_at_no_price_is_not_burnt_in_the_store()
    {
        var battery = new Storage { Name = "B", Bus = 2, PowerMw = 20, EnergyMwh = 10, ChargeEfficiency = 0.8, DischargeEfficiency = 0.8 };
        var study = Grids.Plate().AddDevice(battery).OptimalPowerFlow()
            .WithPeriods(new Period { LoadFactor = 0.1 }, new Period { LoadFactor = 0.1 }, new Period());

        InfoGapResult result = study.RiskAverse(0.05).Solve();

        double energy = 0;
        Assert.Equal(0.05 * 192 / 100, result.Radius, 1e-5);
        Assert.All(
            result.Dispatch.Periods.Select(period => period.State.Device<StorageResult>("B")),
            store => Assert.Equal(energy += 0.8 * store.ChargeMw - store.DischargeMw / 0.8, store.EnergyMwh, 1e-3));
    }
}
