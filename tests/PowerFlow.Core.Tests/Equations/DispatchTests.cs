namespace PowerFlow.Core.Tests.Equations;

/// <summary>The line is lossless throughout, so each optimum follows from the costs by hand.</summary>
public class DispatchTests
{
    private static readonly Generator Local = new() { Bus = 2, PMaxMw = 200, Cost = CostCurve.Linear(30) };

    [Fact]
    public void A_cubic_cost_runs_up_to_where_its_slope_meets_the_price()
    {
        var state = Circuits.TwoBus(150).WithCost(1, CostCurve.Polynomial(7, 0, 0, 0.001)).Plus(Local).Optimum();

        Assert.Equal(100, state.Generator(1).PMw, 1e-2);
        Assert.Equal(7 + 1000 + 1500, state.CostPerHour, 1e-2);
        Assert.Equal(30, state.Bus(1).PricePerMwh, 1e-3);
    }

    [Theory]
    [InlineData(30, 60, 600 + 40 * 30)]
    [InlineData(45, 100, 600 + 40 * 40)]
    public void A_piecewise_linear_cost_stops_at_a_kink_or_extends_its_last_segment(double rivalPrice, double outputMw, double cost)
    {
        var state = Circuits.TwoBus().WithCost(1, CostCurve.PiecewiseLinear((0, 0), (60, 600), (80, 1400)))
            .Plus(Local with { Cost = CostCurve.Linear(rivalPrice) }).Optimum();

        Assert.Equal(outputMw, state.Generator(1).PMw, 1e-2);
        Assert.Equal(cost, state.CostPerHour, 1e-2);
    }

    [Fact]
    public void Reactive_costs_split_reactive_power_at_equal_slopes()
    {
        var state = Circuits.TwoBus(50, 30).WithGenerator(1, g => g with { ReactiveCost = CostCurve.Quadratic(1, 0, 0) })
            .Plus(Local with { Bus = 1, ReactiveCost = CostCurve.Quadratic(3, 0, 0) }).Optimum();

        Assert.Equal(3, state.Generator(1).QMvar / state.Generator(2).QMvar, 1e-4);
        Assert.Equal(2 * state.Generator(1).QMvar, state.Bus(1).PricePerMvarh, 1e-3);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(-40)]
    public void A_capability_curve_trades_active_for_reactive_output(double loadMvar)
    {
        var curve = new CapabilityCurve { P1Mw = 0, P2Mw = 100, Q1MinMvar = -80, Q1MaxMvar = 80, Q2MinMvar = 0, Q2MaxMvar = 0 };
        var state = Circuits.TwoBus(0).WithLoad(1, 100, loadMvar).WithGenerator(1, g => g with { Capability = curve })
            .Plus(Local with { Bus = 1, QMinMvar = 0, QMaxMvar = 0 }).Optimum();

        Assert.Equal(50, state.Generator(1).PMw, 1e-2);
        Assert.Equal(20 / 0.8, Assert.Single(state.BindingLimits, limit => limit.Quantity == "capability curve").ShadowPrice, 1e-2);
    }

    [Theory]
    [InlineData(-20, -40)]
    [InlineData(-5, -10)]
    public void A_dispatchable_load_keeps_its_power_factor_within_its_reactive_limits(double qMinMvar, double servedMw)
    {
        var load = Local with { PMinMw = -40, PMaxMw = 0, QMinMvar = qMinMvar, QMaxMvar = 0, FixedMvarPerMw = 0.5 };
        var state = Circuits.TwoBus().Plus(load).Optimum();

        Assert.Equal(servedMw, state.Generator(2).PMw, 1e-3);
        Assert.Equal(servedMw / 2, state.Generator(2).QMvar, 1e-3);
        Circuits.AssertBalanced(state);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(double.PositiveInfinity)]
    public void A_unit_held_at_unity_power_factor_cannot_meet_a_least_reactive_output(double pMaxMw)
    {
        var result = Circuits.TwoBus().Plus(Local with { PMaxMw = pMaxMw, QMinMvar = 5, FixedMvarPerMw = 0 }).OptimalPowerFlow().Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal("generator 2 at bus 2: reactive power is 5 Mvar below its limit", result.Diagnosis[0].Message);
    }

    [Theory]
    [InlineData(5, 30)]
    [InlineData(25, -20)]
    public void A_pool_is_bought_from_when_cheap_and_sold_to_when_dear(double price, double boughtMw)
    {
        var state = Circuits.TwoBus()
            .Change(b => b.AddPool(new Pool { Bus = 2, PricePerMwh = price, PMinMw = -20, PMaxMw = 30 })).Optimum();

        Assert.Equal(boughtMw, state.Pools[0].PMw, 1e-3);
        Assert.Equal(10 * (100 - boughtMw) + price * boughtMw, state.CostPerHour, 1e-2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_transfer_carries_power_between_islands_less_its_loss(bool linear)
    {
        var study = Circuits.TwoBus().WithBranch(1, branch => branch with { InService = false }).Plus(Local)
            .Change(b => b.AddTransfer(
                new Transfer { FromBus = 1, ToBus = 2, PMaxMw = 50, LossMw = 1, LossFraction = 0.1, Cost = CostCurve.Linear(2) }))
            .OptimalPowerFlow();
        var state = (linear ? study.Linear() : study).Optimum();

        Assert.Equal(44, state.Transfers[0].ReceivedMw, 1e-3);
        Assert.Equal(50 * 12 + 56 * 30, state.CostPerHour, 1e-2);
        Assert.Equal(0.9 * 30 - 12, Assert.Single(state.BindingLimits, limit => limit.Element == "transfer 1 (1-2)").ShadowPrice, 1e-3);
    }

    [Fact]
    public void What_is_switched_off_neither_costs_nor_appears()
    {
        var state = Circuits.TwoBus().Plus(Local with { InService = false, Cost = CostCurve.Polynomial(999) })
            .Change(b => b.AddBus(new Bus { Id = 3, Type = BusType.Isolated, LoadMw = 50 })
                .AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = 0.1 }))
            .Optimum();

        Assert.Equal(1000, state.CostPerHour, 1e-2);
        Assert.Equal((2, 1, 1), (state.Buses.Length, state.Generators.Length, state.Branches.Length));
        Assert.Throws<InputException>(() => state.Generator(2));
        Assert.Throws<InputException>(() => state.Bus(3));
    }
}
