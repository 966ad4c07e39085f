using PowerFlow.Core.Tests.Studies.Opf;
using static PowerFlow.Core.OutageStatus;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Security;

public class OutageTests
{
    private static readonly OptimalPowerFlow TwoLines = Corridor().OptimalPowerFlow().Linear().WithRedispatchLimit(0.1);

    [Fact]
    public void Losing_a_line_limits_the_import_to_the_other_line_plus_the_redispatch()
    {
        var result = TwoLines.WithOutages(Outage.OfBranch(1)).Solve();

        Assert.True(result.IsSecure);
        AssertNear([120, 60], result.State.Dispatch());
        AssertNear([10, 30], result.State.Buses.Select(bus => bus.PricePerMwh));
        var outage = Assert.Single(result.Outages);
        Assert.Equal(("branch 1 (1-2)", Binding), (outage.Name, outage.Status));
        AssertNear([100, 80], Assert.Single(outage.Periods).State.Dispatch());
    }

    [Fact]
    public void Losing_a_generator_or_a_device_must_be_covered_by_the_others()
    {
        var generator = TwoLines.WithOutages(Outage.OfGenerator(1)).Solve();
        var device = TwoLines.WithNetwork(Corridor().AddDevice(new Turbine("T", 2, 80))).WithOutages(Outage.OfDevice("T")).Solve();

        AssertNear([20, 160], generator.State.Dispatch());
        AssertNear([130, 0], device.State.Dispatch());
        Assert.Equal(Binding, device.Outages[0].Status);
    }

    [Fact]
    public void A_named_outage_that_costs_nothing_holds()
    {
        var result = TwoLines.WithOutages(Outage.OfGenerator(2)).Solve();

        Assert.Equal(Holds, result.Outages[0].Status);
        Assert.Equal(1800, result.Cost, 0.05);
    }

    [Fact]
    public void An_outage_is_enforced_only_in_the_periods_that_need_it()
    {
        var result = TwoLines.WithPeriods(new Period { LoadFactor = 0.5 }, new Period())
            .WithEverySingleOutage(OutageKinds.Branches).Solve();

        Assert.Equal(900 + 3000, result.Cost, 0.1);
        Assert.Equal([2], result.Outages.SelectMany(outage => outage.Periods).Select(period => period.Number).Distinct());
    }

    [Fact]
    public void Screening_finds_what_naming_every_outage_does_whatever_the_threads()
    {
        List<StudyProgress> reports = [];
        var study = Ring().OptimalPowerFlow().WithRedispatchLimit(0.05);
        var screened = study.WithEverySingleOutage(OutageKinds.Branches).WithThreads(1)
            .WithStudyProgress(new Listener<StudyProgress>(reports.Add)).Solve();
        var parallel = study.WithEverySingleOutage(OutageKinds.Branches).WithThreads(3).Solve();
        var named = study.WithOutages(Enumerable.Range(1, 15).Select(Outage.OfBranch)).Solve();
        var onlyBinding = study
            .WithOutages(screened.Outages.Where(outage => outage.Status == Binding).Select(outage => outage.Outage)).Solve();

        Assert.True(screened.IsSecure && named.IsSecure);
        Assert.True(screened.Cost > study.Solve().Cost + 1);
        AssertNear([screened.Cost, screened.Cost], [named.Cost, onlyBinding.Cost], 0.1);
        Assert.Equal(screened.State.Dispatch(), parallel.State.Dispatch());
        Assert.InRange(screened.Outages.Count(outage => !outage.Periods.IsEmpty), 1, 10);
        Assert.Equal((15, 15), (reports[14].Completed, reports[14].Total));
    }

    [Fact]
    public void A_nodal_price_includes_what_load_costs_after_outages()
    {
        var study = Ring().OptimalPowerFlow().WithRedispatchLimit(0.05).WithEverySingleOutage(OutageKinds.Branches);

        Assert.Equal(OptimalPowerFlowTests.Slope(study, bus: 3), study.Solve().State.Bus(3).PricePerMwh, 0.05);
    }

    [Fact]
    public void A_split_loses_the_smaller_part_and_the_rest_must_hold()
    {
        var study = TwoLines.WithNetwork(Corridor().AddBus(new Bus { Id = 7, LoadMw = 12.5 }).AddBranch(Line(2, 7, 50)));
        var result = study.WithEverySingleOutage(OutageKinds.Branches).Solve();

        Assert.True(result.IsSecure);
        Assert.Empty(result.Warnings);
        Assert.Equal((Holds, 12.5, 7), (result.Outages[2].Status, result.Outages[2].LostLoadMw, result.Outages[2].LostBuses.Single()));
    }

    [Theory]
    [InlineData(BusType.Pq)]
    [InlineData(BusType.Reference)]
    public void A_plant_on_a_stub_runs_no_higher_than_the_others_can_make_up(BusType stub)
    {
        var grid = Corridor().AddBus(new Bus { Id = 3, Type = stub }).AddBranch(Line(2, 3, 500)).AddGenerator(Plant(3, 5, 80))
            .WithBus(1, bus => bus with { Type = stub == BusType.Pq ? BusType.Reference : BusType.Pq });
        var result = grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(3)).Solve();

