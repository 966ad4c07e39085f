using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.Tests.Studies.LoadFlows.Feeders;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class TapControlTests
{
    [Theory]
    [InlineData(70, 25, 33, 1.0, 1.01)]
    [InlineData(70, 25, 33, 0.97, 1.05)]
    [InlineData(70, 25, 999, 1.0, 1.01)]
    [InlineData(10, -30, 17, 0.98, 1.0)]
    public void A_tap_ends_on_the_first_position_in_its_band(double mw, double mvar, int positions, double min, double max)
    {
        var network = Substation(mw, mvar, Transformer(min, max, positions));
        double VoltageAt(double ratio) => network.WithBranch(2, branch => branch.AtRatio(ratio)).Flow().Bus(3).VmPu;
        double first = network.Branch(2).RatioTap!.Settings().OrderBy(ratio => Math.Abs(ratio - 1))
            .First(ratio => VoltageAt(ratio) is var vm && vm >= min && vm <= max);

        var result = network.Controlled();

        var tap = Assert.Single(result.State.Controls);
        Assert.True(tap is { Kind: ControlKind.RatioTap, Before: 1, AtLimit: null });
        Assert.Equal((ElementId.Branch(2), first), (tap.ElementId, tap.After));
        Assert.Equal((positions + 1) / 2, tap.PositionBefore);
        Assert.Equal(network.Branch(2).RatioTap!.PositionOf(first), tap.PositionAfter);
        Assert.Empty(result.Warnings);
        Assert.Empty(network.Flow().Controls);
        Assert.StartsWith("branch 2 (2-3): outside the band of automatic control", Assert.Single(network.LoadFlow().Solve().Warnings));
        Assert.Empty(result.State.ToNetwork().LoadFlow().Solve().Warnings);
        Assert.False(result.State.ToNetwork().Controlled().State.Controls[0].HasMoved);
    }

    [Fact]
    public void A_tap_finds_its_own_way_to_a_remote_bus_on_its_tapped_side()
    {
        var turned = Transformer(1, 1.01, bus: 4) with { FromBus = 3, ToBus = 2 };
        var state = Substation(30, 10).Change(builder => builder.AddBus(new Bus { Id = 4, LoadMw = 20, LoadMvar = 10 }))
            .Beside(turned).Beside(new Branch { FromBus = 3, ToBus = 4, XPu = 0.1 }).Controlled().State;

        Assert.InRange(state.Bus(4).VmPu, 1, 1.01);
        Assert.InRange(state.Controls[0].After, 1.01, 1.1);
    }

    [Theory]
    [InlineData(33, 0)]
    [InlineData(17, 0.00626)]
    public void Parallel_units_move_together(int positionsOfSecond, double mostApart)
    {
        var state = Substation(110, 35, Transformer(1, 1.02), Transformer(1, 1.02, positionsOfSecond)).Controlled().State;

        Assert.InRange(state.Bus(3).VmPu, 1, 1.02);
        Assert.InRange(Math.Abs(state.Controls[0].After - state.Controls[1].After), 0, mostApart);
    }

    [Fact]
    public void Parallel_units_with_conflicting_bands_do_not_fight()
    {
        var result = Substation(110, 35, Transformer(1, 1.01), Transformer(0.96, 0.97)).Controlled();

        Assert.Equal(result.State.Controls[0].After, result.State.Controls[1].After);
        Assert.Contains("(1 to 1.01 from branch 2 (2-3), 0.96 to 0.97 from branch 3 (2-3))", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_tap_at_its_limit_says_so_everywhere()
    {
        var result = Substation(90, 45, Transformer(1.05, 1.06)).Controlled();

        Assert.True(result.State.Controls is [{ After: 0.9, PositionAfter: 1, AtLimit: LimitSide.Lower }]);
        Assert.Matches(
            @"^branch 2 \(2-3\): its ratio is at its lower limit, 0.9; the voltage of bus 3 is [\d.]+ p.u., outside 1.05 to 1.06$",
            Assert.Single(result.Warnings));
        Assert.Equal("branch 2 (2-3): ratio at its lower limit of 0.9", Assert.Single(result.State.BindingLimits).ToString());
        Assert.Contains("\"positionBefore\":17,\"positionAfter\":1,\"atLimit\":true", result.ToJson());
    }

    [Fact]
    public void A_band_between_two_steps_leaves_the_tap_on_the_nearer_with_a_warning()
    {
        var result = Substation(70, 25, Transformer(1, 1.001, positions: 9)).Controlled();

        Assert.InRange(result.State.Bus(3).VmPu, 0.986, 1.015);
        Assert.StartsWith("branch 2 (2-3): its ratio would hunt", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_tap_that_turns_round_at_the_top_of_its_voltage_ends_with_a_warning()
    {
        // Behind a weak line, a load of constant impedance has its highest voltage where the ratio matches it to the line.
        var result = Substation(0, 0, Transformer(1.5, 1.6) with { XPu = 0.001 }).WithBranch(1, line => line with { RPu = 0, XPu = 0.3 })
            .WithBus(3, bus => bus with { ImpedanceLoadMw = 300 }).WithGenerator(1, unit => unit with { VoltageSetpointPu = 1.05 })
            .WithBranch(2, branch => branch with { RatioTap = branch.RatioTap! with { Min = 0.7, Max = 1.3, Positions = 7 } }).Controlled();

        Assert.InRange(result.State.Controls[0].After, 0.89, 1.01);
        Assert.StartsWith("branch 2 (2-3): its ratio keeps hunting", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_tap_that_cannot_move_its_bus_stays()
    {
        var result = Substation(70, 25, Transformer(1.02, 1.03, bus: 1)).Controlled();

        Assert.False(result.State.Controls[0].HasMoved);
        Assert.Contains("next to no effect", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_tap_stops_short_of_a_collapse()
    {
        var result = Substation(185, 60, Transformer(0.3, 0.31)).Controlled();

        Assert.True(result.State.Controls[0].HasMoved);
        Assert.Contains("the grid has no solution if the controls go on", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_step_is_taken_back_if_it_drives_a_plant_to_a_limit_at_which_nothing_solves()
    {
        var network = Substation(0, 0, Transformer(1.1, 1.12) with { XPu = 0.01 }).WithBranch(1, line => line with { XPu = 0.3 })
            .WithBus(2, bus => bus with { Type = BusType.Pv, LoadMw = 260 }).WithBus(3, bus => bus with { ImpedanceLoadMw = 40 })
            .Plus(new Generator { Bus = 2, QMaxMvar = 230 });

        var result = network.LoadFlow().WithReactiveLimits().WithControls().Solve();

        Assert.True(result.IsSolved, result.Message);
        Assert.True(result.State.Controls[0].HasMoved);
        Assert.Contains("no solution if the controls go on", result.Warnings[^1]);
    }

    [Fact]
    public void A_tap_takes_the_impedance_of_its_table_along()
    {
        var transformer = Transformer(1, 1.02);
        var steps = transformer.RatioTap!.Settings().Select(ratio => new TapStep { Setting = ratio, XFactor = ratio * ratio });

        var state = Substation(70, 25, transformer with { RatioTap = transformer.RatioTap with { Steps = [.. steps] } }).Controlled().State;

        Assert.InRange(state.Bus(3).VmPu, 1, 1.02);
        Assert.Equal(0.12 * Math.Pow(state.Controls[0].After, 2), state.ToNetwork().Branch(2).XPu, 1e-12);
    }

    [Theory]
    [InlineData(81, false)]
    [InlineData(81, true)]
    [InlineData(null, false)]
    [InlineData(null, true)]
    public void A_phase_shifter_holds_its_flow(int? positions, bool linear)
    {
        var result = Circuits.TwoBus(100, 10).Beside(Shifter(75, 85, positions)).Controlled(study => study.Linear(linear));

        Assert.InRange(result.State.Branch(2).PFromMw, 75, positions is null ? 75.01 : 80);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Parallel_phase_shifters_move_together_whichever_way_they_face()
    {
        var state = Circuits.TwoBus(100, 10).Beside(Shifter(55, 65)).Beside(Shifter(-65, -55) with { FromBus = 2, ToBus = 1 })
            .Controlled().State;

        Assert.Equal(state.Controls[0].After, -state.Controls[1].After);
        Assert.InRange(state.Branch(2).PFromMw, 55, 65);
    }

    [Fact]
    public void Both_taps_of_one_transformer_hold_their_flows()
    {
        var reactive = new ControlTarget { Quantity = ControlledQuantity.ReactivePower, Min = -32, Max = -28, AtToEnd = true };
        var both = Shifter(75, 85) with { RatioTap = new() { Min = 0.9, Max = 1.1, Positions = 33, Control = reactive } };

        var state = Circuits.TwoBus(100, 10).Beside(both).Controlled().State;

        Assert.InRange(state.Branch(2).PFromMw, 75, 85);
        Assert.InRange(state.Branch(2).QToMvar, -32, -28);
    }

    [Fact]
    public void A_crossed_range_or_an_empty_band_is_bad_input_with_its_place()
    {
        var crossed = Transformer(1, 1.01);
        var network = Substation(10, 0, Transformer(1.02, 1), crossed with { RatioTap = crossed.RatioTap! with { Min = 1.2 } });

        var problems = Assert.Throws<InputException>(() => network.Controlled()).Problems;

        Assert.Equal(["branch 2 (2-3)", "branch 3 (2-3)"], problems.Select(problem => problem.Place));
    }

    [Fact]
    public void In_a_mesh_every_control_ends_in_its_band_or_is_named()
    {
        int moved = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            var network = Circuits.Mesh(seed, size: 30).WithBranches((branch, _) => branch.ShiftDeg == 0 ? branch : branch with
            {
                RatioTap = new() { Min = 0.9, Max = 1.1, Positions = 33, Control = new() { Min = 1.015, Max = 1.025 } },
            });

            var result = network.Controlled(study => study.WithReactiveLimits());

            moved += result.State.Controls.Count(tap => tap.HasMoved);
            Assert.All(result.State.Controls, tap => Assert.NotEqual(
                result.State.Bus(network.Branch(tap.ElementId.Number).ToBus).VmPu is >= 1.015 - 1e-6 and <= 1.025 + 1e-6,
                result.Warnings.Any(warning => warning.StartsWith(tap.Element, StringComparison.Ordinal))));
        }
        Assert.InRange(moved, 30, 100);
    }
}
