using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.Wind;

public class WindFarmTests
{
    public static TheoryData<bool> Technologies => [true, false];

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 20)]
    [InlineData(true, 1800)]
    [InlineData(false, 1800)]
    public void A_default_link_carries_a_farm_of_any_size_at_capacity(bool lcc, double mw)
    {
        var network = Stiff(1).AddWindFarm("WF", 1, mw, mw, farm => farm.Via(LinkOf(lcc)));

        var (optimum, flow) = (network.Optimum(), network.Flow());

        Assert.All([optimum.Farm(), flow.Farm()], farm =>
        {
            Assert.Equal(mw, farm.PMw, 1e-3);
            Assert.InRange(farm.DeliveredMw / mw, 0.975, 0.9801);
            Assert.Equal(farm.PMw - farm.DeliveredMw, farm.Link.LossMw, 1e-4);
        });
        Assert.Empty(flow.Warnings);
    }

    [Theory]
    [MemberData(nameof(Technologies))]
    public void Defaults_follow_whichever_voltages_are_given(bool lcc)
    {
        HvdcLink[] links = [LinkOf(lcc) with { DcMaxKv = 150 }, LinkOf(lcc) with { DcMinKv = 600 }, LinkOf(lcc) with { AcKv = 132 }];

        Assert.All(
            links, link => Assert.Equal(450, Stiff(1).AddWindFarm("WF", 1, 500, 450, farm => farm.Via(link)).Optimum().Farm().PMw, 1e-3));
    }

    [Theory]
    [MemberData(nameof(Technologies))]
    public void A_link_without_resistance_has_one_voltage(bool lcc)
    {
        var network = Stiff(1)
            .AddWindFarm("WF", 1, 500, 400, farm => farm.Via(LinkOf(lcc) with { ResistanceOhm = 0 }) with { StepUpReactancePu = 0 });

        Assert.All([network.Optimum().Farm().Link, network.Flow().Farm().Link], link =>
        {
            Assert.Equal(link.Rectifier.DcKv, link.Inverter.DcKv, 1e-5);
            Assert.Equal(link.Rectifier.DcPowerMw, -link.Inverter.DcPowerMw, 1e-4);
            Assert.Equal(400, link.Rectifier.PMw, 1e-3);
        });
    }

    [Theory]
    [MemberData(nameof(Technologies))]
    public void In_a_calm_the_link_carries_nothing_and_the_first_megawatt_is_worth_the_price(bool lcc)
    {
        var farm = Stiff(1).AddWindFarm("WF", 1, 500, 0, farm => farm.Via(LinkOf(lcc))).Optimum().Farm();

        Assert.Equal(0, farm.Link.CurrentKa, 1e-6);
        Assert.InRange(farm.MarginalValuePerMwh, 19.99, 20.01);
    }

    [Fact]
    public void In_a_calm_the_shore_supplies_the_standing_losses()
    {
        var farm = Stiff(1).AddWindFarm("WF", 1, 500, 0, farm => farm.Via(new VscLink { Losses = Lossy })).Optimum().Farm();

        Assert.Equal(-2.4, farm.DeliveredMw, 0.01);
    }

    [Theory]
    [MemberData(nameof(Technologies))]
    public void A_small_link_curtails_the_farm_and_leaves_its_wind_worthless(bool lcc)
    {
        var study = Stiff(1).AddWindFarm("WF", 1, 500, 450, farm => farm.Via(LinkOf(lcc) with { RatingMw = 300 })).OptimalPowerFlow();

        Assert.All([study.Solved().State.Farm(), study.Linear().Solved().State.Farm()], farm =>
        {
            Assert.Equal(300, farm.Link.Rectifier.DcPowerMw, 1e-3);
            Assert.InRange(farm.CurtailedMw, 149, 150.001);
            Assert.Equal(0, farm.MarginalValuePerMwh, 1e-3);
        });
    }

    [Theory]
    [MemberData(nameof(Technologies))]
    public void At_a_negative_price_the_farm_stops_and_its_link_does_not_run_backwards(bool lcc)
    {
        var farm = Stiff(1).WithCost(1, CostCurve.Linear(-30)).AddWindFarm("WF", 1, 500, 450, farm => farm.Via(LinkOf(lcc))).Optimum()
            .Farm();

        Assert.InRange(farm.PMw, -1e-4, 1);
        Assert.Equal(0, farm.Link.CurrentKa, 1e-5);
    }

    [Fact]
    public void The_marginal_value_is_the_saving_from_more_wind()
    {
        static double Cost(double mw) =>
            SampleGrids.Coastal().WithWindFarm("North Bank", farm => farm with { ForecastMw = mw }).OptimalPowerFlow().Solved().Cost;

        var farm = SampleGrids.Coastal().Optimum().Device<WindFarmResult>("North Bank");

        Assert.Equal(Cost(599.5) - Cost(600.5), farm.MarginalValuePerMwh, 0.02);
    }

    [Fact]
    public void Each_period_has_its_own_wind_up_to_the_capacity()
    {
        var result = Stiff(1).AddWindFarm("WF", 1, 500, 400, farm => farm.ViaLcc()).OptimalPowerFlow()
            .WithPeriods(new Period { WindFactor = 0 }, new Period { WindFactor = 0.5 }, new Period { WindFactor = 1.5 }).Solved();

        Assert.Equal([0, 200, 500], result.Periods.Select(period => Math.Round(period.State.Farm().PMw, 2)));
        Assert.Equal(500, result.Periods[2].State.Farm().AvailableMw);
    }

    [Fact]
    public void The_loss_of_a_link_limits_its_farm_to_what_the_generators_can_make_up()
    {
        var result = Stiff(1).AddWindFarm("WF", 1, 500, 400, farm => farm.ViaVsc()).OptimalPowerFlow()
            .WithOutages(Outage.OfDevice("WF")).WithRedispatchLimit(0.05).Solved();

        Assert.Equal(0.05 * 5000, result.State.Farm().DeliveredMw, 1e-2);
    }

    [Fact]
    public void The_sample_is_congested_and_uses_all_its_wind()
    {
        var state = SampleGrids.Coastal().Optimum();

        Assert.Contains(state.BindingLimits, limit => limit.Element == "branch 4 (2-5)");
        Assert.True(state.Bus(6).PricePerMwh > 1.2 * state.Bus(1).PricePerMwh);
        Assert.Equal(1050, state.WindFarms().Sum(farm => farm.PMw), 1e-3);
        Assert.Equal(4, state.Tables.Single(table => table.Name == "links").RowCount);
    }

    [Fact]
    public void Bad_farms_are_refused_with_the_cause()
    {
        static string Error(Func<WindFarm, WindFarm> change) =>
            Assert.Throws<InputException>(() => Stiff(1).AddWindFarm("WF", 1, 500, 400, change)).Message;

        Assert.Equal("wind farm WF: its forecast, 501 MW, is above its capacity, 500 MW", Error(farm => farm with { ForecastMw = 501 }));
        Assert.Contains("77", Error(farm => farm with { Bus = 77 }));
        Assert.Contains("the capacity is NaN", Error(farm => farm with { CapacityMw = double.NaN }));
        Assert.Contains("cannot have a link of its own", Error(farm => farm.ViaVsc() with { Bus = null, Hub = Hub }));
        Assert.Contains("WF, DFIG: the slip is 1", Error(farm => farm with { Dfig = new() { Slip = 1 } }));
        Assert.Contains(
            "WF, link: its DC voltage limits are crossed", Error(farm => farm.Via(new VscLink { DcMinKv = 500, DcMaxKv = 400 })));
        Assert.Contains("WF, link: its tap limits are crossed", Error(farm => farm.Via(new LccLink { TapMin = 1.2, TapMax = 0.9 })));
        Assert.Throws<InputException>(() => SampleGrids.Coastal().WithWindFarm("Nowhere", farm => farm));
        Assert.Throws<InputException>(() => SampleGrids.Coastal().WithWindFarm("North Bank", farm => farm with { Name = "South Shoal" }));
    }

    private static HvdcLink LinkOf(bool lcc) => lcc ? new LccLink() : new VscLink();

    [Fact]
    public void Behind_an_LCC_without_a_compensator_the_farm_holds_the_offshore_voltage_in_a_power_flow()
    {
        var link = new LccLink { CompensatorMinMvar = 0, CompensatorMaxMvar = 0, FilterMvar = 200 };
        var optimum = SampleGrids.Coastal().WithWindFarm("North Bank", farm => farm.Via(link)).Optimum();

        var (expected, actual) = (optimum.WindFarms()[0], optimum.ToNetwork().Flow().WindFarms()[0]);
        Assert.Equal(expected.QMvar, actual.QMvar, 1e-2);
        Assert.Equal(1, optimum.Network.Flow().WindFarms()[0].Link.Rectifier.VmPu, 1e-8);
    }
}
