using PowerFlow.Core.Tests.Equations;
using PowerFlow.Core.Tests.Studies.LoadFlows;

namespace PowerFlow.Core.Tests.Studies.Opf;

/// <summary>Taps, phase shifters and shunts whose settings an optimal power flow chooses.</summary>
public class DecisionTests
{
    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 17)]
    [InlineData(3, 9)]
    public void A_power_flow_at_the_chosen_positions_gives_the_same_state(int seed, int? positions)
    {
        var result = Solved(Mesh(seed, positions).OptimalPowerFlow());

        Assert.Equal(9, result.State.Controls.Length);
        Assert.True(result.Cost < Solved(Circuits.Mesh(seed).OptimalPowerFlow()).Cost);
        Assert.Equal(positions is null, result.RoundingCost is null);
        AssertSame(result.State, result.State.ToNetwork().LoadFlow().WithFlatStart().Flow());
    }

    [Fact]
    public void A_table_of_impedances_holds_exactly_at_the_chosen_position()
    {
        TapStep[] steps =
        [
            .. Enumerable.Range(-5, 11).Select(k =>
                new TapStep { Setting = 2 * k, XFactor = 1 + 0.05 * Math.Abs(k), RatioFactor = 1 + 0.001 * k * k }),
        ];
        var state = OpfGrids.Ring().WithBranch(13, branch => branch with { PhaseTap = new() { Steps = [.. steps], IsDecision = true } })
            .Optimum();

        Assert.True(state.Controls[0].HasMoved);
        AssertSame(state, state.ToNetwork().LoadFlow().WithFlatStart().Flow());
    }

    // A shift s takes s / 0.3 p.u. off branch 2, and each MW of that lets 3 MW of cheap power replace dear.
    [Theory]
    [InlineData(2, null, 2)]
    [InlineData(3, 4, 3)]
    public void A_shifter_at_its_limit_binds_at_the_price_of_the_redispatch_that_it_saves(double reach, int? positions, double expected)
    {
        var result = Solved(Shifted(-reach, reach, positions).OptimalPowerFlow().Linear());
        double perDegree = 20 * 3 * 100 * double.DegreesToRadians(1) / 0.3;

        Assert.Equal(2700 - expected * perDegree, result.Cost, 1e-2);
        var control = Assert.Single(result.State.Controls);
        Assert.Equal((0, LimitSide.Upper, positions), (control.Before, control.AtLimit, control.PositionAfter));
        Assert.Equal(perDegree, result.State.BindingLimits.Single(limit => limit.Quantity == "phase shift").ShadowPrice, 1e-2);
    }

    [Fact]
    public void The_cost_of_rounding_is_that_of_the_best_position_less_the_continuous_one()
    {
        Network Grid(double min, double max, int? positions) =>
            OpfGrids.Ring().WithBranch(13, branch => branch with { PhaseTap = Tap(min, max, positions) });
        var stepped = Solved(Grid(-6, 6, 7).OptimalPowerFlow());
        double best = Enumerable.Range(-3, 7)
            .Select(k => OpfGrids.Ring().WithBranch(13, branch => branch with { ShiftDeg = 2 * k }).OptimalPowerFlow().Solve())
            .Where(each => each.IsSolved).Min(each => each.Cost);

        Assert.Equal(best, stepped.Cost, 1e-2);
        Assert.Equal(best - Solved(Grid(-6, 6, null).OptimalPowerFlow()).Cost, stepped.RoundingCost.Value, 1e-2);
        Assert.Contains("\"roundingCost\":", stepped.ToJson());
    }

    // The stiff pair carries its load only at equal ratios, and their steps meet at 0.9, 1 and 1.1 alone.
    [Fact]
    public void Positions_that_break_a_limit_are_mended()
    {
        var stiff = new Branch { FromBus = 2, ToBus = 3, RPu = 0.001, XPu = 0.01, RatingMva = 40, TapRatio = 0.97 };
        var network = Feeders.Substation(60, 10, stiff with { RatioTap = Tap(0.9, 1.1, 7) }, stiff with { RatioTap = Tap(0.9, 1.1, 9) })
            .WithBus(3, bus => bus with { VMinPu = 0.99, VMaxPu = 1.06 });

        var state = network.Optimum();

        Assert.Equal(state.Controls[0].After, state.Controls[1].After, 1e-9);
        Assert.All(state.Branches.Skip(1), branch => Assert.InRange(double.Hypot(branch.PFromMw, branch.QFromMvar), 0, 40.001));
    }

    [Fact]
    public void A_grid_that_works_only_between_positions_is_not_solved()
    {
        // Bus 2 gives 40 MW at most, so the shift must be over 1.1 degrees; beyond 4 the other lines overload.
        Network Grid(int? positions) => Shifted(0, 12, positions).WithGenerator(2, unit => unit with { PMaxMw = 40 })
            .WithBranch(3, line => line with { RatingMva = 90 });

        Assert.True(Grid(null).OptimalPowerFlow().Linear().Solve().IsSolved);
        Assert.Equal(SolveStatus.Infeasible, Grid(2).OptimalPowerFlow().Linear().Solve().Status);
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(0.9)]
    public void Each_period_has_its_own_positions_and_its_outages_share_them(double ramp)
    {
        var study = OpfGrids.Ring().WithBranch(13, branch => branch with { PhaseTap = Tap(-8, 8, 65), RatioTap = Tap(0.95, 1.05, 21) })
            .OptimalPowerFlow().WithPeriods(new Period { LoadFactor = 0.4 }, new Period { LoadFactor = 0.8 })
            .WithRampLimit(ramp).WithOutages(Outage.OfBranch(1)).WithRedispatchLimit(0.02);

        var result = Solved(study);

        Assert.True(result.IsSecure);
        Assert.NotEqual(Settings(result.Periods[0]), Settings(result.Periods[1]));
        Assert.NotEmpty(result.Outages[0].Periods);
        Assert.All(result.Outages[0].Periods, after =>
            OpfGrids.AssertNear(Settings(result.Periods[after.Number - 1]), Settings(after), 1e-6));
        Assert.All(result.Periods, period => AssertSame(period.State, period.State.ToNetwork().LoadFlow().Flow()));

        static double[] Settings(PeriodResult period) => [.. period.State.Controls.Select(control => control.After)];
    }

    [Theory]
    [InlineData("solved.m")]
    [InlineData("solved.raw")]
    public void A_saved_case_holds_the_new_positions(string name)
    {
        using var folder = new ScratchFolder();
        var state = Network.Load(TestPaths.Fixture("tap.raw")).WithCost(1, CostCurve.Linear(10))
            .WithBus(3, bus => bus with { VMinPu = 1.08, VMaxPu = 1.09 })
            .Plus(3, new Shunt { Kind = ShuntKind.Switched, MaxMvar = 20, Positions = 3, IsDecision = true })
            .OptimalPowerFlow().WithControls().Optimum();

        state.Save(folder.PathOf(name));
        var saved = Network.Load(folder.PathOf(name));

        Assert.All(state.Controls, control => Assert.True(control.HasMoved));
        OpfGrids.AssertNear([.. state.Controls.Select(control => control.After)], [saved.Branch(2).TapRatio, saved.Bus(3).ShuntMvar], 1e-6);
        AssertSame(state, saved.LoadFlow().WithFlatStart().Flow());
    }

    [Fact]
    public void Automatic_controls_are_decisions_only_on_request()
    {
        var study = Feeders.Substation(70, 25, Feeders.Transformer(1, 1.01)).OptimalPowerFlow();

        Assert.Empty(study.Optimum().Controls);
        Assert.Equal(ElementId.Branch(2), Assert.Single(study.WithControls().Optimum().Controls).ElementId);
    }

    [Theory]
    [InlineData(1.1, 1.0, 3, "the band of its control is empty")]
    [InlineData(0.8, 1.02, 3, "is crossed")]
    [InlineData(1.1, 1.02, 9, "bus 9")]
    public void Bad_data_is_refused_with_its_place(double highestRatio, double bandMax, int bus, string expected)
    {
        var branch = Feeders.Transformer(1.01, bandMax, bus: bus);

        var error = Assert.Throws<InputException>(() => Feeders
            .Substation(70, 25, branch with { RatioTap = branch.RatioTap with { Max = highestRatio } })
            .OptimalPowerFlow().WithControls().Solve());

        Assert.Contains("branch 2", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void The_lower_bound_holds_for_every_position()
    {
        var result = Solved(Mesh(1, 17).OptimalPowerFlow().WithBound());

        Assert.InRange(result.LowerBound, 0.9 * result.Cost, result.Cost - result.RoundingCost.Value + 1e-3);
    }

    private static TransformerTap Tap(double min, double max, int? positions) =>
        new() { Min = min, Max = max, Positions = positions, IsDecision = true };

    private static Network Shifted(double min, double max, int? positions) =>
        OpfGrids.Triangle().WithBranch(2, line => line with { PhaseTap = Tap(min, max, positions) });

    private static Network Mesh(int seed, int? positions) => Circuits.Mesh(seed)
        .WithBranches((branch, _) =>
            branch.TapRatio == 1 ? branch : branch with { RatioTap = Tap(0.9, 1.1, positions), PhaseTap = Tap(-6, 6, positions) })
        .Plus(50, new Shunt { Kind = ShuntKind.Switched, MinMvar = -20, MaxMvar = 20, Positions = positions, IsDecision = true });

    private static OpfResult Solved(OptimalPowerFlow study)
    {
        var result = study.Solve();
        Assert.True(result.IsSolved, result.Message);
        foreach (var control in result.Periods.SelectMany(period => period.State.Controls).Where(each => each.PositionAfter is not null))
        {
            var (network, id) = (study.Network, control.ElementId);
            var settings = control.Kind switch
            {
                ControlKind.RatioTap => network.Branch(id.Number).RatioTap.Settings(),
                ControlKind.PhaseTap => network.Branch(id.Number).PhaseTap.Settings(),
                _ => network.Bus(id.Number).Shunts[id.Index - 1].SettingsMvar(),
            };
            Assert.Equal(settings[control.PositionAfter.Value - 1], control.After, 1e-12);
        }
        return result;
    }

    private static void AssertSame(GridState expected, GridState actual)
    {
        Assert.All(actual.Buses, bus => Assert.Equal(expected.Bus(bus.Id).VmPu, bus.VmPu, 1e-5));
        Assert.All(actual.Branches, branch => Assert.Equal(expected.Branch(branch.Row).PFromMw, branch.PFromMw, 1e-2));
        Assert.All(actual.Branches, branch => Assert.Equal(expected.Branch(branch.Row).QToMvar, branch.QToMvar, 1e-2));
    }
}
