using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class BranchingTests
{
    private static readonly Transfer Line = new() { FromBus = 1, ToBus = 2, PMinMw = -200, PMaxMw = 200, LossFraction = 0.05 };

    [Theory]
    [InlineData(100, 2500)]
    [InlineData(40, 1200)]
    public void A_cost_that_is_not_convex_is_charged_as_given(double loadMw, double cost)
    {
        var grid = Grid(loadMw, CostCurve.PiecewiseLinear((0, 0), (50, 2000), (300, 4500)), CostCurve.Linear(30));
        Assert.Equal(cost, grid.OptimalPowerFlow().Solve().Cost, 0.01);
        Assert.Equal(2 * cost, grid.OptimalPowerFlow().WithPeriods(new Period(), new Period()).WithRampLimit(0.5).Solve().Cost, 0.02);
    }

    [Fact]
    public void The_dispatch_is_the_cheapest_of_all()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 25; trial++)
        {
            var (grid, curves, load) = Jagged(random, units: 4);

            // All corners are multiples of 50 MW, so some cheapest dispatch is made of multiples of 10 MW.
            double[] least = [0, .. Enumerable.Repeat(double.PositiveInfinity, load / 10)];
            foreach (CostCurve curve in curves)
            {
                least = [.. least.Select((_, sum) =>
                    Enumerable.Range(0, Math.Min(sum, 30) + 1).Min(k => least[sum - k] + curve.CostPerHour(10 * k)))];
            }

            OpfResult result = grid.OptimalPowerFlow().Linear().Solve();
            Assert.Equal((SolveStatus.Solved, 0), (result.Status, result.BranchingGapPercent));
            Assert.Equal(least[^1], result.Cost, 0.05);
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_reports_its_gap()
    {
        var study = Jagged(new Random(3), units: 4).Grid.OptimalPowerFlow().Linear().WithRampLimit(0.9)
            .WithPeriods(Enumerable.Range(0, 4).Select(k => new Period { LoadFactor = 1 - 0.13 * k }));
        OpfResult full = study.Solve(), cut = study.WithOptions(new() { MaxBranchingSolves = 4 }).Solve();

        Assert.True(cut.IsSolved);
        Assert.InRange(full.Cost, cut.Cost * (1 - cut.BranchingGapPercent / 100) - 0.01, cut.Cost + 0.01);
        Assert.Contains("cut short", Assert.Single(cut.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void A_transfer_loses_the_same_in_either_direction(int from, int to)
    {
        var grid = Islands(Line with { FromBus = from, ToBus = to }, CostCurve.Linear(20));
        OpfResult result = grid.OptimalPowerFlow().Linear().Solve();

        Assert.Equal(2000, result.Cost, 0.01);
        Assert.Equal(5, result.State.Transfers[0].LossMw, 1e-3);
    }

    [Fact]
    public void A_transfer_burns_no_power_where_that_would_pay()
    {
        OpfResult result = Islands(Line, CostCurve.Linear(-20)).OptimalPowerFlow().Linear().Solve();
        Assert.Equal(-2000, result.Cost, 0.01);
    }

    [Fact]
    public void Nor_does_it_to_survive_an_outage()
    {
        // Without the dispatchable load, 100 MW can be used and the unit must give 103.
        var grid = Islands(Line, CostCurve.Linear(20)).WithGenerator(1, unit => unit with { PMinMw = 103 })
            .AddGenerator(new Generator { Bus = 1, PMinMw = -10, PMaxMw = 0, Cost = CostCurve.Free });
        OpfResult result = grid.OptimalPowerFlow().Linear().WithRedispatchLimit(1).WithEverySingleOutage(OutageKinds.Generators).Solve();

        Assert.Equal(OutageStatus.Unsurvivable, result.Outages[^1].Status);
    }

    [Theory]
    [InlineData(new[] { 0, 0.3, 0.8, 1.2 }, 2200)]
    [InlineData(new[] { 0.5 }, 2500)]
    [InlineData(new[] { -0.5, 1.5 }, double.NaN)]
    public void A_stepped_variable_takes_its_best_feasible_step(double[] steps, double cost)
    {
        OpfResult result = Grid(100, CostCurve.Linear(20), CostCurve.Linear(30)).OptimalPowerFlow().WithConstraint(point =>
        {
            Variable output = point.Model.AddVariable(-2, 2, 0);
            point.Model.AddEquation(output, point.GeneratorP(1));
            point.Model.AddSteps(output, steps);
        }).Solve();

        Assert.Equal(double.IsNaN(cost) ? SolveStatus.Infeasible : SolveStatus.Solved, result.Status);
        Assert.Equal(cost, result.IsSolved ? Math.Round(result.Cost, 1) : double.NaN);
    }

    private static (Network Grid, CostCurve[] Curves, int LoadMw) Jagged(Random random, int units)
    {
        CostCurve[] curves = [.. Enumerable.Range(0, units).Select(_ =>
        {
            double cost = 0;
            return CostCurve.PiecewiseLinear([.. Enumerable.Range(0, 7).Select(k => (50.0 * k, cost += 50 * random.Next(5, 60)))]);
        })];
        int load = 10 * random.Next(10, 25 * units);
        return (Grid(load, curves), curves, load);
    }

    private static Network Grid(double loadMw, params CostCurve[] costs) => costs.Aggregate(
        Buses(loadMw, BusType.Pq).AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.01 }),
        (grid, cost) => grid.AddGenerator(Unit(1, cost))).Build();

    private static Network Islands(Transfer line, CostCurve cost) =>
        Buses(95, BusType.Reference).AddGenerator(Unit(1, cost)).AddGenerator(Unit(2, CostCurve.Linear(30))).AddTransfer(line).Build();

    private static NetworkBuilder Buses(double loadMw, BusType second) => new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference }).AddBus(new Bus { Id = 2, Type = second, LoadMw = loadMw });

    private static Generator Unit(int bus, CostCurve cost) =>
        new() { Bus = bus, PMaxMw = 300, QMinMvar = -300, QMaxMvar = 300, Cost = cost };
}
