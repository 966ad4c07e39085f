using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class DiagnosisTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_lack_of_supply_is_given_in_MW(bool linear)
    {
        var study = Triangle().WithBranch(2, branch => branch with { RatingMva = 500 }).WithLoad(3, 437.2, 0).OptimalPowerFlow();
        var result = (linear ? study.Linear() : study).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(37.2, result.Diagnosis.Where(cause => cause.Unit == "MW").Sum(cause => cause.Amount), 0.01);
        Assert.Equal("bus 3 is 37.2 MW short", result.Message);
        Assert.All(result.State.Buses, bus => Assert.Equal(double.NaN, bus.PricePerMwh));
    }

    [Fact]
    public void Weak_branches_are_named_with_what_they_need_largest_first()
    {
        var result = Corridor().WithGenerator(2, generator => generator with { PMaxMw = 0 })
            .WithBranches((branch, row) => branch with { RatingMva = row == 1 ? 85 : 78 }).OptimalPowerFlow().Linear().Solve();

        Assert.Equal(["branch 2 (1-2) needs 12 MW more", "branch 1 (1-2) needs 5 MW more"], result.Diagnosis.Select(cause => $"{cause}"));
    }

    [Fact]
    public void Raising_an_AC_rating_by_the_amount_named_cures_the_study()
    {
        var grid = Corridor().WithGenerator(2, generator => generator with { PMaxMw = 0 })
            .WithBranch(2, branch => branch with { RatingMva = 78 });
        var cause = Assert.Single(grid.OptimalPowerFlow().Solve().Diagnosis);

        Assert.Equal(("branch 2 (1-2)", "MVA"), (cause.Element, cause.Unit));
        Assert.True(Rated(78 + cause.Amount + 0.05).IsSolved);
        Assert.Equal(SolveStatus.Infeasible, Rated(78 + cause.Amount - 0.5).Status);

        OpfResult Rated(double mva) => grid.WithBranch(2, branch => branch with { RatingMva = mva }).OptimalPowerFlow().Solve();
    }

    [Theory]
    [InlineData(50)]
    [InlineData(30)]
    [InlineData(10)]
    public void A_line_that_is_the_bottleneck_is_named_and_not_the_bus_behind_it(double ratingMva)
    {
        var result = Circuits.TwoBus().Plus(new Generator { Bus = 2, PMaxMw = 30, Cost = CostCurve.Linear(50) })
            .WithBranch(1, branch => branch with { RatingMva = ratingMva }).OptimalPowerFlow().Solve();

        var cause = Assert.Single(result.Diagnosis);
        Assert.Equal("branch 1 (1-2)", cause.Element);
        Assert.Equal(70 - ratingMva, cause.Amount, 0.1);
    }

    [Fact]
    public void A_ramp_that_is_too_slow_is_named_with_its_period()
    {
        var result = Corridor().WithGenerator(2, generator => generator with { InService = false }).OptimalPowerFlow().Linear()
            .WithPeriods(new Period { LoadFactor = 0.5 }, new Period { Label = "noon" }).WithRampLimit(0.1).Solve();

        var cause = Assert.Single(result.Diagnosis);
        Assert.Equal((2, "in period 2 (noon), generator 1 at bus 1 needs 60 MW more upward ramp"), (cause.Period, cause.Message));
    }

    [Fact]
    public void A_constraint_without_a_label_is_not_left_out()
    {
        var result = Corridor().OptimalPowerFlow().Linear()
            .WithCoupling(opf => opf.Model.AddConstraint(0.3, 0.1 * opf.Periods[0].GeneratorP(2), 1)).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains(result.Diagnosis, cause => cause.Element == "added constraint");
    }

    // Losses take up some of a surplus, in ever so many ways, so its least violation is far from convex.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void Units_that_cannot_go_low_enough_are_diagnosed_within_a_few_solves(double shortLinePu)
    {
        var builder = Buses([.. Enumerable.Range(0, 48).Select(k => k % 2 * 20.0)]);
        for (int bus = 1; bus <= 48; bus++)
        {
            double reactance = bus % 4 == 0 ? shortLinePu : 0.03 + 0.01 * (bus % 5);
            builder.AddBranch(Line(bus, bus % 48 + 1, 300) with { RPu = reactance / 4, XPu = reactance });
            if (bus % 2 == 1)
                builder.AddGenerator(Plant(bus, 10 + bus, 100) with { PMinMw = 40, QMinMvar = -80, QMaxMvar = 80 });
        }

        var grid = builder.Build();
        OpfResult served = grid.ScaleLoad(3).OptimalPowerFlow().Solve(), result = grid.OptimalPowerFlow().Solve();

        Assert.Equal((SolveStatus.Solved, SolveStatus.Infeasible), (served.Status, result.Status));
        Assert.InRange(result.Iterations, 1, 6 * served.Iterations);
        Assert.All(result.Diagnosis, cause => Assert.EndsWith("MW too much", cause.Message));
        Assert.Equal(24 * (40 - 20) - result.State.LossMw, -result.Diagnosis.Sum(cause => cause.Amount), 0.01);
    }

    [OutsideFact]
    public void A_surplus_on_a_large_grid_has_a_short_diagnosis()
    {
        var grid = Network.Load(TestPaths.Outside("cases/pglib/pglib_opf_case2383wp_k.m")).ScaleLoad(0.35);

        var result = grid.OptimalPowerFlow().Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.InRange(result.Diagnosis.Length, 1, 100);
    }
}
