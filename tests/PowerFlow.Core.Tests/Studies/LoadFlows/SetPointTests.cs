using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class SetPointTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Plants_on_both_sides_of_a_chain_of_jumpers_share_one_voltage(bool withLimits)
    {
        var result = Tied(1.02, 1.021).LoadFlow().WithReactiveLimits(withLimits).Solve();

        Assert.Equal(1.02, result.State.Bus(2).VmPu);
        Assert.Equal(result.State.Generator(2).QMvar, result.State.Generator(3).QMvar, 1e-5);
        Assert.InRange(result.State.Generator(2).QMvar, 15, 25);
        Assert.Equal(
            "bus 2: the voltage set-points conflict (1.02 p.u. from generator 2 at bus 2, 1.021 p.u. from generator 3 at bus 4); "
            + "1.02 p.u. applies",
            Assert.Single(result.Warnings));
    }

    [Fact]
    public void The_set_points_of_a_solved_case_are_no_conflict()
    {
        var solved = Tied(1.02, 1.021).Flow();

        var again = solved.ToNetwork().LoadFlow().Solve();

        Assert.Empty(again.Warnings);
        Assert.Equal(solved.Generator(3).QMvar, again.State.Generator(3).QMvar, 1e-3);
    }

    [Fact]
    public void A_reference_bus_wins_across_a_jumper()
    {
        var state = Circuits.TwoBus(10).WithBranch(1, branch => branch with { XPu = 1e-5 })
            .WithBus(1, bus => bus with { Type = BusType.Pv }).WithBus(2, bus => bus with { Type = BusType.Reference })
            .Plus(new Generator { Bus = 2, VoltageSetpointPu = 1.03 }).Flow();

        Assert.Equal(1.03, state.Bus(2).VmPu);
        Assert.Equal(0, state.Generator(1).QMvar, 1e-3);
    }

    [Fact]
    public void Units_of_one_plant_with_different_set_points_get_a_warning_with_both()
    {
        var result = Circuits.TwoBus().Plus(new Generator { Bus = 1, VoltageSetpointPu = 0.97 }).LoadFlow().Solve();

        Assert.Equal(
            "bus 1: the voltage set-points conflict (1 p.u. from generator 1 at bus 1, 0.97 p.u. from generator 2 at bus 1); "
            + "0.97 p.u. applies",
            Assert.Single(result.Warnings));
    }

    private static Network Tied(double first, double second) => Circuits.TwoBus(40, 15)
        .WithBus(2, bus => bus with { Type = BusType.Pv })
        .Change(b => b.AddBus(new Bus { Id = 3 }).AddBus(new Bus { Id = 4, Type = BusType.Pv })
            .AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = 1e-5 }).AddBranch(new Branch { FromBus = 4, ToBus = 3, XPu = 1e-4 }))
        .Plus(new Generator { Bus = 2, QMinMvar = -50, QMaxMvar = 50, VoltageSetpointPu = first })
        .Plus(new Generator { Bus = 4, QMinMvar = -50, QMaxMvar = 50, VoltageSetpointPu = second });
}
