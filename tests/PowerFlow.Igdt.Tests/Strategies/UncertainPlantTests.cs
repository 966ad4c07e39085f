using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Uncertain generators on a lossless grid with 300 MW of load, where each MW that they lack costs 20.</summary>
public class UncertainPlantTests
{
    private static readonly Network Grid = new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference })
        .AddBus(new Bus { Id = 2, LoadMw = 300 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.02 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.02 })
        .AddGenerator(new Generator { Bus = 1, PMaxMw = 1000, Cost = CostCurve.Linear(20) })
        .AddGenerator(new Generator { Bus = 2, Name = "PV", Fuel = "Solar", InService = false, PMaxMw = 100, Cost = CostCurve.Linear(0) })
        .AddGenerator(new Generator { Bus = 2, Fuel = "Wind", PMinMw = 50, PMaxMw = 50, Cost = CostCurve.Linear(0) })
        .Build();

    // With the wind's 150 MWh the base cost is 20 x (900 - 150 - 180) = 11,400.
    private static readonly TimeSeries Sun = new TimeSeries(SeriesQuantity.AvailableMw, new(2030, 7, 15), TimeSpan.FromHours(1), 3)
        .With(ElementId.Generator(2), 0, 80, 125) with
    { UncertaintyWeight = 0.5 };

    private static readonly OptimalPowerFlow Day = Grid.OptimalPowerFlow().WithSeries(Sun);

    [Theory]
    [InlineData(0.02, 0.285)] // 228 = 20 x 80 x z / 2, while the last hour stays at capacity
    [InlineData(0.05, 53.5 / 102.5)] // 570 = 20 x (205 x z / 2 - 25)
    public void A_forecast_above_capacity_must_first_fall_to_it(double tolerance, double radius)
    {
        var result = Day.RiskAverse(tolerance).Solve();

        Assert.Equal(11_400, result.BaseCost, 0.05);
        Assert.Equal(radius, result.Radius, 1e-4);
        Assert.Equal("low solar", result.Corner);
    }

    [Fact]
    public void A_risk_seeker_gains_until_each_plant_is_at_capacity()
    {
        Assert.Equal(0.285, Day.RiskSeeking(0.02).Solve().Radius, 1e-4);

        var beyond = Day.RiskSeeking(0.1).Solve();
        Assert.Equal((SolveStatus.Unreachable, 0.5), (beyond.Status, Math.Round(beyond.Radius, 4)));
        Assert.Equal(11_000, beyond.Cost, 0.1);
    }

    [Fact]
    public void A_generator_is_certain_by_default() => Assert.Contains("nothing is uncertain", Assert.Throws<InputException>(() =>
        Grid.OptimalPowerFlow().WithSeries(Sun with { UncertaintyWeight = null }).RiskAverse(0.02).Solve()).Message);

    [Fact]
    public void A_named_generator_needs_no_series_and_may_fall_below_its_least_output()
    {
        var study = Grid.OptimalPowerFlow();
        Uncertainty[] ways = [new Uncertainty().WithGenerator(3), new Uncertainty().WithGenerator("3"), new Uncertainty().WithFuel("wind")];
        Assert.All(ways, weights => Assert.Equal(0.25, study.WithUncertainty(weights).RiskAverse(0.05).Solve().Radius, 1e-4));

        // The base cost is now 5,200, and each unit of radius is worth 800.
        var calmer = study.WithUncertainty(ways[0]).WithNetwork(Grid.WithGenerator(3, unit => unit with { AvailableMw = 40 }));
        Assert.Equal(0.13, calmer.RiskAverse(0.02).Solve().Radius, 1e-4);
        Assert.Equal(0.13, calmer.RiskSeeking(0.02).Solve().Radius, 1e-4);
    }

    [Fact]
    public void The_answer_names_each_fuel_and_values_each_plant()
    {
        var result = Day.WithRampLimit(0.2).WithUncertainty(new Uncertainty().WithFuel("wind").WithFuel("solar", 9))
            .RiskAverse(0.05).Solve();

        // 570 = 20 x (150 + 40) x z
        Assert.Equal("Wind may fall 15.0 % below forecast and solar fall 7.5 % before cost rises by 5 %.", result.Message);
        Assert.Equal(
            [("PV", 20 * 0.925), ("generator 3", 60 * 0.85)],
            result.Explanation.Farms.Select(plant => (plant.Name, Math.Round(plant.ValuePerMw, 2))));
        Assert.True(result.CheckGuarantee(new() { Draws = 12 }).Holds);
    }

    [Theory]
    [InlineData(SecurityMode.Corrective)]
    [InlineData(SecurityMode.Preventive)]
    public void The_shortfall_also_holds_after_an_outage(SecurityMode mode)
    {
        // One line carries 270 MW, so the plant must give 30 of its 50.
        var result = Grid.WithBranches((line, _) => line with { RatingMva = 270 }).OptimalPowerFlow().Linear()
            .WithEverySingleOutage(OutageKinds.Branches).WithSecurityMode(mode).WithRedispatchLimit(1)
            .WithUncertainty(new Uncertainty().WithFuel("wind")).RiskAverse(0.5).Solve();

        Assert.Equal((RadiusLimit.Feasibility, true), (result.LimitedBy, result.IsSecure));
        Assert.Equal(0.4, result.Radius, 1e-4);
    }

    [Fact]
    public void Sampling_draws_the_errors_of_generators()
    {
        var result = Day.RiskAverse(0.02).Solve();
        ContinuousUniform mild = new(-0.14, 0), severe = new(-1.5, -0.15);

        Assert.Equal(0, Probability(new() { Wind = severe }));
        Assert.Equal(1, Probability(new() { Wind = severe, Generation = mild }));
        Assert.Equal(0, Probability(new ForecastErrors { Generation = mild }.WithFarm("PV", severe)));

        double Probability(ForecastErrors errors)
        {
            var estimate = result.EstimateProbability(errors, new() { Draws = 8 });
            Assert.Empty(estimate.Failures);
            return estimate.Probability;
        }
    }

    [Fact]
    public void A_weight_must_name_something()
    {
        var problems = Assert.Throws<InputException>(() => Day.WithUncertainty(new Uncertainty().WithGenerator("PW").WithFuel("sun")))
            .Problems;

        Assert.Equal(
            ["no generator has that name, id or row", "no generator has that fuel; the case has Solar and Wind"],
            problems.Select(problem => problem.Message));
    }

    [Fact]
    public void On_the_sample_day_the_target_is_the_least_cost_of_series_that_are_moved_by_the_radius()
    {
        var day = SampleGrids.CoastalDay().WithStretch(new DateTime(2030, 6, 3, 14, 0, 0), 6);
        var result = day.RiskAverse(0.05).Solve();
        var moved = day.Network.OptimalPowerFlow().WithRampsFromCase().WithValueOfLostLoad(day.ValueOfLostLoadPerMwh)
            .WithSeries(day.Series.Select(series => series.Scale(1 - (series.UncertaintyWeight ?? 0) * result.Radius)))
            .WithStretch(day.Stretch.ChosenFrom, 6);

        Assert.Equal(("low wind, low solar", RadiusLimit.Cost), (result.Corner, result.LimitedBy));
        Grids.AssertNear(result.TargetCost, moved.Solve().Cost, 1e-5);
    }

    [OutsideFact]
    public void A_day_of_the_reliability_test_system_has_the_radius_of_a_separate_implementation()
    {
        var result = StudyFile.Load(TestPaths.Outside("studies/rts_day.json")).OptimalPowerFlow().RiskAverse(0.05).Solve();

        Grids.AssertNear(1_505_243.14, result.BaseCost, 1e-5);
        Assert.Equal(0.132344, result.Radius, 1e-4);
    }
}
