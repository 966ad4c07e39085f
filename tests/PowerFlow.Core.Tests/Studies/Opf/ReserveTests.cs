using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class ReserveTests
{
    // 200 MW at 10 in area 1 and 200 MW at 30 in area 2, which has the load of 180 MW and moves by 2 MW a minute.
    private static readonly Network Grid = Buses(0, 180).AddGenerator(Plant(1, 10, 200))
        .AddGenerator(Plant(2, 30, 200) with { RampMwPerMinute = 2 }).AddBranch(Line(1, 2, 500)).Build()
        .WithBus(2, bus => bus with { Area = 2 });

    [Theory]
    [InlineData(1, 50, 0, 150, 20)]
    [InlineData(null, 50, 0, 170, 20)]
    [InlineData(null, 32, 0.1, 170, 20)]
    [InlineData(2, 15, 0, 180, 0)]
    public void Reserve_costs_what_the_unit_that_holds_it_forgoes(int? area, double mw, double fraction, double cheapMw, double price)
    {
        var study = Grid.OptimalPowerFlow().WithReserves(new SpinningReserve { Area = area, RequiredMw = mw, LoadFraction = fraction });

        Assert.All(new[] { study, study.Linear(), study.WithPeriods(new Period { Hours = 3 }) }.Select(one => one.Optimum()), state =>
            AssertNear([cheapMw, price, 0], [state.Generator(1).PMw, state.Reserves[0].PricePerMwh, state.Reserves[0].ShortfallMw]));
    }

    [Fact]
    public void Reserve_that_cannot_be_held_is_the_cause_or_is_paid_for()
    {
        var reserve = new SpinningReserve { Area = 2, RequiredMw = 50 };

        var strict = Grid.OptimalPowerFlow().WithReserves(reserve).Solve();
        var priced = Grid.OptimalPowerFlow().WithReserves(reserve with { ShortfallPricePerMwh = 100 }).Solve();

        Assert.Equal((SolveStatus.Infeasible, "spinning reserve"), (strict.Status, strict.Diagnosis[0].Quantity));
        AssertNear([30, 100, 1800 + 3000], [priced.State.Reserves[0].ShortfallMw, priced.State.Reserves[0].PricePerMwh, priced.Cost]);
        Assert.Contains("area 2 lacks up to 30 MW of spinning reserve", priced.Warnings);
    }

    [Fact]
    public void A_unit_that_is_off_or_follows_the_weather_holds_none()
    {
        var second = ElementId.Generator(2);
        var result = Grid.OptimalPowerFlow().WithReserves(new SpinningReserve { RequiredMw = 10 }).WithPeriods(
            new Period(),
            new Period { Changes = [ElementChange.InService(second, false)] },
            new Period { Changes = [ElementChange.Available(second, 100)] }).Solve();

        AssertNear([40, 20, 20], result.Periods.Select(period => period.State.Reserves[0].AvailableMw));
    }

    [Fact]
    public void An_area_that_does_not_exist_is_refused() =>
        Assert.Throws<InputException>(() => Grid.OptimalPowerFlow().WithReserves(new SpinningReserve { Area = 3, RequiredMw = 1 }));

    [Theory]
    [InlineData(1, 60)]
    [InlineData(0.25, 50)]
    public void Each_unit_keeps_to_the_tighter_of_its_own_rate_and_the_common_one(double fraction, double mwPerHour)
    {
        var study = Grid.WithGenerator(1, unit => unit with { RampMwPerMinute = 1 }).OptimalPowerFlow().WithRampsFromCase()
            .WithPeriods(new Period { LoadFactor = 0.5 }, new Period { LoadFactor = 0.75, Hours = 0.5 });

        var result = (fraction < 1 ? study.WithRampLimit(fraction) : study).Solve();

        AssertNear([90, 90 + mwPerHour / 2], result.Periods.Select(period => period.State.Generator(1).PMw));
    }

    [Fact]
    public void A_unit_that_starts_has_no_ramp_limit_and_a_case_without_rates_gets_a_warning()
    {
        var off = new Period { LoadFactor = 0.5, Changes = [ElementChange.InService(ElementId.Generator(2), false)] };

        var result = Grid.OptimalPowerFlow().WithRampsFromCase().WithPeriods(off, new Period { LoadFactor = 2 }).Solve();

        Assert.Equal(160, result.Periods[1].State.Generator(2).PMw, 0.01);
        Assert.Contains("ramp rate", Assert.Single(Triangle().OptimalPowerFlow().WithRampsFromCase().Solve().Warnings),
            StringComparison.Ordinal);
    }
}
