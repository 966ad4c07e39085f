using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using static PowerFlow.Igdt.Tests.Grids;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Studies in which more load, less wind and a higher price are not the worst that can happen.</summary>
public class CornerTests
{
    private static readonly Uncertainty LoadAlone = new() { Wind = 0, Load = 1 }, PriceAlone = new() { Wind = 0, Price = 1 };

    // Selling 100 MW at 40 saves 2000, and buying it at 10 saves 1000.
    private static readonly Network Trader = Plate().AddPool(new Pool { Bus = 2, PricePerMwh = 40, PMinMw = -100, PMaxMw = 100 });

    [Fact]
    public void A_pool_that_is_sold_to_hurts_when_its_price_falls()
    {
        InfoGapResult result = Expect(Trader.OptimalPowerFlow().WithUncertainty(PriceAlone).RiskAverse(0.2), 0.1, "low price");

        Assert.Equal(36, result.Dispatch.State.Pools[0].PricePerMwh, 1e-3);
        Assert.Equal(4000, result.Explanation.CostPerRadius.Value, 0.5);
        Assert.StartsWith("The pool price may fall 10.0 %", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_price_moves_against_the_trade_of_each_period()
    {
        var study = Trader.OptimalPowerFlow().WithPeriods(new Period(), new Period { PriceFactor = 0.25 }).WithUncertainty(PriceAlone);
        InfoGapResult result = Expect(study.RiskAverse(0.1), 0.1, "mixed price");
        Assert.Equal([-0.1, 0.1], result.Deviations.Select(deviation => Math.Round(deviation.Fraction, 4)));
    }

    [Fact]
    public void The_worst_price_can_lie_inside_its_interval()
    {
        // At 20 the pool is worth nothing. Both ends of the interval are cheaper.
        InfoGapResult result = Expect(Trader.OptimalPowerFlow().WithUncertainty(PriceAlone).RiskAverse(1.5), 1, "low price");

        Assert.Equal((4000, -0.5), (Math.Round(result.Cost), Math.Round(result.Deviations.Single().Fraction, 3)));
        AssertNear(4000, result.CheckGuarantee(new() { Draws = 4 }).HighestCost, 1e-4);
    }

    [Fact]
    public void With_no_tolerance_a_trader_has_no_radius() =>
        Assert.Equal(0, Trader.OptimalPowerFlow().WithUncertainty(PriceAlone).RiskAverse(0).Solve().Radius, 1e-5);

    [Theory]
    [InlineData(-100, 0.2, 0.1)]
    [InlineData(-5, 0.5, 0.75625)]
    public void A_risk_seeker_sells_dearer_or_turns_to_buying_whichever_needs_less(double leastMw, double tolerance, double radius)
    {
        // Selling only 5 MW makes the base cost 3900. To save 1950 more, 200 MW must be bought at 9.75.
        var grid = Trader.WithPool(1, pool => pool with { PMinMw = leastMw, PMaxMw = 200 });
        InfoGapResult result = grid.OptimalPowerFlow().WithUncertainty(PriceAlone).RiskSeeking(tolerance).Solve();

        Assert.Equal(radius, result.Radius, 1e-4);
        AssertNear(result.TargetCost, result.Cost, 1e-5);
    }

    [Fact]
    public void Low_load_decides_where_a_unit_must_run()
    {
        var study = Plate(unitMinMw: 190).OptimalPowerFlow().WithUncertainty(LoadAlone);
        InfoGapResult result = Expect(study.RiskAverse(0.75), 11.0 / 30, "low load");

        Assert.Equal(RadiusLimit.Feasibility, result.LimitedBy);
        Assert.Contains(result.Explanation.Limits, effect => effect.Limit is { Limit: > 189.9 and < 190.1, Side: LimitSide.Lower });
    }

    [Fact]
    public void A_curve_passes_from_one_corner_to_another()
    {
        // Whatever the load leaves of the unit's least output must be given away at 500 per MWh.
        var grid = Plate(forecastMw: 0, unitMinMw: 290).AddPool(new Pool { Bus = 2, PricePerMwh = -500, PMinMw = -200, PMaxMw = 0 });
        var study = grid.OptimalPowerFlow().WithUncertainty(LoadAlone);
        InfoGapCurve curve = study.RiskAverse(0.1).SolveCurve(6);

        Assert.All(curve.Points, point =>
            Assert.Equal(Math.Min(point.Tolerance, (10 + (200 + 6000 * point.Tolerance) / 500) / 300), point.Radius, 1e-5));
        Assert.Equal(("high load", "low load"), (curve.Points[1].Corner, curve.Points[^1].Corner));
        Assert.Equal(150_000, Expect(study.RiskAverse(0.1), 11.6 / 300, "low load").Explanation.CostPerRadius.Value, 20.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Each_load_takes_the_side_that_its_price_makes_dearer(int periods)
    {
        // Behind its full line, bus 3 pays 50 to be rid of power. Its load of 100 MW costs 5000 per unit of radius, the other 6000.
        var grid = Plate().AddBus(new Bus { Id = 3, LoadMw = 100, BaseKv = 230 })
            .AddBranch(new Branch { FromBus = 3, ToBus = 2, XPu = 0.02, RatingMva = 50 })
            .AddPool(new Pool { Bus = 3, PricePerMwh = -50, PMinMw = 0, PMaxMw = 500 });
        var study = grid.OptimalPowerFlow().Linear().WithPeriods(Enumerable.Repeat(new Period(), periods)).WithUncertainty(LoadAlone);
        Expect(study.RiskAverseAtCost(periods * (3000 - 7500 + 1100)), 0.1, "mixed load");
    }

    [Fact]
    public void A_swing_between_periods_must_keep_the_ramps()
    {
        var study = Plate(forecastMw: 0).OptimalPowerFlow().WithPeriods(Enumerable.Repeat(new Period(), 6)).WithRampLimit(0.03);
        Expect(study.WithUncertainty(LoadAlone).RiskAverse(0.5), 0.05, "mixed load");
    }

    [Fact]
    public void Power_that_cannot_be_curtailed_can_be_too_much() =>
        Expect(Plate(forecastMw: 0, unitMinMw: 240).AddDevice(new RunOfRiver("River")).OptimalPowerFlow()
            .WithUncertainty(new Uncertainty().WithFarm("Wind", 0)).RiskAverse(0.1), 0.2, "high wind");

    [Fact]
    public void A_cost_that_is_not_convex_is_charged_as_given_by_both_strategies()
    {
        // The unit gives 200 MW and the lost wind, at 40 per MWh up to 220 MW and at 10 beyond.
        var cost = CostCurve.PiecewiseLinear((0, 0), (220, 8800), (1000, 16_600));
        var study = Plate().WithGenerator(1, unit => unit with { Cost = cost }).OptimalPowerFlow();

        Expect(study.RiskAverseAtCost(8400), 0.1, "low wind");
        Expect(study.RiskAverseAtCost(9100), 0.5, "low wind");
        Assert.Equal(0.25, study.RiskSeekingAtCost(7000).Solve().Radius, 1e-4);
    }

    [Fact]
    public void A_design_does_not_win_by_the_outages_that_it_leaves_out()
    {
        Design[] designs = [With("large", 200), With("small", 20)];
        DesignComparison comparison = designs[0].Study.RiskAverse(0.02).Compare(designs);

        Assert.Equal([true, false], comparison.Designs.Select(design => design.Result.IsSecure));
        Assert.True(comparison.Designs[1].Result.Radius > comparison.Designs[0].Result.Radius);
        Assert.Equal("large", comparison.Best.Name);
        Assert.Null(designs[0].Study.RiskAverseAtCost(4100).Compare(designs).Best);

        // One line alone carries 160 of the 200 MW, so a dear unit beside the load has to be running.
        static Design With(string name, double unitMw) => new(name, Plate()
            .WithBranch(1, line => line with { RatingMva = 160 })
            .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.02, RatingMva = 160 })
            .AddGenerator(new Generator { Bus = 2, PMaxMw = unitMw, Cost = CostCurve.Linear(50) })
            .OptimalPowerFlow().Linear().WithEverySingleOutage(OutageKinds.Branches));
    }

    private static InfoGapResult Expect(InfoGap question, double radius, string corner)
    {
        InfoGapResult result = question.Solve();
        Assert.True(result.IsSolved, result.Message);
        Assert.Equal(radius, result.Radius, 1e-4);
        Assert.Equal(corner, result.Corner);
        Assert.True(result.CheckGuarantee(new() { Draws = 12 }).Holds);
        return result;
    }

    private sealed record RunOfRiver(string Name) : IDevice, IDeviceResult
    {
        public IReadOnlyList<int> Buses => [2];

        public DeviceReader AddTo(OperatingPoint point)
        {
            point.Inject(point.Bus(2), point.Input(InputKind.Wind, Name, 50) / point.BaseMva, 0);
            return _ => this;
        }

        public void WriteTo(ResultTables tables) => tables.AddRow("rivers").Add("name", Name);
    }
}
