using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Sampling;

public class GuaranteeTests
{
    [Fact]
    public void The_promise_on_wind_holds_and_is_tight_at_the_worst_corner()
    {
        InfoGapResult result = Small.RiskAverse(0.05).Solve();
        GuaranteeCheck check = result.CheckGuarantee(new() { Draws = 16 });

        Assert.True(check.Holds);
        AssertNear(result.TargetCost, check.HighestCost, 1e-6);
        Assert.Equal(check.HighestCost, check.Draws[0].Cost);
        var positions = check.Draws.Select(draw =>
            draw.Deviations.Select(d => d.Fraction / result.Radius / (d.Element == "Bank" ? 0.5 : 1)).ToArray()).ToList();
        Assert.Equal([(-1, -1), (-1, 1), (1, -1), (1, 1)], positions[..4].Select(corner => ((int)corner[0], (int)corner[1])).Order());
        Assert.All(positions[4..].SelectMany(point => point), position => Assert.InRange(position, -0.99999, 0.99999));
        Assert.Equal(16, check.Draws.DistinctBy(draw => draw.Cost).Count());
    }

    [Fact]
    public void It_holds_where_the_wind_may_vanish() =>
        Assert.True(Small.RiskAverse(2).Solve().CheckGuarantee(new() { Draws = 8 }).Holds);

    [Fact]
    public void Low_load_that_the_unit_cannot_follow_is_shown_as_a_failure()
    {
        // At a radius of 0.5, 150 MW of load is less than the unit must give.
        var study = Plate(unitMinMw: 190).OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Load = 1 });
        GuaranteeCheck check = Overstated(study.RiskAverse(0.75).Solve(), 0.5).CheckGuarantee(new() { Draws = 10 });

        Assert.False(check.Holds);
        Assert.Equal((SolveStatus.Infeasible, "worst-case corner: load -50.0 %"),
            (check.Failures[0].Status, check.Failures[0].Description));
        Assert.Contains("MW too much", check.Failures[0].Cause, StringComparison.Ordinal);
        Assert.All(check.Draws, draw => Assert.Equal(draw.Deviations.Single().Fraction >= -11.0 / 30, draw.Status == SolveStatus.Solved));
    }

    [Fact]
    public void Low_load_that_costs_more_is_shown_as_a_breach()
    {
        // Whatever the load leaves of the unit's least output must be given away at 500 per MWh.
        var grid = Plate(forecastMw: 0, unitMinMw: 290).AddPool(new Pool { Bus = 2, PricePerMwh = -500, PMinMw = -200, PMaxMw = 0 });
        var study = grid.OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Load = 1 });
        GuaranteeCheck check = Overstated(study.RiskAverse(0.1).Solve(), 0.1).CheckGuarantee(new() { Draws = 6 });

        Assert.False(check.Holds);
        AssertNear(290 * 20 + 20 * 500, check.Breaches[0].Cost, 1e-5);
        InputDeviation low = check.Breaches[0].Deviations.Single();
        Assert.Equal((InputKind.Load, "bus 2", -0.1), (low.Kind, low.Element, Math.Round(low.Fraction, 5)));
    }

    [Fact]
    public void Draws_depend_on_the_seed_and_not_on_the_threads()
    {
        Assert.Equal(Costs(threads: 1, seed: 5), Costs(threads: 3, seed: 5));
        Assert.NotEqual(Costs(threads: 1, seed: 5), Costs(threads: 1, seed: 6));

        static double[] Costs(int threads, int seed) =>
            [.. Small.WithThreads(threads).RiskAverse(0.05).Solve().CheckGuarantee(new() { Draws = 10, Seed = seed })
                .Draws.Select(draw => draw.Cost)];
    }

    [Fact]
    public void Only_a_risk_averse_answer_promises_anything()
    {
        var study = Plate().OptimalPowerFlow();
        Assert.Throws<InputException>(() => study.RiskSeeking(0.05).Solve().CheckGuarantee());
        Assert.Throws<InputException>(() => study.RiskAverse(0.05).Solve().CheckGuarantee(new() { Draws = 0 }));
    }

    private static InfoGapResult Overstated(InfoGapResult result, double radius) =>
        new(result.BaseCase, new(result.Tolerance, result.TargetCost), result.Finding with { Radius = radius }, 0, default);
}
