using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class SeparatePeriodsTests
{
    // One line alone carries 160 MW, and the dear unit beside the load gives up to 50.
    private static readonly Network Grid = new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference }).AddBus(new Bus { Id = 2, LoadMw = 200, LoadMvar = 10 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, RPu = 0.002, XPu = 0.02, RatingMva = 160 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, RPu = 0.002, XPu = 0.02, RatingMva = 160 })
        .AddGenerator(new Generator { Bus = 1, PMaxMw = 400, QMinMvar = -99, QMaxMvar = 99, Cost = CostCurve.Quadratic(0.01, 20, 0) })
        .AddGenerator(new Generator { Bus = 2, PMaxMw = 50, QMinMvar = -99, QMaxMvar = 99, Cost = CostCurve.Linear(50) })
        .Build();

    [Fact]
    public void They_give_what_one_model_of_all_periods_gives()
    {
        var study = Horizon(0.5, 1, 1.2, 0.7, 0.9, 1.3).WithEverySingleOutage(OutageKinds.Branches);
        OpfResult apart = study.Solve(), together = study.WithCoupling(_ => { }).Solve();

        Assert.Equal((false, true), (apart.Study.CouplesPeriods, together.Study.CouplesPeriods));
        Assert.Equal(together.Cost, apart.Cost, 0.2);
        Assert.Equal((together.Message, false), (apart.Message, apart.IsSecure));
        Assert.Equal([3, 6], apart.Outages[0].UnsecuredPeriods.AsEnumerable());
        Assert.Equal([3, 6], apart.Outages[0].Diagnosis.Select(cause => cause.Period.Value).Distinct());
        Assert.Equal([2, 5], apart.Outages.SelectMany(outage => outage.BindingPeriods).Distinct().Order());
        foreach (var (one, other) in apart.Periods.Zip(together.Periods))
        {
            Assert.Equal((other.Number, other.Period), (one.Number, one.Period));
            Assert.Equal(other.State.Bus(2).PricePerMwh, one.State.Bus(2).PricePerMwh, 0.01);
        }
    }

    [Fact]
    public void The_number_of_threads_changes_no_digit()
    {
        var study = Horizon([.. Enumerable.Range(0, 30).Select(k => 0.5 + k % 7 / 10.0)]);
        Assert.Equal(study.WithThreads(1).Solve().Cost, study.WithThreads(3).Solve().Cost);
    }

    [Fact]
    public void A_period_that_fails_is_named_and_the_others_keep_their_prices()
    {
        OpfResult result = Horizon(1, 1, 3, 1).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.StartsWith("in period 3 (hour 3), ", result.Message, StringComparison.Ordinal);
        Assert.Equal([true, true, false, true], result.Periods.Select(period => period.State.HasPrices));
    }

    [Fact]
    public void A_constraint_sees_the_place_of_its_period_in_the_horizon()
    {
        OpfResult result = Horizon(1, 1, 1).WithConstraint(point => point.AddLimit(
            new Label("unit", "least output", Unit.Mw), 0.1 * point.PeriodIndex, point.GeneratorP(2), 9)).Solve();
        Assert.Equal([0, 10, 20], result.Periods.Select(period => Math.Abs(Math.Round(period.State.Generator(2).PMw, 2))));
    }

    [Fact]
    public void Their_result_is_a_warm_start_for_themselves_and_for_one_model_of_all()
    {
        var study = Horizon(0.5, 1, 0.7, 0.9).WithOutages(Outage.OfBranch(1));
        OpfResult first = study.Solve(), again = study.CreateSession().StartFrom(first).Solve();
        OpfResult cold = study.CreateSession().SolveWith(new Unchanged());
        OpfResult warm = study.CreateSession().StartFrom(first).SolveWith(new Unchanged());

        Assert.Equal(first.Cost, warm.Cost, 0.2);
        Assert.InRange(again.Iterations, 0, first.Iterations / 2);
        Assert.InRange(warm.Iterations, 0, cold.Iterations / 2);
    }

    [Fact]
    public void The_time_limit_covers_them_all() =>
        Assert.Equal(SolveStatus.NotConverged, Horizon(1, 1, 1).WithTimeLimit(TimeSpan.FromTicks(1)).Solve().Status);

    [Fact]
    public void A_study_that_cannot_fit_is_refused_with_its_size_and_a_remedy()
    {
        var grid = new NetworkBuilder().AddBus(new Bus { Id = 1, Type = BusType.Reference }).AddGenerator(Grid.Generators[0]);
        for (int id = 2; id <= 10_000; id++)
            grid.AddBus(new Bus { Id = id, LoadMw = 0.01 }).AddBranch(new Branch { FromBus = id / 2, ToBus = id, XPu = 0.01 });
        var study = grid.Build().OptimalPowerFlow().WithPeriods(Enumerable.Repeat(new Period(), 500_000)).WithRampLimit(0.1);

        string message = Assert.Throws<InputException>(() => study.Solve()).Message;
        Assert.Matches("10,000 buses in 500,000 periods needs about .* GB of memory.*ramp", message);
    }

    private static OptimalPowerFlow Horizon(params double[] loads) => Grid.OptimalPowerFlow()
        .WithPeriods(loads.Select((load, k) => new Period { LoadFactor = load, Hours = 1 + k % 2, Label = $"hour {k + 1}" }));

    private sealed class Unchanged : OpfExtension;
}
