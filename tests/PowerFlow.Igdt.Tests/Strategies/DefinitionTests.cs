using PowerFlow.Core;
using PowerFlow.Hvdc;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>
/// Checks answers on a grid with losses, congestion and links against plain optimal power flows at the radius that was found.
/// </summary>
public class DefinitionTests
{
    private static readonly Dictionary<string, OptimalPowerFlow> Studies = new()
    {
        ["wind"] = Small,
        ["load and price"] = Small.WithUncertainty(new Uncertainty { Load = 0.2, Price = 0.5 }.WithFarm("Bank", 0.5)),
        ["horizon"] = Small.WithPeriods(new Period { Hours = 2, LoadFactor = 0.8, WindFactor = 0.7 }, new Period { PriceFactor = 0.8 })
            .WithRampLimit(0.15),
        ["outages"] = Small.WithOutages(Outage.OfDevice("Skär"), Outage.OfBranch(4)).WithRedispatchLimit(0.15),
        ["hub"] = WithHub(),
    };

    public static TheoryData<string> Names => [.. Studies.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_dispatch_is_the_least_cost_one_at_the_radius_with_prices_in_money(string name)
    {
        OptimalPowerFlow study = Studies[name];
        OpfResult baseCase = study.Solve();
        foreach (var (question, sign) in new[] { (study.RiskAverse(0.03), 1), (study.RiskSeeking(0.02), -1) })
        {
            InfoGapResult result = question.WithBase(baseCase).Solve();
            OpfResult plain = study.At(sign * result.Radius).Solve();

            Assert.Equal((SolveStatus.Solved, RadiusLimit.Cost), (result.Status, result.LimitedBy));
            AssertNear(baseCase.Cost * (1 + sign * question.Tolerance.Value), result.Cost, 1e-6);
            AssertNear(plain.Cost, result.Cost, 1e-6);
            Assert.All(plain.State.Buses, bus => AssertNear(bus.PricePerMwh, result.Dispatch.State.Bus(bus.Id).PricePerMwh, 1e-3));
        }
    }

    [Fact]
    public void At_radius_one_the_link_is_idle_and_the_dispatch_still_the_cheapest()
    {
        InfoGapResult result = Small.RiskAverse(2).Solve();
        OpfResult plain = Small.At(1).Solve();

        Assert.Equal((1, RadiusLimit.Range), (result.Radius, result.LimitedBy));
        Assert.Equal(0, result.Dispatch.State.Device<WindFarmResult>("Skär").Link.CurrentKa, 1e-5);
        AssertNear(plain.Cost, result.Cost, 1e-6);
        AssertNear(plain.State.Bus(3).PricePerMwh, result.Dispatch.State.Bus(3).PricePerMwh, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Explanations_agree_with_finite_differences(string name)
    {
        OptimalPowerFlow study = Studies[name];
        foreach (InfoGap question in new[] { study.RiskAverse(0.03), study.RiskSeeking(0.02) })
        {
            InfoGapResult result = question.Solve();
            RadiusExplanation explanation = result.Explanation;
            int sign = question.Strategy == Strategy.RiskAverse ? 1 : -1;

            AssertNear(Slope(step => question.WithBase(result.Base).WithTolerance(result.Tolerance + step).Solve().Radius, 2e-4),
                explanation.RadiusPerTolerance, 5e-3);
            AssertNear(Slope(step => study.At(sign * (result.Radius + step)).Solve().Cost, 1e-3), explanation.CostPerRadius.Value, 5e-3);

            FarmValue farm = explanation.Farms[^1];
            AssertNear(Slope(step => RadiusOf(WithMoreWind(step)), 0.2), farm.RadiusPerMw, 5e-3);
            AssertNear(-Slope(step => WithMoreWind(step).At(sign * result.Radius).Solve().Cost, 0.2), farm.ValuePerMw, 5e-3);

            double chord = explanation.Limits.Where(effect => effect.Limit.Element == "branch 6 (1-3)").Sum(effect => effect.RadiusPerUnit);
            AssertNear(Slope(step => RadiusOf(WithChordRating(120 + step)), 0.1), chord, 5e-3);

            OptimalPowerFlow WithChordRating(double mva) =>
                study.WithNetwork(study.Network.WithBranch(6, line => line with { RatingMva = mva }));

            OptimalPowerFlow WithMoreWind(double mw) =>
                study.WithNetwork(study.Network.WithWindFarm(farm.Name, old => old with { ForecastMw = old.ForecastMw + mw }));

            double RadiusOf(OptimalPowerFlow changed) =>
                (sign > 0 ? changed.RiskAverseAtCost(result.TargetCost) : changed.RiskSeekingAtCost(result.TargetCost)).Solve().Radius;
        }

        static double Slope(Func<double, double> of, double step) => (of(step) - of(-step)) / (2 * step);
    }

    [Fact]
    public void A_given_base_case_is_reused_and_changes_nothing()
    {
        InfoGapResult alone = Small.RiskAverse(0.05).Solve();
        InfoGapResult reusing = Small.RiskAverse(0.05).WithBase(alone.Base).Solve();

        Assert.Same(alone.Base, reusing.Base);
        Assert.Equal((alone.Radius, alone.Iterations - alone.Base.Iterations), (reusing.Radius, reusing.Iterations));
        Assert.InRange(reusing.Iterations, 1, alone.Base.Iterations);
    }

    [Theory]
    [InlineData(Strategy.RiskAverse, 0.01, 0.5)]
    [InlineData(Strategy.RiskAverse, 0.9, 1.5)]
    [InlineData(Strategy.RiskSeeking, 0.01, 0.5)]
    [InlineData(Strategy.RiskSeeking, 0.2, 1.5)]
    public void An_answer_takes_a_share_of_the_base_cases_iterations(Strategy strategy, double tolerance, double mostShare)
    {
        OptimalPowerFlow study = SampleGrids.Coastal().OptimalPowerFlow();
        OpfResult baseCase = study.Solve();
        InfoGap question = strategy == Strategy.RiskAverse ? study.RiskAverse(tolerance) : study.RiskSeeking(tolerance);

        InfoGapResult result = question.WithBase(baseCase).Solve();

        Assert.True(result.Dispatch.IsSolved);
        Assert.InRange(result.Iterations, 1, mostShare * baseCase.Iterations);
    }

    private static OptimalPowerFlow WithHub()
    {
        var hub = new OffshoreHub { Name = "Platform" };
        DcGrid cables = new DcGrid { Name = "Cables" }.AddBus(1, 320).AddBus(2, 320).AddBus(3, 320).AddLine(1, 2, 4, 90).AddLine(1, 3, 6)
            .AddConverter(new VscStation { DcBus = 1, Hub = hub, AcKv = 170 })
            .AddConverter(new VscStation { DcBus = 2, AcBus = 4, AcKv = 170, RatingMva = 100 })
            .AddConverter(new VscStation { DcBus = 3, AcBus = 2, AcKv = 170, RatingMva = 100 });
        return Estuary.ScaleLoad(1.2).AddDcGrid(cables).AddWindFarmAtHub("Near", hub, 100, 70).AddWindFarmAtHub("Far", hub, 120, 80)
            .OptimalPowerFlow();
    }
}
