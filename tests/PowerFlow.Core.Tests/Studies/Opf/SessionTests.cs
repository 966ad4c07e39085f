using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class SessionTests
{
    private static readonly Network Grid = Ring().AddPool(8, 21, 40).AddDevice(new Turbine("T", 3, 30));

    [Fact]
    public void Changed_load_wind_prices_and_limits_give_the_cold_answer_in_fewer_iterations()
    {
        var session = Grid.OptimalPowerFlow().CreateSession();
        var first = session.Solve();
        Network[] changes =
        [
            Grid.ScaleLoad(1.01), Grid.WithDevice(new Turbine("T", 3, 28)), Grid.WithPool(1, pool => pool with { PricePerMwh = 22 }),
            Grid.WithBranches((branch, _) => branch with { RatingMva = 0.8 * branch.RatingMva }),
        ];

        var warm = Array.ConvertAll(changes, changed => session.Resolve(changed));
        var cold = Array.ConvertAll(changes, changed => changed.OptimalPowerFlow().Solve());

        Assert.All(warm, result => Assert.True(result.IsSolved && Math.Abs(result.Cost - first.Cost) > 1, $"{result}"));
        AssertNear([.. cold.Select(result => result.Cost)], warm.Select(result => result.Cost), 0.05);
        Assert.True(warm.Sum(result => result.Iterations) < 0.75 * cold.Sum(result => result.Iterations));
    }

    [Fact]
    public void A_session_outlives_other_elements_an_infeasible_network_and_bad_input()
    {
        var session = Grid.OptimalPowerFlow().CreateSession();
        double cost = session.Solve().Cost;

        Assert.Equal(Triangle().OptimalPowerFlow().Solve().Cost, session.Resolve(Triangle()).Cost);
        Assert.Equal(cost, session.Resolve(Grid).Cost);
        Assert.Equal(SolveStatus.Infeasible, session.Resolve(Grid.ScaleLoad(4)).Status);
        Assert.Equal(cost, session.Resolve(Grid).Cost, 0.05);
        Assert.Throws<InputException>(() => session.Resolve(Grid.WithGenerator(1, generator => generator with { Cost = null })));
        Assert.Equal(cost, session.Solve().Cost, 0.05);
    }

    [Fact]
    public void Given_its_start_a_result_does_not_depend_on_the_past()
    {
        var study = Grid.OptimalPowerFlow();
        var anchor = study.Solve();
        var used = study.CreateSession();
        used.Resolve(Grid.ScaleLoad(0.7));
        var changed = Grid.ScaleLoad(1.02);
        var fresh = study.CreateSession();

        Assert.Equal(fresh.StartFrom(anchor).Resolve(changed).State.Dispatch(), used.StartFrom(anchor).Resolve(changed).State.Dispatch());
    }

    [Fact]
    public void An_extension_that_starts_cold_takes_the_steps_of_a_cold_solve()
    {
        var session = Grid.OptimalPowerFlow().CreateSession();
        var cold = session.Solve();

        var again = session.SolveWith(new ColdStart());

        Assert.Equal((cold.Iterations, cold.Cost), (again.Iterations, again.Cost));
        Assert.True(session.Solve().Iterations < cold.Iterations);
    }

    [Fact]
    public void An_outage_is_judged_anew_for_a_changed_network()
    {
        var session = Corridor().OptimalPowerFlow().Linear().WithOutages(Outage.OfGenerator(1)).CreateSession();

        Assert.Equal(OutageStatus.Unsurvivable, session.Resolve(Corridor().WithLoad(2, 250, 0)).Outages[0].Status);
        Assert.Equal(OutageStatus.Binding, session.Resolve(Corridor()).Outages[0].Status);
    }

    [Fact]
    public void A_batch_gives_the_same_numbers_on_any_number_of_threads()
    {
        var networks = Enumerable.Range(0, 60).Select(hour => Grid.ScaleLoad(0.9 + 0.1 * Math.Sin(hour / 4.0))).ToList();
        var one = Grid.OptimalPowerFlow().WithThreads(1).SolveEach(networks).ToList();
        var three = Grid.OptimalPowerFlow().WithThreads(3).SolveEach(networks).ToList();

        Assert.All(one, result => Assert.True(result.IsSolved));
        Assert.Equal(networks, three.Select(result => result.Network));
        Assert.Equal(one.Select(result => result.Cost), three.Select(result => result.Cost));
    }

    [Fact]
    public void A_batch_delivers_what_precedes_a_bad_network()
    {
        List<OpfResult> seen = [];
        var bad = Grid.WithGenerator(1, generator => generator with { Cost = null });

        Assert.Throws<InputException>(() => seen.AddRange(Grid.OptimalPowerFlow().SolveEach([Grid, Grid, bad, Grid])));
        Assert.Equal(2, seen.Count);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 54)]
    public void A_batch_reads_little_more_than_a_run_per_thread_ahead(int threads, int mostAhead)
    {
        int read = 0, delivered = 0;
        var networks = Enumerable.Range(1, 130).Select(count => Corridor().ScaleLoad(1 - 1e-3 * (read = count)));

        foreach (var result in Corridor().OptimalPowerFlow().Linear().WithThreads(threads).SolveEach(networks))
        {
            Assert.InRange(read - delivered++, 1, mostAhead);
            Assert.Equal(180 * (1 - 1e-3 * delivered), result.State.LoadMw, 1e-9);
        }

        Assert.Equal(130, delivered);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_batch_delivers_the_start_of_a_run_whose_source_fails(int threads)
    {
        List<OpfResult> seen = [];
        var networks = Enumerable.Range(0, 9).Select(hour => Grid.ScaleLoad(hour < 3 ? 1 : -1));

        Assert.Throws<InputException>(() => seen.AddRange(Grid.OptimalPowerFlow().WithThreads(threads).SolveEach(networks)));
        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void An_extension_starts_from_a_plain_result_and_its_prices_are_in_money()
    {
        // Up to 2700 the cheap unit fills both lines, and the other serves 23.33 MW.
        var study = Corridor().OptimalPowerFlow().Linear();
        var growth = new LoadGrowth(budget: 2700);
        var result = study.CreateSession().StartFrom(study.Solve()).SolveWith(growth);

        Assert.Equal(2700, result.Cost, 0.05);
        Assert.Equal((200 + 700 / 30.0) / 180, result.Solution.Value(growth.Factor), 1e-4);
        AssertNear([10, 30], result.State.Buses.Select(bus => bus.PricePerMwh));
        Assert.False(result.Answers(study));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_outage_that_fails_only_at_an_extensions_inputs_limits_them(bool fromBase)
    {
        // With one line left, bus 2 can be served 100 + 200 MW.
        var study = Corridor().OptimalPowerFlow().Linear().WithRedispatchLimit(1).WithEverySingleOutage(OutageKinds.Branches);
        var growth = new LoadGrowth(budget: 1e5);
        var result = study.CreateSession().StartFrom(fromBase ? study.Solve() : null).SolveWith(growth);

        Assert.True(result.IsSecure);
        Assert.Equal(300 / 180.0, result.Solution.Value(growth.Factor), 1e-4);
        Assert.Contains(result.Outages, outage => outage.Status == OutageStatus.Binding);
    }

    /// <summary>The largest factor on all load that a budget pays for.</summary>
    private sealed class LoadGrowth(double budget) : OpfExtension
    {
        private Constraint limit;

        public Variable Factor { get; private set; }

        public override void AddVariables(Model model) => Factor = model.AddVariable(0, 10, 1);

        public override Expr Adjust(PointInput input, int periodIndex) =>
            input.Kind == InputKind.Load ? Factor * input.Nominal : input.Nominal;

        public override void Complete(OpfModel model)
        {
            limit = model.Model.AddConstraint(double.NegativeInfinity, model.TotalCost / budget, 1);
            model.Model.Minimize(-Factor);
        }

        public override double CostWeight(Solution solution) => -solution.Multiplier(limit) / budget;
    }

    private sealed class ColdStart : OpfExtension
    {
        public override bool StartsCold => true;
    }
}
