using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Igdt.Sampling;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Sampling;

public class ProbabilityTests
{
    [Fact]
    public void The_interval_covers_the_probability_that_the_distribution_gives()
    {
        // The target is met while the wind falls by no more than 20 %, which is one standard deviation.
        var error = new Normal(0, 0.2);
        Random own = error.RandomSource;
        var reports = new List<StudyProgress>();
        TargetProbability estimate = Plate().OptimalPowerFlow().WithStudyProgress(new Listener<StudyProgress>(reports.Add))
            .RiskAverse(0.1).Solve()
            .EstimateProbability(new() { Wind = error }, new() { Draws = 400 });

        Assert.InRange(Normal.CDF(0, 1, 1), estimate.Lower, estimate.Upper);
        Assert.InRange(estimate.Upper - estimate.Lower, 0.06, 0.08);
        Assert.Equal(estimate.Draws.Count(draw => draw.Deviations.Single().Fraction >= -0.2), estimate.Successes);
        Assert.Same(own, error.RandomSource);
        Assert.Equal((400, 400), (reports[^1].Completed, reports[^1].Total));
    }

    [Fact]
    public void Infeasible_draws_are_counted_as_misses_and_shown()
    {
        TargetProbability estimate = Plate(unitMaxMw: 250).OptimalPowerFlow().RiskAverse(0.9).Solve()
            .EstimateProbability(new() { Wind = new ContinuousUniform(-1.5, 0) }, new() { Draws = 20 });

        Assert.Equal(estimate.Draws.Where(draw => draw.Deviations.Single().Fraction < -0.5), estimate.Failures);
        Assert.Equal(1 - estimate.Failures.Length / 20.0, estimate.Probability, 1e-12);
        Assert.Equal(-1, estimate.Draws.Min(draw => draw.Deviations.Single().Fraction));
        Assert.Contains("\"status\":\"infeasible\"", estimate.ToJson(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, false, 1)]
    [InlineData(true, false, 2)]
    [InlineData(false, true, 3)]
    [InlineData(true, true, 6)]
    public void Farms_and_periods_share_an_error_unless_told_otherwise(bool farms, bool periods, int distinct)
    {
        var errors = new ForecastErrors { Wind = new Normal(0, 0.1), IndependentFarms = farms, IndependentPeriods = periods };
        InfoGapResult result = Small.Linear().WithPeriods(new Period(), new Period(), new Period()).RiskAverse(0.05).Solve();

        Draw first = result.EstimateProbability(errors, new() { Draws = 1 }).Draws[0];

        Assert.Equal(distinct, first.Deviations.DistinctBy(deviation => deviation.Fraction).Count());
        Assert.Equal(first.Deviations, result.EstimateProbability(errors, new() { Draws = 2 }).Draws[0].Deviations);
    }

    [Fact]
    public void Errors_must_apply_to_something()
    {
        InfoGapResult result = Plate().OptimalPowerFlow().RiskAverse(0.1).Solve();
        Assert.Throws<InputException>(() => result.EstimateProbability(new() { Price = new Normal() }));
        Assert.Throws<InputException>(() => result.EstimateProbability(new ForecastErrors().WithFarm("Gale", new Normal())));
    }

    [Theory]
    [InlineData(5, 10, 0.95)]
    [InlineData(1, 7, 0.9)]
    [InlineData(199, 200, 0.99)]
    [InlineData(950_000, 1_000_000, 0.95)]
    public void Each_end_of_the_interval_leaves_half_the_risk_in_the_binomial_tail(int successes, int trials, double confidence)
    {
        Assert.Equal(
            (1 - confidence) / 2, 1 - Binomial.CDF(BinomialInterval.Lower(successes, trials, confidence), trials, successes - 1), 1e-6);
        Assert.Equal((1 - confidence) / 2, Binomial.CDF(BinomialInterval.Upper(successes, trials, confidence), trials, successes), 1e-6);
    }

    [Fact]
    public void No_miss_in_a_hundred_draws_is_not_certainty() =>
        Assert.Equal((Math.Round(Math.Pow(0.025, 0.01), 8), 1),
            (Math.Round(BinomialInterval.Lower(100, 100, 0.95), 8), BinomialInterval.Upper(100, 100, 0.95)));
}
