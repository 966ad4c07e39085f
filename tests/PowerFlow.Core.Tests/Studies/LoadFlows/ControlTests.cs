using PowerFlow.Core.Modeling;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class ControlTests
{
    private static readonly Label Reactive = new("compensator", "reactive power", Unit.Mvar);

    [Fact]
    public void A_generator_at_its_reactive_limit_lets_go_of_its_voltage_only_on_request()
    {
        var network = Circuits.TwoBus(100, 40).WithBus(2, bus => bus with { Type = BusType.Pv })
            .Plus(new Generator { Bus = 2, QMaxMvar = 10 });

        var limited = network.LoadFlow().WithReactiveLimits().Flow();

        Assert.Equal(1, network.Flow().Bus(2).VmPu);
        Assert.Equal(Circuits.TwoBus(100, 30).Flow().Bus(2).VmPu, limited.Bus(2).VmPu, 1e-8);
        Assert.Equal("generator 2 at bus 2: reactive power at its upper limit of 10 Mvar", Assert.Single(limited.BindingLimits).ToString());
    }

    [Fact]
    public void A_bus_that_only_fought_its_neighbour_takes_its_voltage_up_again()
    {
        var state = Circuits.TwoBus(0).WithBus(2, bus => bus with { Type = BusType.Pv })
            .Change(b => b.AddBus(new Bus { Id = 3, Type = BusType.Pv }).AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = 0.02 }))
            .Plus(new Generator { Bus = 2, QMinMvar = -50, QMaxMvar = 50 })
            .Plus(new Generator { Bus = 3, QMaxMvar = 20, VoltageSetpointPu = 1.05 })
            .LoadFlow().WithReactiveLimits().Flow();

        Assert.Equal(1, state.Bus(2).VmPu);
        Assert.Equal(20, state.Generator(3).QMvar, 1e-9);
        Assert.InRange(state.Generator(2).QMvar, -21, -19);
    }

    [Fact]
    public void Every_generator_ends_on_its_target_or_at_the_limit_that_explains_the_gap()
    {
        int limited = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var network = Circuits.Mesh(seed, size: 30).WithGenerators((g, _) => g with { QMinMvar = -4, QMaxMvar = 18 });
            var state = network.LoadFlow().WithReactiveLimits().Flow();
            Circuits.AssertBalanced(state);
            limited += state.BindingLimits.Length;
            foreach (var generator in state.Generators.Skip(1))
            {
                double gap = network.Generator(generator.Row).VoltageSetpointPu - state.Bus(generator.Bus).VmPu;
                Assert.InRange(generator.QMvar, gap > 1e-6 ? 18 - 1e-4 : -4 - 1e-4, gap < -1e-6 ? -4 + 1e-4 : 18 + 1e-4);
            }
        }
        Assert.InRange(limited, 20, 200);
    }

    [Fact]
    public void The_reference_stays_the_reference_beyond_its_limit_and_says_so()
    {
        var result = Circuits.TwoBus(0).WithLoad(1, 0, 25).WithGenerator(1, g => g with { QMaxMvar = 10 })
            .LoadFlow().WithReactiveLimits().Solve();

        Assert.Equal(1, result.State.Bus(1).VmPu);
        Assert.Contains("15 Mvar beyond", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData(999, 999, 0)]
    [InlineData(5, 999, 1)]
    [InlineData(999, 5, 1)]
    [InlineData(5, 8, 2)]
    public void Plants_hold_a_remote_bus_in_proportion_to_their_shares_until_their_limits(double firstMax, double secondMax, int atLimit)
    {
        var network = Circuits.TwoBus(50, 40);
        foreach (var (bus, share, max) in new[] { (3, 75, firstMax), (4, 25, secondMax) })
        {
            network = network.Change(b => b.AddBus(new Bus { Id = bus, Type = BusType.Pv })
                .AddBranch(new Branch { FromBus = bus, ToBus = 2, XPu = 0.05 }))
                .Plus(new() { Bus = bus, RegulatedBus = 2, RegulationSharePercent = share, QMaxMvar = max, VoltageSetpointPu = 1.01 });
        }

        var state = network.LoadFlow().WithReactiveLimits().Flow();

        Circuits.AssertBalanced(state);
        Assert.Equal(atLimit, state.BindingLimits.Length);
        Assert.Equal(atLimit < 2, state.Bus(2).VmPu == 1.01);
        Assert.Equal(firstMax < 999, Math.Abs(state.Generator(2).QMvar - firstMax) < 1e-6);
        Assert.Equal(secondMax < 999, Math.Abs(state.Generator(3).QMvar - secondMax) < 1e-6);
        Assert.Equal(atLimit == 0, Math.Abs(state.Generator(2).QMvar - 3 * state.Generator(3).QMvar) < 1e-5);
    }

    [Fact]
    public void A_device_shares_a_voltage_with_the_generator_that_holds_it()
    {
        var state = Circuits.TwoBus(100, 40).WithBus(2, bus => bus with { Type = BusType.Pv }).Plus(new Generator { Bus = 2 })
            .AddDevice(new Probe("compensator", 2, (point, bus) =>
            {
                Assert.True(bus.IsVoltageHeld);
                var q = point.AddVariable(Reactive, -1, 1, 0);
                point.Inject(bus, 0, q);
                point.HoldVoltage(bus, 1.05, q);
                return q;
            })).Flow();

        Assert.Equal(1, state.Bus(2).VmPu);
        Assert.Equal(state.Generator(2).QMvar, 100 * state.Device<Probe.Reading>("compensator").Value, 1e-5);
    }

    [Theory]
    [InlineData(1.0, 0.2)]
    [InlineData(0.05, 0.05)]
    public void A_control_holds_any_expression_within_the_bounds_of_its_variable(double most, double expected)
    {
        var state = Circuits.TwoBus(50).AddDevice(new Probe("dump load", 2, (point, bus) =>
        {
            var drawn = point.AddVariable(new Label("dump load", "power", Unit.Mw), 0, most, 0);
            point.Inject(bus, -drawn, 0);
            point.Hold(point.Branch(1).PTo, -0.7, drawn, ControlEffect.Lowers);
            return drawn;
        })).Flow();

        Assert.Equal(expected, state.Device<Probe.Reading>("dump load").Value, 1e-7);
        Assert.Equal(most < 0.2 ? 1 : 0, state.BindingLimits.Length);
    }

    [Theory]
    [InlineData(0.99, SolveStatus.Solved)]
    [InlineData(2.0, SolveStatus.NotConverged)]
    public void A_device_may_change_its_mode_after_each_solve_but_not_for_ever(double wantedPu, SolveStatus status)
    {
        var result = Circuits.TwoBus(0, 30).AddDevice(new Probe("bank", 2, (point, bus) =>
        {
            var steps = point.Model.AddVariable(0, 0, 0);
            point.Inject(bus, 0, 0.1 * steps * bus.Vm * bus.Vm);
            point.AfterSolve(solution =>
            {
                double next = solution.Value(bus.Vm) < wantedPu ? (solution.Value(steps) + 1) % 5 : solution.Value(steps);
                point.Model.SetBounds(steps, next, next);
                return next != solution.Value(steps);
            });
            return steps;
        })).LoadFlow().Solve();

        Assert.Equal(status, result.Status);
        if (result.IsSolved)
            Assert.Equal(3, result.State.Device<Probe.Reading>("bank").Value);
        else
            Assert.Contains("do not settle", result.Diagnosis[0].Message);
    }

    [Fact]
    public void A_device_can_form_the_grid_of_an_island_and_one_must()
    {
        var passive = Circuits.TwoBus().WithGenerator(1, generator => generator with { InService = false });
        var formed = passive.AddDevice(new Probe("inverter", 1, (point, bus) =>
        {
            Assert.True(point.TakeSlack(bus));
            Assert.False(point.TakeSlack(bus));
            Variable p = point.Model.AddVariable(-9, 9, 0), q = point.AddVariable(Reactive, -9, 9, 0);
            point.Inject(bus, p, q);
            point.HoldVoltage(bus, 1, q);
            return p;
        }));

        Assert.Equal(1, formed.Flow().Device<Probe.Reading>("inverter").Value, 1e-7);
        Assert.Contains(
            "take up its mismatch",
            Assert.Throws<InputException>(() => passive.AddDevice(new Probe("idle", 1, (_, _) => 0)).Flow()).Message);
    }

    [Fact]
    public void A_missing_set_point_is_bad_input_that_names_the_variable()
    {
        var network = Circuits.TwoBus().AddDevice(new Probe("compensator", 2, (point, bus) =>
        {
            point.Inject(bus, 0, point.AddVariable(Reactive, -1, 1, 0));
            return 0;
        }));

        Assert.StartsWith(
            "compensator: nothing determines its reactive power", Assert.Throws<InputException>(() => network.Flow()).Message);
    }
}