        AssertNear([130, 0, 50], result.State.Dispatch());
        Assert.Equal(Binding, result.Outages[0].Status);
        Assert.Equal(50, result.Outages[0].LostGenerationMw, 0.01);
    }

    [Fact]
    public void An_outage_that_fails_at_the_peak_is_still_secured_in_the_other_periods()
    {
        var result = TwoLines.WithNetwork(Corridor().WithGenerator(2, generator => generator with { PMaxMw = 100 }))
            .WithPeriods(new Period(), new Period { LoadFactor = 1.2 }).WithEverySingleOutage(OutageKinds.Branches).Solve();

        AssertNear([110, 70], result.Periods[0].State.Dispatch());
        Assert.Equal((true, false), (result.IsSolved, result.IsSecure));
        Assert.All(result.Outages, outage => Assert.Equal((Unsurvivable, 2), (outage.Status, outage.UnsecuredPeriods.Single())));
        Assert.StartsWith("Not secure", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_outage_that_no_dispatch_survives_is_named_with_the_shortfall()
    {
        var study = TwoLines.WithNetwork(Corridor().WithGenerator(2, generator => generator with { PMaxMw = 150 }));
        var result = study.WithOutages(Outage.OfBranch(1), Outage.OfGenerator(1)).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal([Binding, Unsurvivable], result.Outages.Select(outage => outage.Status));
        Assert.StartsWith("the outage of generator 1 at bus 1 is survived by no dispatch", result.Message, StringComparison.Ordinal);
        Assert.Equal(30, result.Diagnosis.Sum(cause => cause.Amount), 0.01);
    }

    [Fact]
    public void An_outage_that_only_more_redispatch_would_survive_is_unsurvivable_too()
    {
        // The cheap unit cannot run below 50 MW, and the other can make up only 20.
        var result = TwoLines.WithNetwork(Corridor().WithGenerator(1, generator => generator with { PMinMw = 50 }))
            .WithOutages(Outage.OfGenerator(1)).Solve();

        Assert.Equal(Unsurvivable, result.Outages[0].Status);
        Assert.EndsWith("generator 2 at bus 2 needs 30 MW more upward redispatch", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Of_two_outages_that_exclude_each_other_one_is_secured_and_one_is_named()
    {
        // Losing unit 1 needs it at 20 MW or less; losing unit 2 needs unit 1 at 150 MW or more.
        var result = TwoLines.WithEverySingleOutage(OutageKinds.Generators).Solve();

        Assert.Equal([Binding, Conflicting], result.Outages.Select(outage => outage.Status));
        Assert.False(result.IsSecure);
    }

    [Fact]
    public void Losing_the_only_supply_of_an_island_does_not_lose_its_load_with_it()
    {
        var grid = Corridor().ToBuilder().AddBus(new Bus { Id = 9, LoadMw = 5 }).AddGenerator(Plant(9, 40, 20)).Build();
        var outage = TwoLines.WithNetwork(grid).WithOutages(Outage.OfGenerator(3)).Solve().Outages[0];

        Assert.Equal((Unsurvivable, "bus 9", 5.0), (outage.Status, outage.Diagnosis[0].Element, outage.Diagnosis[0].Amount));
    }

    [Fact]
    public void Losing_a_device_that_another_needs_loses_both()
    {
        var grid = Corridor().AddDevice(new Turbine("A", 2, 5)).AddDevice(new Turbine("B", 2, 5) { Needs = "A" });
        var result = TwoLines.WithNetwork(grid).WithEverySingleOutage(OutageKinds.Devices).Solve();

        Assert.True(result.IsSecure);
        Assert.Empty(TwoLines.WithNetwork(grid).WithOutages(Outage.OfDevice("A")).Solve().Outages[0].Periods[0].State.Devices);
    }

    [Fact]
    public void A_time_limit_that_ends_the_screening_leaves_the_study_unsolved()
    {
        var limit = TimeSpan.FromMilliseconds(300);
        var result = TwoLines.WithEverySingleOutage().WithThreads(1).WithTimeLimit(limit)
            .WithStudyProgress(new Listener<StudyProgress>(_ => Thread.Sleep(limit))).Solve();

        Assert.Equal(SolveStatus.NotConverged, result.Status);
        Assert.All(result.Outages, outage => Assert.Equal(Undecided, outage.Status));
    }

    [Fact]
    public void Outages_are_not_blamed_when_the_intact_grid_fails()
    {
        var result = TwoLines.WithNetwork(Corridor().ScaleLoad(3)).WithOutages(Outage.OfBranch(1)).Solve();

        Assert.Equal((SolveStatus.Infeasible, Undecided), (result.Status, result.Outages[0].Status));
        Assert.All(result.Diagnosis, cause => Assert.Null(cause.Outage));
    }

    [Fact]
    public void Every_outage_of_nothing_in_service_is_listed()
    {
        var study = TwoLines.WithNetwork(Corridor().WithBranch(2, branch => branch with { InService = false }))
            .WithOutages(Outage.OfBranch(2), Outage.OfBranch(3), Outage.OfGenerator(0), Outage.OfDevice("North"));

        Assert.Equal(
            ["outage of branch 2", "outage of branch 3", "outage of generator 0", "outage of North"],
            Assert.Throws<InputException>(() => study.Solve()).Problems.Select(problem => problem.Place));
    }
}
