using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Tests.Bounds;

public class BoundTests
{
    private static readonly OptimalPowerFlow Plate = Grids.Plate().OptimalPowerFlow().WithBound();

    [Fact]
    public void The_bound_of_a_lossless_line_is_its_cost() => Assert.InRange(Plate.Solve().Bound.Value, 3999.9, 4000);

    [Fact]
    public void There_is_no_bound_unless_it_is_asked_for()
    {
        OpfResult result = Plate.WithBound(false).Solve();

        Assert.Equal((null, double.NaN), (result.Bound, result.LowerBound));
        Assert.Equal(4000, result.FindBound().Value, 0.1);
    }

    [OutsideTheory]
    [InlineData("case5_pjm", 14.55)]
    [InlineData("case3_lmbd__sad", 3.75)]
    [InlineData("case118_ieee", 0.91)]
    public void The_gap_is_the_one_that_Pglib_publishes(string name, double percent) =>
        Assert.Equal(percent, Pglib(name).OptimalPowerFlow().WithBound().Solve().GapPercent, 0.015);

    // The first start ends 6 % dearer, and meets no negative curvature on its way.
    [OutsideFact]
    public void A_minimum_at_which_losses_earn_money_is_doubted() =>
        Assert.Equal(28_112.95, Pglib("case39_epri").ScaleLoad(0.35).OptimalPowerFlow().Solve().Cost, 0.5);

    [Fact]
    public void A_search_that_ends_far_above_the_bound_says_so() => Assert.Contains(
        LightRings.CheaperWithMoreLoad.ScaleLoad(1.1).OptimalPowerFlow().WithEffort(SearchEffort.Thorough).Solve().Warnings,
        warning => warning.Contains("several local minima", StringComparison.Ordinal));

    [Fact]
    public void A_solve_that_is_cut_short_still_gives_a_bound()
    {
        OptimalPowerFlow study = Grids.Small.WithBound();
        double least = study.Solve().LowerBound;

        Assert.All([1, 3, 5, 7],
            limit => Assert.InRange(study.WithMaxIterations(limit).Solve().Bound.Value, double.NegativeInfinity, least + 0.01));
    }

    [Theory]
    [InlineData(199.9, true)]
    [InlineData(200.1, false)]
    public void A_shortage_is_proven(double unitMaxMw, bool isShort) =>
        Assert.Equal(isShort, Grids.Plate(unitMaxMw: unitMaxMw).OptimalPowerFlow().WithBound().Solve().IsProven);

    // The relaxation can lose more in a line than its flow does.
    [Fact]
    public void A_surplus_is_only_a_local_verdict()
    {
        var grid = Grids.Plate(unitMinMw: 310).WithBranch(1, line => line with { RPu = 0.005 });

        OpfResult result = grid.OptimalPowerFlow().WithBound().Solve();

        Assert.Equal((SolveStatus.Infeasible, false), (result.Status, result.IsProven));
        Assert.Contains("local", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Both_radii_of_a_lossless_line_are_bracketed_tightly()
    {
        Assert.InRange(Plate.RiskAverse(0.1).Solve().RadiusBound, 0.2, 0.2002);
        Assert.InRange(Plate.RiskSeeking(0.1).Solve().RadiusBound, 0.1998, 0.2);
    }

    [Fact]
    public void A_curve_has_a_band() =>
        Assert.All(Plate.RiskAverse(0.2).SolveCurve(5).Points, point => Assert.Equal(2 * point.Tolerance, point.RadiusBound, 2e-4));

    // At capacity the farm saves a quarter of the cost.
    [Fact]
    public void A_target_out_of_reach_is_proven_to_be()
    {
        Assert.True(Plate.RiskSeeking(0.3).Solve() is { Status: SolveStatus.Unreachable, IsProven: true });
        Assert.True(Plate.RiskAverseAtCost(3900).Solve() is { Status: SolveStatus.Unreachable, IsProven: true });
    }

    [Fact]
    public void A_device_that_is_not_convex_is_refused_by_name()
    {
        var study = Plate.WithNetwork(Plate.Network.AddDevice(new Heater("Kettle", IsRelaxed: false)));

        Assert.Contains("Kettle", Assert.Throws<InputException>(() => study.Solve()).Message, StringComparison.Ordinal);
        Assert.True(study.WithBound(false).WithEffort(SearchEffort.Thorough).Solve().IsSolved);
    }

    [Fact]
    public void A_device_that_relaxes_itself_has_a_bound()
    {
        OpfResult result = Plate.WithNetwork(Plate.Network.AddDevice(new Heater("Kettle", IsRelaxed: true))).Solve();

        Assert.Equal(4000 + 20 * 100 * Math.Pow(0.5, 3), result.Cost, 0.01);
        Assert.InRange(result.Bound.Value, result.Cost - 0.1, result.Cost);
    }

    private static Network Pglib(string name) => Network.Load(TestPaths.Outside($"cases/pglib/pglib_opf_{name}.m"));

    /// <summary>Draws the cube of its setting.</summary>
    private sealed record Heater(string Name, bool IsRelaxed) : IDevice
    {
        public IReadOnlyList<int> Buses => [2];

        public DeviceReader AddTo(OperatingPoint point)
        {
            Expr drawn = Expr.Pow(point.Model.AddVariable(0.5, 1, 0.7), 3);
            point.Inject(point.Bus(2), -(IsRelaxed ? point.Model.Relax(drawn) : drawn), 0);
            return _ => new HeaterResult(Name);
        }
    }

    private sealed record HeaterResult(string Name) : IDeviceResult
    {
        public void WriteTo(ResultTables tables) => tables.AddRow("heaters").Add("name", Name);
    }
}
