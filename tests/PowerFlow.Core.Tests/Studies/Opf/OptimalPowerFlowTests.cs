using System.Text.Json;
using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class OptimalPowerFlowTests
{
    [Theory]
    [InlineData(LinearSolver.Auto)]
    [InlineData(LinearSolver.Lu)]
    public void A_congested_triangle_has_the_dispatch_and_prices_worked_out_on_paper(LinearSolver solver)
    {
        var result = Triangle().OptimalPowerFlow().Linear().WithLinearSolver(solver).Solve();

        Assert.True(result.IsSecure);
        Assert.Equal(2700, result.Cost, 0.05);
        AssertNear([90, 60], result.State.Dispatch());
        AssertNear([10, 30, 50], result.State.Buses.Select(bus => bus.PricePerMwh));
        var limit = Assert.Single(result.State.BindingLimits);
        Assert.Equal("branch 2 (1-3)", limit.Element);
        Assert.Equal(60, limit.ShadowPrice, 0.01);
    }

    [Fact]
    public void The_power_flow_of_an_optimum_gives_its_voltages_back_within_every_limit()
    {
        var optimum = Ring().OptimalPowerFlow().Solve();
        var flow = optimum.State.ToNetwork().LoadFlow().WithFlatStart().Solve();

        Assert.True(optimum.IsSolved && flow.IsSolved);
        AssertNear([.. optimum.State.Buses.Select(bus => bus.VmPu)], flow.State.Buses.Select(bus => bus.VmPu), 1e-5);
        AssertNear(optimum.State.Dispatch(), flow.State.Dispatch(), 1e-3);
        Assert.InRange(flow.State.Branches.Max(branch => branch.LoadingPercent), 99.9, 100.001);
    }

    [Fact]
    public void A_nodal_price_is_the_slope_of_the_cost()
    {
        var study = Ring().OptimalPowerFlow();

        Assert.Equal(Slope(study, bus: 6), study.Solve().State.Bus(6).PricePerMwh, 0.02);
    }

    [Fact]
    public void A_constraint_of_the_user_holds_and_is_named()
    {
        var result = Corridor().OptimalPowerFlow().Linear()
            .WithConstraint(point => point.AddLimit(
                new Label("corridor", "export", Unit.Mw), -10, point.Branch(1).PFrom + point.Branch(2).PFrom, 70 / point.BaseMva))
            .Solve();

        AssertNear([70, 110], result.State.Dispatch());
        Assert.Equal(20, Assert.Single(result.State.BindingLimits, limit => limit.Element == "corridor").ShadowPrice, 0.01);
    }

    [Fact]
    public void A_study_is_not_changed_by_deriving_another_and_keeps_its_features()
    {
        var study = Corridor().OptimalPowerFlow().WithFeature("kept");
        var other = study.Linear().WithThreads(3).WithRampLimit(0.2).WithMaxIterations(40).WithNetwork(Triangle());

        Assert.Equal((false, 500, 2), (study.IsLinear, study.Options.MaxIterations, study.Network.Buses.Length));
        Assert.Equal((true, 3, 0.2, "kept"), (other.IsLinear, other.Threads, other.RampFractionPerHour, other.GetFeature<string>()));
        Assert.True(study.Solve().Answers(study.WithThreads(1)));
        Assert.False(study.Solve().Answers(other));
    }

    [Fact]
    public void A_network_without_costs_is_refused_with_the_remedy()
    {
        var study = Triangle().WithGenerators((generator, _) => generator with { Cost = null }).OptimalPowerFlow();

        Assert.Contains("WithCost", Assert.Throws<InputException>(() => study.Solve()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Impossible_settings_are_refused_when_given()
    {
        var study = Triangle().OptimalPowerFlow();
        Func<object>[] settings =
        [
            () => study.WithMaxIterations(0), () => study.WithTimeLimit(TimeSpan.Zero), () => study.WithThreads(0),
            () => study.WithRampLimit(-1), () => study.WithRedispatchLimit(double.NaN), () => study.WithPeriods(),
            () => study.WithOptions(new() { Tolerance = 0 }),
        ];

        Assert.All(settings, setting => Assert.Throws<InputException>(setting));
        var failure = Assert.Throws<InputException>(() => study.WithPeriods(new Period { Hours = 0 }, new Period { WindFactor = -1 }));
        Assert.Equal(["period 1", "period 2"], failure.Problems.Select(problem => problem.Place));
    }

    [Fact]
    public void A_solve_that_is_cut_short_is_not_solved_and_says_why()
    {
        var study = Ring().OptimalPowerFlow();

        Assert.All([study.WithMaxIterations(2).Solve(), study.WithTimeLimit(TimeSpan.FromTicks(1)).Solve()], result =>
        {
            Assert.Equal(SolveStatus.NotConverged, result.Status);
            Assert.Contains("limit", result.Diagnosis[0].Message, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void Cancellation_takes_effect_within_an_iteration()
    {
        using var cancellation = new CancellationTokenSource();
        int last = 0;
        var study = Ring().OptimalPowerFlow().WithProgress(new Listener<SolverProgress>(progress =>
        {
            if ((last = progress.Iteration) == 3)
                cancellation.Cancel();
        }));

        Assert.Throws<OperationCanceledException>(() => study.Solve(cancellation.Token));
        Assert.InRange(last, 3, 4);
    }

    [Fact]
    public void Json_and_csv_hold_every_period_and_outage()
    {
        var result = Corridor().OptimalPowerFlow().Linear().WithOutages(Outage.OfBranch(1))
            .WithPeriods(new Period { Label = "day" }, new Period { Hours = 2, LoadFactor = 0.5 }).Solve();
        var json = JsonDocument.Parse(result.ToJson(), new() { AllowDuplicateProperties = false }).RootElement;
        using var folder = new ScratchFolder();
        result.SaveCsv(folder.PathOf(""));
        string[] generators = File.ReadAllLines(folder.PathOf("generators.csv"));
        string[] outages = File.ReadAllLines(folder.PathOf("outages.csv"));

        Assert.Equal(("solved", result.Cost), (json.GetProperty("status").GetString(), json.GetProperty("objective").GetDouble()));
        Assert.Equal(90, json.GetProperty("periods")[1].GetProperty("generators")[0].GetProperty("pMw").GetDouble(), 0.01);
        Assert.Equal("binding", json.GetProperty("outages")[0].GetProperty("status").GetString());
        Assert.Equal(["period", "1", "1", "2", "2"], generators.Select(line => line.Split(',')[0]));
        Assert.Contains("binding", outages[1], StringComparison.Ordinal);
    }

    internal static double Slope(OptimalPowerFlow study, int bus)
    {
        const double StepMw = 0.25;
        return (CostWith(StepMw) - CostWith(-StepMw)) / (2 * StepMw);

        double CostWith(double mw) =>
            study.WithNetwork(study.Network.WithBus(bus, old => old with { LoadMw = old.LoadMw + mw })).Solve().Cost;
    }
}
