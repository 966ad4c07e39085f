using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class ShuntControlTests
{
    private static readonly Shunt Bank = new()
    {
        Kind = ShuntKind.Switched,
        Blocks = [new() { Steps = 2, StepMvar = -15 }, new() { Steps = 8, StepMvar = 10, StepMw = 0.1 }],
        Control = new() { Min = 0.99, Max = 1.005 },
    };

    [Theory]
    [InlineData(50, 50, 5)]
    [InlineData(3, 0, 0)]
    [InlineData(-20, -15, -1)]
    public void A_bank_switches_until_the_voltage_is_in_its_band(double loadMvar, double mvar, int position)
    {
        var result = Circuits.TwoBus(80, loadMvar).Plus(2, Bank).Controlled();

        var bank = Assert.Single(result.State.Controls);
        Assert.Equal(("shunt 1 at bus 2", 0, mvar, position), (bank.Element, bank.PositionBefore, bank.After, bank.PositionAfter));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Two_banks_on_one_bus_do_not_both_answer_the_same_gap()
    {
        var state = Circuits.TwoBus(80, 50).Plus(2, Bank).Plus(2, Bank).Controlled().State;

        Assert.Equal(50, state.Controls.Sum(bank => bank.After));
    }

    [Fact]
    public void A_continuous_bank_goes_to_the_edge_of_its_band() =>
        Assert.Equal(0.99, Circuits.TwoBus(80, 50).Plus(2, Bank with { IsContinuous = true }).Controlled().State.Bus(2).VmPu, 2e-5);

    [Theory]
    [InlineData(ShuntKind.StaticVarCompensator, 2)]
    [InlineData(ShuntKind.Statcom, 1)]
    public void A_compensator_holds_its_set_point_and_at_its_limit_follows_its_own_law(ShuntKind kind, int power)
    {
        var compensator = new Shunt { Kind = kind, QMvar = 5, MinMvar = -60, MaxMvar = 60, Control = new() { Min = 1.01, Max = 1.01 } };

        var within = Circuits.TwoBus(80, 20).Plus(2, compensator).Controlled();
        var beyond = Circuits.TwoBus(80, 150).Plus(2, compensator).Controlled();

        Assert.Equal(1.01, within.State.Bus(2).VmPu, 1e-6);
        Assert.Empty(within.Warnings);
        Assert.Equal(60 * Math.Pow(beyond.State.Bus(2).VmPu, power), 150 + beyond.State.Branch(1).QToMvar, 1e-5);
        Assert.StartsWith("shunt 1 at bus 2: its setting is at its upper limit, 60 Mvar", Assert.Single(beyond.Warnings));
        Assert.Equal(ElementId.Shunt(2), Assert.Single(beyond.State.BindingLimits).ElementId);
    }

    [Fact]
    public void Compensators_share_a_voltage_by_their_shares_or_by_their_slopes()
    {
        static GridState Solve(ControlTarget first, ControlTarget second) => Circuits.TwoBus(80, 60)
            .Plus(2, new Shunt { Kind = ShuntKind.StaticVarCompensator, MinMvar = -99, MaxMvar = 99, Control = first })
            .Plus(2, new Shunt { Kind = ShuntKind.StaticVarCompensator, MinMvar = -99, MaxMvar = 99, Control = second }).Controlled().State;
        var target = new ControlTarget { Min = 1, Max = 1 };

        var shared = Solve(target with { SharePercent = 75 }, target with { SharePercent = 25 });
        var sloped = Solve(target with { SlopePuPerMvar = 2e-4 }, target with { SlopePuPerMvar = 4e-4 });

        Assert.Equal(3, shared.Controls[0].After / shared.Controls[1].After, 1e-9);
        double vm = sloped.Bus(2).VmPu;
        Assert.Equal(1, vm + 2e-4 * sloped.Controls[0].After * vm * vm, 2e-6);
        Assert.Equal(1, vm + 4e-4 * sloped.Controls[1].After * vm * vm, 2e-6);
    }

    [Fact]
    public void Capacitors_come_in_for_a_grid_that_has_no_solution_within_its_reactive_limits_without_them()
    {
        var network = Circuits.TwoBus(0).WithBus(2, bus => bus with { Type = BusType.Pv }).Plus(new Generator { Bus = 2, QMaxMvar = 20 })
            .Change(builder => builder.AddBus(new Bus { Id = 3, LoadMw = 200, LoadMvar = 150 }))
            .Beside(new Branch { FromBus = 2, ToBus = 3, XPu = 0.05 })
            .Plus(3, Bank with { Blocks = [new() { Steps = 60, StepMvar = 5 }] });

        Assert.False(network.LoadFlow().WithReactiveLimits().Solve().IsSolved);
        Assert.InRange(network.Controlled(study => study.WithReactiveLimits()).State.Bus(3).VmPu, 0.99, 1.005);
    }
}
