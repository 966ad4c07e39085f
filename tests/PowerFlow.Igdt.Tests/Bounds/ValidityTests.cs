using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests.Bounds;

/// <summary>Nothing that the exact equations admit may lie beyond a bound.</summary>
public class ValidityTests
{
    [Fact]
    public void No_bound_is_above_a_solved_cost_and_no_proof_of_infeasibility_is_overturned()
    {
        int solved = 0, proven = 0, tight = 0;
        for (int seed = 1; seed <= 120; seed++)
        {
            OptimalPowerFlow study = SeededStudies.Of(seed);
            OpfResult result = study.WithBound().Solve();

            // A constraint, even an empty one, keeps the search from ending on the relaxation's word.
            OpfResult searched = study.WithConstraint(_ => { }).WithEffort(SearchEffort.Thorough).Solve();

            Assert.True(result.Bound.IsConverged, $"seed {seed}: the relaxation did not converge");
            foreach (OpfResult found in new[] { result, searched }.Where(found => found.IsSolved && (found.IsSecure || found == result)))
            {
                double slack = 1e-6 * Math.Abs(found.Cost);
                Assert.True(result.Bound.Value <= found.Cost + slack, $"seed {seed}: {result.Bound.Value} is above {found.Cost}");
            }
            solved += result.IsSolved ? 1 : 0;
            proven += result.IsProven ? 1 : 0;
            tight += result.GapPercent < 5 ? 1 : 0;
        }

        Assert.True(solved >= 60 && proven >= 10 && tight >= solved / 2, $"{solved} solved, {proven} proven, {tight} within 5 %");
    }

    [Theory]
    [InlineData(Strategy.RiskAverse)]
    [InlineData(Strategy.RiskSeeking)]
    public void No_radius_is_beyond_its_bound(Strategy strategy)
    {
        int bracketed = 0;
        for (int seed = 1; seed <= 40; seed++)
        {
            var uncertain = new Uncertainty { Load = seed % 3 == 0 ? 0.2 : 0, Price = seed % 4 == 0 ? 0.5 : 0 };
            OptimalPowerFlow study = SeededStudies.Of(seed).WithUncertainty(uncertain).WithBound();

            InfoGapResult result = (strategy == Strategy.RiskAverse ? study.RiskAverse(0.04) : study.RiskSeeking(0.02)).Solve();

            if (!result.IsSolved)
                continue;
            double room = strategy == Strategy.RiskAverse ? result.RadiusBound - result.Radius : result.Radius - result.RadiusBound;
            Assert.True(room >= 0, $"seed {seed}: a radius of {result.Radius} has the bound {result.RadiusBound}");
            bracketed += room < 0.2 ? 1 : 0;
        }

        Assert.InRange(bracketed, 10, 40);
    }
}
