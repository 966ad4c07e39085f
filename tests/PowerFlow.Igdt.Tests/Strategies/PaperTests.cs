using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>The reconstruction of the IEEE 118-bus study of Rabiee, Soroudi and Keane (2014).</summary>
public class PaperTests
{
    private static StudyFile Lcc => StudyFile.Load(TestPaths.Outside("studies/paper_lcc.json"));

    [OutsideFact]
    public void The_published_radii_are_found()
    {
        var study = Lcc.OptimalPowerFlow();
        InfoGapResult averse = study.RiskAverse(0.05).Solve();

        AssertNear(167_072.73, averse.BaseCost, 1e-5);
        Assert.Equal(0.17348, averse.Radius, 2e-5);
        Assert.Equal(0.18651, study.RiskSeeking(0.05).WithBase(averse.Base).Solve().Radius, 2e-5);
    }

    [OutsideFact]
    public void Lcc_is_the_more_robust_against_one_target()
    {
        var lcc = new Design("LCC", Lcc.OptimalPowerFlow());
        var vsc = new Design("VSC", StudyFile.Load(TestPaths.Outside("studies/paper_vsc.json")).OptimalPowerFlow());

        DesignComparison comparison = lcc.Study.RiskAverse(0.05).Compare([lcc, vsc]);

        Assert.Equal([0.17347, 0.17152], comparison.Designs.Select(design => design.Result.Radius), (a, b) => Math.Abs(a - b) < 2e-5);
        Assert.Equal("LCC", comparison.Best.Name);
    }
}
