using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class SheddingTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_cannot_be_supplied_is_shed_and_sets_the_price(bool linear)
    {
        var study = Circuits.TwoBus(100, 20).WithGenerator(1, unit => unit with { PMaxMw = 120 }).OptimalPowerFlow()
            .WithPeriods(new Period(), new Period { LoadFactor = 1.5, Hours = 2 }).WithValueOfLostLoad(1000);

        var result = (linear ? study.Linear() : study).Solve();

        Assert.Empty(result.State.ShedLoads);
        var (peak, shed) = (result.Periods[1].State, Assert.Single(result.Periods[1].State.ShedLoads));
        AssertNear([2, 30, 6, 120, 1000, 60], [shed.Bus, shed.PMw, shed.QMvar, peak.LoadMw, peak.Bus(2).PricePerMwh, result.ShedMwh]);
        Assert.Equal(1000 + 2 * (1200 + 30_000), result.Cost, 0.01);
        Assert.Contains("60 MWh of load is shed, at bus 2 in period 2", result.Warnings);
    }

    [Fact]
    public void Loads_that_follow_the_voltage_are_shed_in_their_own_shape()
    {
        var grid = Circuits.Mesh(3).WithBus(50, bus => bus.AddLoad(new Load { PMw = 400, QMvar = 30, PExponent = 1.2, QExponent = 2 }))
            .WithBus(60, bus => bus.AddLoad(new Load { PMw = -10 }));

        var state = grid.OptimalPowerFlow().WithValueOfLostLoad(60).Optimum();

        Assert.InRange(state.ShedMw, 20, 600);
        Circuits.AssertBalanced(state, 1e-3);
        Assert.Equal(-10, state.LoadsAt(60)[^1].PMw, 1e-9);
        Assert.Equal(state.Bus(50).LoadMw, state.LoadsAt(50).Sum(load => load.PMw), 1e-6);
        AssertNear(state.Dispatch(), state.ToNetwork().Flow().Dispatch());
    }

    [Fact]
    public void No_more_is_shed_than_there_is()
    {
        var state = Triangle().OptimalPowerFlow().WithValueOfLostLoad(5).Optimum();

        AssertNear([150, 0, 750], [state.ShedMw, state.LoadMw, state.CostPerHour]);
    }

    [Theory]
    [InlineData(SecurityMode.Corrective)]
    [InlineData(SecurityMode.Preventive)]
    public void What_an_outage_could_not_supply_is_shed_beforehand(SecurityMode mode)
    {
        var study = Corridor().WithGenerator(2, unit => unit with { PMaxMw = 50 }).OptimalPowerFlow().Linear().WithValueOfLostLoad(1000);

        var result = study.WithEverySingleOutage(OutageKinds.Branches).WithRedispatchLimit(1).WithSecurityMode(mode).Solve();

        Assert.True(result.IsSecure);
        Assert.Equal(30, result.ShedMwh, 0.01);
        Assert.Equal(30, result.AfterOutage(Outage.OfBranch(1)).State.ShedMw, 0.01);
    }

    [Fact]
    public void A_price_that_is_never_reached_changes_nothing()
    {
        var study = Ring().OptimalPowerFlow().WithEverySingleOutage().WithRedispatchLimit(0.3);

        var (plain, allowed) = (study.Solve(), study.WithValueOfLostLoad(10_000).Solve());

        Assert.True(plain.IsSecure && allowed.IsSecure);
        Assert.Equal(plain.Cost, allowed.Cost, 0.01);
        Assert.Equal(0, allowed.ShedMwh);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void The_price_must_be_positive(double price) =>
        Assert.Throws<InputException>(() => Triangle().OptimalPowerFlow().WithValueOfLostLoad(price));
}
