using PowerFlow.Core;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Every outcome of both strategies, on a grid where the answer is arithmetic.</summary>
public class HandWorkedTests
{
    [Theory]
    [InlineData(0, 0, RadiusLimit.Cost, 4000)]
    [InlineData(0.1, 0.2, RadiusLimit.Cost, 4400)]
    [InlineData(0.49, 0.98, RadiusLimit.Cost, 5960)]
    [InlineData(0.8, 1, RadiusLimit.Range, 6000)]
    public void Risk_averse(double tolerance, double radius, RadiusLimit limit, double cost) =>
        Expect(Plate().OptimalPowerFlow().RiskAverse(tolerance), SolveStatus.Solved, radius, limit, cost);

    [Theory]
    [InlineData(0, SolveStatus.Solved, 0, RadiusLimit.Cost, 4000)]
    [InlineData(0.1, SolveStatus.Solved, 0.2, RadiusLimit.Cost, 3600)]
    [InlineData(0.3, SolveStatus.Unreachable, 0.5, RadiusLimit.Range, 3000)]
    public void Risk_seeking(double tolerance, SolveStatus status, double radius, RadiusLimit limit, double cost) =>
        Expect(Plate().OptimalPowerFlow().RiskSeeking(tolerance), status, radius, limit, cost);

    [Fact]
    public void Supply_runs_out_before_the_tolerance_does()
    {
        var result =
            Expect(Plate(unitMaxMw: 260).OptimalPowerFlow().RiskAverse(0.9), SolveStatus.Solved, 0.6, RadiusLimit.Feasibility, 5200);

        LimitEffect unit =
            result.Explanation.Limits.Single(effect => effect.Limit.Element.StartsWith("generator 1", StringComparison.Ordinal));
        Assert.Equal(0.01, unit.RadiusPerUnit, 1e-5);
        Assert.Equal(0.004, result.Explanation.Farms[0].RadiusPerMw, 1e-5);
        Assert.Equal(0, result.Explanation.RadiusPerTolerance);
        Assert.Equal(20, result.Dispatch.State.Bus(2).PricePerMwh, 0.5);
    }

    [Fact]
    public void A_dear_reserve_is_used_up_before_the_edge_and_sets_the_price_there()
    {
        var grid = Plate(unitMaxMw: 260).ToBuilder().AddGenerator(new Generator { Bus = 2, PMaxMw = 20, Cost = CostCurve.Linear(1000) });

        var result = Expect(grid.Build().OptimalPowerFlow().RiskAverse(9), SolveStatus.Solved, 0.8, RadiusLimit.Feasibility, 25_200);

        Assert.Equal(1000, result.Dispatch.State.Bus(2).PricePerMwh, 5.0);
    }

    [Fact]
    public void Curtailed_wind_gives_a_radius_for_nothing() =>
        Expect(Plate(unitMinMw: 230).OptimalPowerFlow().RiskAverse(0), SolveStatus.Solved, 0.3, RadiusLimit.Cost, 4600);

    [Fact]
    public void More_wind_is_worthless_once_it_is_curtailed() =>
        Expect(Plate(unitMinMw: 180).OptimalPowerFlow().RiskSeeking(0.2), SolveStatus.Unreachable, 0.5, RadiusLimit.Range, 3600);

    [Fact]
    public void A_farm_at_capacity_leaves_nothing_to_hope_for() =>
        Expect(Plate(forecastMw: 150).OptimalPowerFlow().RiskSeeking(0.01), SolveStatus.Unreachable, 0, RadiusLimit.Range, 3000);

