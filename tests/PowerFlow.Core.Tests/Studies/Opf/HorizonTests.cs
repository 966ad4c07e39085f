using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class HorizonTests
{
    [Fact]
    public void Without_ramps_a_horizon_costs_what_its_periods_do_apart()
    {
        Period[] periods =
            [new() { Hours = 3, LoadFactor = 0.8, WindFactor = 1.5, PriceFactor = -0.2 }, new() { Hours = 0.5, WindFactor = 0.2 }];
        var horizon = Grid(1, 1).OptimalPowerFlow().WithPeriods(periods).Solve();
        var apart = periods
            .Select(period => Grid(period.WindFactor, period.PriceFactor).ScaleLoad(period.LoadFactor).OptimalPowerFlow().Solve())
            .ToList();

        Assert.Equal(3 * apart[0].Cost + 0.5 * apart[1].Cost, horizon.Cost, 0.1);
        AssertNear(
            [.. apart.Select(result => result.State.Bus(5).PricePerMwh)],
            horizon.Periods.Select(period => period.State.Bus(5).PricePerMwh));

        static Network Grid(double wind, double price) => Ring().AddPool(8, 21 * price, 40).AddDevice(new Turbine("T", 3, 30 * wind));
    }

    [Fact]
    public void A_ramp_is_scaled_by_the_later_period_and_shifts_the_prices()
    {
        // The cheap unit gains 0.1 x 2 h x 300 MW, from 90 to 150. A MWh more in the first hour then saves 2 h x 20 later.
        var result = Corridor().OptimalPowerFlow().Linear()
            .WithPeriods(new Period { LoadFactor = 0.5 }, new Period { Hours = 2 }).WithRampLimit(0.1).Solve();

        AssertNear([90, 0, 150, 30], result.Periods.SelectMany(period => period.State.Dispatch()));
        Assert.Equal(900 + 2 * 2400, result.Cost, 0.1);
        AssertNear([10 - 40, 30], result.Periods.Select(period => period.State.Bus(2).PricePerMwh));
        Assert.Equal(60, Assert.Single(result.Periods[1].State.BindingLimits, limit => limit.Quantity == "ramp").Limit, 1e-9);
    }

    [Fact]
    public void A_ramp_of_zero_holds_even_a_unit_without_a_greatest_output()
    {
        var result = Corridor().WithGenerator(1, generator => generator with { PMaxMw = double.PositiveInfinity }).AddPool(2, 50, 500)
            .OptimalPowerFlow().Linear().WithPeriods(new Period { LoadFactor = 0.5 }, new Period()).WithRampLimit(0).Solve();

        AssertNear([90, 0, 90, 0], result.Periods.SelectMany(period => period.State.Dispatch()));
    }

    [Fact]
    public void A_coupling_spends_a_budget_of_energy()
    {
        var result = Corridor().OptimalPowerFlow().Linear().WithPeriods(new Period(), new Period())
            .WithCoupling(opf => opf.Model.AddConstraint(0, opf.Periods[0].GeneratorP(1) + opf.Periods[1].GeneratorP(1), 2.5)).Solve();

        Assert.Equal(250 * 10 + 110 * 30, result.Cost, 0.1);
    }

    [Fact]
    public void A_constraint_reaches_pools_and_reactive_outputs()
    {
        var state = Corridor().AddPool(2, 5, 100).OptimalPowerFlow().WithConstraint(point =>
        {
            point.Model.AddEquation(point.PoolP(1), 40 / point.BaseMva);
            point.Model.AddEquation(point.GeneratorQ(2), 25 / point.BaseMva);
        }).Solve().State;

        AssertNear([40, 25], [state.Pools[0].PMw, state.Generator(2).QMvar]);
    }

    [Fact]
    public void A_coupling_reaches_a_device_and_stores_energy_over_periods_of_unequal_length()
    {
        // 60 MWh are bought at 10 during two hours, and replace power at 30 during three.
        var result = Corridor().AddDevice(new Battery("B", 2)).OptimalPowerFlow().Linear()
            .WithPeriods(new Period { Hours = 2, LoadFactor = 0.5 }, new Period { Hours = 3, LoadFactor = 1.5 })
            .WithCoupling(opf =>
            {
                Expr stored = 0;
                foreach (var point in opf.Periods)
                {
                    stored -= point.Hours * new Battery("B", 2).Output(point);
                    point.AddLimit(new Label("B", "energy", Unit.Of("MWh", point.BaseMva)), 0, stored, 60 / point.BaseMva);
                }
            }).Solve();

        AssertNear([90 + 30, 0, 200, 70 - 20], result.Periods.SelectMany(period => period.State.Dispatch()));
        Assert.Equal(60, Assert.Single(result.State.BindingLimits, limit => limit.Element == "B").Limit, 1e-9);
    }

    private sealed record Battery(string Name, int Bus) : IDevice, IDeviceResult
    {
        public IReadOnlyList<int> Buses => [Bus];

        public Variable Output(OperatingPoint point) => point.Shared(this, () => point.Model.AddVariable(-1, 1, 0));

        public DeviceReader AddTo(OperatingPoint point)
        {
            point.Inject(point.Bus(Bus), Output(point), 0);
            return _ => this;
        }

        public void WriteTo(ResultTables tables) => tables.AddRow("batteries").Add("name", Name);
    }
}
