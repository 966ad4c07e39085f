using PowerFlow.Core;
using PowerFlow.Hvdc;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Comparison;

public class ComparisonTests
{
    private static readonly Design[] Forecasts =
        [.. new[] { 100, 120, 70 }.Select(mw => new Design($"{mw} MW", Plate(mw).OptimalPowerFlow()))];

    [Fact]
    public void All_designs_get_the_target_of_the_study_that_asks()
    {
        DesignComparison comparison = Forecasts[0].Study.RiskAverse(0.1).Compare(Forecasts);

        // 4400 buys 220 MW, so each design needs 80 MW of wind.
        Assert.All(comparison.Designs, design => AssertNear(4400, design.Result.TargetCost, 1e-6));
        Assert.Equal([0.2, 0.3333, 0], comparison.Designs.Select(design => Math.Round(design.Result.Radius, 4)));
        Assert.Equal(SolveStatus.Unreachable, comparison.Designs[2].Result.Status);
        Assert.Equal("120 MW", comparison.Best.Name);
    }

    [Fact]
    public void The_best_risk_seeking_design_needs_the_least_luck() =>
        Assert.Equal("120 MW", Forecasts[0].Study.RiskSeekingAtCost(3400).Compare(Forecasts).Best.Name);

    [Fact]
    public void Curves_share_their_targets()
    {
        DesignComparison comparison = Forecasts[0].Study.RiskAverse(0.2).CompareCurves(Forecasts, 3);

        Assert.All(comparison.Designs, design =>
            Assert.Equal([4000, 4400, 4800], design.Curve.Points.Select(point => Math.Round(point.TargetCost))));
        Assert.Equal([false, false, true], comparison.Designs[2].Curve.Points.Select(point => point.IsSolved));
        Assert.Equal(1.0 / 7, comparison.Designs[2].Result.Radius, 1e-5);

        using var scratch = new ScratchFolder();
        string folder = scratch.PathOf("tables");
        comparison.SaveCsv(folder);
        Assert.Equal((4, 10), (File.ReadAllLines($"{folder}/designs.csv").Length, File.ReadAllLines($"{folder}/curves.csv").Length));
    }

    [Fact]
    public void Technologies_are_compared_on_the_same_cables()
    {
        var study = Small.WithNetwork(
            Small.Network.WithWindFarm("Skär", farm => farm.Via(new LccLink { ResistanceOhm = 9, Bridges = 2 })));
        var designs = Design.LinkTechnologies(study);

        Assert.Equal([new LccLink { ResistanceOhm = 9, Bridges = 2 }, new LccLink()],
            designs[0].Study.Network.WindFarms().Select(farm => farm.Link));
        Assert.Equal([new VscLink { ResistanceOhm = 9 }, new VscLink()], designs[1].Study.Network.WindFarms().Select(farm => farm.Link));
        Assert.All(study.RiskAverse(0.05).Compare(designs).Designs, design => Assert.Equal(0.5, design.Result.Uncertainty.Farms["Bank"]));
    }

    [Fact]
    public void Designs_need_distinct_names_and_technologies_need_links()
    {
        Assert.Throws<InputException>(() => Small.RiskAverse(0.1).Compare([Forecasts[0], Forecasts[0]]));
        Assert.Throws<InputException>(() => Small.RiskAverse(0.1).Compare([]));
        Assert.Throws<InputException>(() => Design.LinkTechnologies(Forecasts[0].Study));
    }
}