    [Fact]
    public void Falling_load_ends_at_the_units_least_output()
    {
        var study = Plate(unitMinMw: 150).OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Load = 1 });
        Expect(study.RiskSeeking(0.5), SolveStatus.Unreachable, 0.5, RadiusLimit.Feasibility, 3000);
    }

    [Fact]
    public void Where_the_cost_rises_again_the_best_cost_is_kept()
    {
        // Below 150 MW of load the unit's least output has to be given away at 50 per MWh.
        var grid = Plate(unitMinMw: 150).AddPool(new Pool { Bus = 2, PricePerMwh = -50, PMinMw = -200, PMaxMw = 0 });
        InfoGapResult result = grid.OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Load = 1 }).RiskSeeking(0.5).Solve();

        Assert.Equal((SolveStatus.Unreachable, RadiusLimit.Range), (result.Status, result.LimitedBy));
        AssertNear(3000, result.Cost, 1e-5);
        Assert.InRange(result.Radius, 1.0 / 6 - 1e-5, 0.5 + 1e-5);
    }

    [Fact]
    public void A_price_far_above_the_base_cases_is_still_paid_up_to_the_target()
    {
        var grid = Plate(unitMaxMw: 210).AddPool(bus: 2, pricePerMwh: 9000, maxMw: 500);
        var result = Expect(grid.OptimalPowerFlow().RiskAverseAtCost(4200 + 9000 * 5), SolveStatus.Solved, 0.15, RadiusLimit.Cost, 49_200);
        AssertNear(9000, result.Dispatch.State.Bus(2).PricePerMwh, 1e-3);
    }

    [Fact]
    public void A_price_far_above_the_base_cases_is_paid_to_the_end_of_the_range()
    {
        var grid = Plate(unitMaxMw: 210).AddPool(bus: 2, pricePerMwh: 900, maxMw: 500);
        Expect(grid.OptimalPowerFlow().RiskAverse(100), SolveStatus.Solved, 1, RadiusLimit.Range, 4200 + 900 * 90);
    }

    [Fact]
    public void A_saving_far_below_the_base_cases_price_is_still_followed_to_the_target()
    {
        var grid = Plate(unitMaxMw: 195).AddPool(bus: 2, pricePerMwh: 2000, maxMw: 500);
        Expect(grid.OptimalPowerFlow().RiskSeekingAtCost(3400), SolveStatus.Solved, 0.3, RadiusLimit.Cost, 3400);
    }

    [Fact]
    public void A_target_beyond_a_plateau_is_found()
    {
        // Nothing is saved until the pool's price of 40 has halved. At 10 its 100 MW save 1000.
        var study = Plate().AddPool(bus: 2, pricePerMwh: 40, maxMw: 100).OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Price = 1 });
        Expect(study.RiskSeeking(0.25), SolveStatus.Solved, 0.75, RadiusLimit.Cost, 3000);
    }

    [Fact]
    public void The_largest_weight_sets_the_range()
    {
        var study = Plate().OptimalPowerFlow().WithUncertainty(new Uncertainty { Load = 0.5 }.WithFarm("Wind", 2));
        Expect(study.RiskAverse(0.35), SolveStatus.Solved, 0.2, RadiusLimit.Cost, 5400);
        Expect(study.RiskAverse(5), SolveStatus.Solved, 0.5, RadiusLimit.Range, 7500);
    }

    [Fact]
    public void A_negative_price_rises_too_and_a_negative_cost_has_a_tolerance()
    {
        // The pool pays 50 per MWh for all 300 MW, so the base cost is -15000.
        var study = Plate().AddPool(bus: 2, pricePerMwh: -50, maxMw: 500).OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Price = 1 });
        Expect(study.RiskAverse(0.1), SolveStatus.Solved, 0.1, RadiusLimit.Cost, -13_500);
        Expect(study.RiskSeeking(0.1), SolveStatus.Solved, 0.1, RadiusLimit.Cost, -16_500);
    }

    [Fact]
    public void Negative_load_is_certain()
    {
        var study = Plate().WithLoad(1, -50, 0).OptimalPowerFlow().WithUncertainty(new() { Wind = 0, Load = 1 });
        Expect(study.RiskAverseAtCost(3600), SolveStatus.Solved, 0.1, RadiusLimit.Cost, 3600);
    }

    [Fact]
    public void A_base_case_that_costs_nothing_still_has_a_radius() =>
        Expect(Plate().WithLoad(2, 80, 0).OptimalPowerFlow().RiskAverseAtCost(200), SolveStatus.Solved, 0.3, RadiusLimit.Cost, 200);

    [Fact]
    public void One_radius_and_one_target_cover_a_horizon()
    {
        // 2 h with 50 MW of wind and 3 h with 120 MW: the base cost is 20800, and the radius is worth 20 x 460.
        var study = Plate().OptimalPowerFlow()
            .WithPeriods(new Period { Hours = 2, WindFactor = 0.5 }, new Period { Hours = 3, WindFactor = 1.2 });
        var result = Expect(study.RiskAverseAtCost(20_800 + 920), SolveStatus.Solved, 0.1, RadiusLimit.Cost, 21_720);
        AssertNear(20 * 4.6 * 0.9, result.Explanation.Farms[0].ValuePerMw, 1e-4);

        // The calm period is the last to reach capacity.
        Expect(study.RiskSeeking(0.9), SolveStatus.Unreachable, 2, RadiusLimit.Range, 5 * 150 * 20);
    }

    [Fact]
    public void An_outage_can_limit_the_radius()
    {
        var grid = Plate()
            .AddGenerator(new Generator { Bus = 2, PMaxMw = 240, QMinMvar = -300, QMaxMvar = 300, Cost = CostCurve.Linear(30) });
        var study = grid.OptimalPowerFlow().WithRedispatchLimit(1);
        Expect(study.WithOutages(Outage.OfGenerator(1)).RiskAverse(0.9), SolveStatus.Solved, 0.4, RadiusLimit.Feasibility, 4800);

        var screened = Expect(
            study.WithEverySingleOutage(OutageKinds.Generators).RiskAverse(0.9), SolveStatus.Solved, 0.4, RadiusLimit.Feasibility, 4800);
        Assert.True(screened.Dispatch.IsSecure);
        Assert.Contains(screened.Explanation.Limits, effect => effect.Outage?.StartsWith("generator 1", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void A_target_on_the_other_side_of_the_base_cost_needs_no_solve()
    {
        var study = Plate().OptimalPowerFlow();
        Expect(study.RiskAverseAtCost(3900), SolveStatus.Unreachable, 0, RadiusLimit.Cost, 4000);
        Expect(study.RiskSeekingAtCost(4100), SolveStatus.Solved, 0, RadiusLimit.Cost, 4000);
    }

    [Fact]
    public void The_linear_equations_give_the_same_answer_where_nothing_is_lost() =>
        Expect(Plate().OptimalPowerFlow().Linear().RiskAverse(0.1), SolveStatus.Solved, 0.2, RadiusLimit.Cost, 4400);

    [Fact]
    public void An_infeasible_base_case_is_a_result_with_its_diagnosis()
    {
        var result = Plate(unitMaxMw: 150).OptimalPowerFlow().RiskAverse(0.1).Solve();

        Assert.Equal((SolveStatus.Infeasible, double.NaN, null), (result.Status, result.Radius, result.LimitedBy));
        Assert.NotEmpty(result.Dispatch.Diagnosis);
        Assert.Contains("\"radius\":null", result.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_answer_reads_as_a_sentence()
    {
        var study = Plate().OptimalPowerFlow();
        Assert.Equal("Wind may fall 20.0 % below forecast before cost rises by 10 %.", study.RiskAverse(0.1).Solve().Message);
        Assert.Equal("Wind must rise 20.0 % above forecast for cost to fall by 10 %.", study.RiskSeeking(0.1).Solve().Message);
        Assert.Equal("Cost cannot fall by 30 %: over the whole range it falls by 25 % at best.", study.RiskSeeking(0.3).Solve().Message);
    }

    [Fact]
    public void Bad_questions_are_refused()
    {
        var study = Plate().OptimalPowerFlow();
        Refused("tolerance", () => study.RiskAverse(-0.05));
        Refused("tolerance", () => study.RiskSeeking(double.NaN));
        Refused("target cost", () => study.RiskAverseAtCost(double.PositiveInfinity));
        Refused("weight", () => study.WithUncertainty(new() { Load = -1 }));
        Refused("Gale", () => study.WithUncertainty(new Uncertainty().WithFarm("Gale", 1)));
        Refused("nothing is uncertain", () => Estuary.OptimalPowerFlow().RiskAverse(0.05).Solve());
        Refused("points", () => study.RiskAverse(0.05).SolveCurve(1));
        Refused("base case", () => study.RiskAverse(0.05).WithBase(Plate(forecastMw: 90).OptimalPowerFlow().Solve()));
        Refused("base case", () => study.RiskAverse(0.05).WithBase(study.RiskAverse(0.1).Solve().Dispatch));
        Assert.Throws<OperationCanceledException>(() => study.RiskAverse(0.05).Solve(new CancellationToken(canceled: true)));

        static void Refused(string word, Func<object> ask) =>
            Assert.Contains(word, Assert.Throws<InputException>(ask).Message, StringComparison.Ordinal);
    }

    private static InfoGapResult Expect(InfoGap question, SolveStatus status, double radius, RadiusLimit limit, double cost)
    {
        InfoGapResult result = question.Solve();
        Assert.Equal((status, limit), (result.Status, result.LimitedBy));
        Assert.Equal(radius, result.Radius, 2e-5);
        AssertNear(cost, result.Cost, 1e-5);
        return result;
    }
}
