using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.ElementChange;

namespace PowerFlow.Core.Tests.Changes;

public class ElementChangeTests
{
    private static readonly ElementId Solar = ElementId.Generator(2);

    private static readonly Network Grid = Circuits.TwoBus(100, 20)
        .AddGenerator(new Generator { Bus = 2, InService = false, PMinMw = 10, PMaxMw = 60, Cost = CostCurve.Linear(0) });

    [Fact]
    public void No_change_gives_the_same_network() => Assert.Same(Grid, Grid.Apply());

    [Fact]
    public void An_area_s_loads_are_scaled_by_one_factor_wherever_they_are()
    {
        var grid = Grid.WithBus(1, bus => bus with { Area = 2, Loads = [new() { PMw = 50, QMvar = 5, Area = 1 }, new() { PMw = 7 }] })
            .Apply(Load(ElementId.Area(1), 300));

        Assert.Equal((200, 40), (grid.Bus(2).LoadMw, grid.Bus(2).LoadMvar));
        Assert.Equal([(100, 10), (7, 0)], grid.Bus(1).Loads.Select(load => (load.PMw, load.QMvar)));
    }

    [Fact]
    public void A_load_keeps_its_power_factor_and_an_empty_bus_gets_one()
    {
        var grid = Grid.Apply(Load(ElementId.Load(2), 50), Load(ElementId.Bus(1), 8));

        Assert.Equal([(8, 0), (50, 10)], grid.Buses.Select(bus => (bus.LoadMw, bus.LoadMvar)));
    }

    [Theory]
    [InlineData(25, 25)]
    [InlineData(90, 60)]
    public void Availability_starts_a_unit_and_caps_it_unless_it_is_switched_off(double availableMw, double mostMw)
    {
        var unit = Grid.Apply(Available(Solar, availableMw)).Generator(2);

        Assert.Equal((true, 0, mostMw), (unit.InService, unit.PMinMw, unit.PMaxMw));
        Assert.False(Grid.Apply(InService(Solar, false), Available(Solar, availableMw)).Generator(2).InService);
    }

    [Fact]
    public void Every_quantity_can_be_set_on_some_element()
    {
        var grid = Circuits.Mesh(seed: 1);
        ElementId[] elements = [ElementId.Generator(1), ElementId.Branch(1), ElementId.Bus(20)];

        Assert.All(Enum.GetValues<ChangedQuantity>(), sets => Assert.Contains(elements, element =>
        {
            var change = new ElementChange(element, sets, sets == ChangedQuantity.InService ? 0 : 0.987);
            return Record.Exception(() => grid.Apply(change)) is null
                && !grid.Apply(change).Element<object>(element).Equals(grid.Element<object>(element));
        }));
    }

    [Fact]
    public void Every_bad_change_is_listed_with_its_element()
    {
        var error = Assert.Throws<InputException>(() => Grid.Apply(
            Rating(ElementId.Branch(9), 1), Rating(Solar, 1), Available(Solar, -1), new(Solar, ChangedQuantity.InService, 2)));

        Assert.Equal(["branch 9", .. Enumerable.Repeat("generator 2 at bus 2", 3)], error.Problems.Select(problem => problem.Place));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_period_has_its_own_changes_with_its_factors_on_top(bool linear)
    {
        var study = Grid.OptimalPowerFlow().WithPeriods(
            new Period(),
            new Period { Changes = [Available(Solar, 30), Load(ElementId.Bus(2), 40)], LoadFactor = 2 },
            new Period { Changes = [Price(ElementId.Generator(1), 7)] });
        var result = (linear ? study.Linear() : study).Solve();

        Assert.Equal([1000, 500, 700], result.Periods.Select(period => Math.Round(period.State.CostPerHour, 2)));
    }

    [Fact]
    public void A_unit_that_starts_or_follows_the_weather_has_no_ramp_limit()
    {
        var result = Grid.OptimalPowerFlow().Linear().WithRampLimit(0.1).WithPeriods(
            new Period(),
            new Period { Changes = [InService(Solar, true)] },
            new Period { Changes = [Available(Solar, 5)] },
            new Period { Changes = [Available(Solar, 50)] }).Solve();

        Assert.Equal([60, 5, 50], result.Periods.Skip(1).Select(period => Math.Round(period.State.Generator(2).PMw, 3)));
    }

    [Fact]
    public void A_fault_in_a_period_s_network_names_the_period()
    {
        var study = Grid.OptimalPowerFlow().WithPeriods(new Period(), new Period { Changes = [InService(ElementId.Branch(1), false)] });

        Assert.Equal("period 2, bus 2", Assert.Single(Assert.Throws<InputException>(() => study.Solve()).Problems).Place);
    }
}
