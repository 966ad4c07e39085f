using System.Text.RegularExpressions;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Studies.Batches;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class WorkerMemoryTests
{
    private static readonly Network Grid = Ring().AddPool(8, 21, 40).AddDevice(new Turbine("T", 3, 30));

    [Theory]
    [InlineData(1, LinearSolver.Auto)]
    [InlineData(2, LinearSolver.Auto)]
    [InlineData(1, LinearSolver.Lu)]
    public void Results_read_after_a_batch_are_those_of_single_solves_to_the_last_bit(int threads, LinearSolver solver)
    {
        var random = new Random(5);
        Func<Network, OptimalPowerFlow>[] kinds =
        [
            grid => grid.OptimalPowerFlow(),
            grid => grid.OptimalPowerFlow(),
            grid => grid.ScaleLoad(4).OptimalPowerFlow(),
            grid => grid.WithBranch(random.Next(1, 6), branch => branch with { InService = false }).OptimalPowerFlow(),
            grid => grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(1), Outage.OfBranch(3), Outage.OfGenerator(2)),
        ];
        var studies = Enumerable.Range(0, 40)
            .Select(_ => kinds[random.Next(kinds.Length)](Grid.ScaleLoad(0.7 + 0.3 * random.NextDouble())).WithLinearSolver(solver))
            .ToList();

        var results = Batch.Run(studies, (study, token) => study.Solve(token), threads).ToList();

        Assert.Equal(studies.Select(study => Dispatch(study.Solve())), results.Select(Dispatch));
        Assert.Contains(results, result => result.Status == SolveStatus.Infeasible);
    }

    [Fact]
    public void Solves_that_a_callback_starts_leave_the_outer_one_alone_and_outlive_it()
    {
        var other = Grid.ScaleLoad(0.8).OptimalPowerFlow();
        var sessions = new List<OpfSession>();
        var inner = new List<OpfResult>();
        var study = Grid.OptimalPowerFlow().WithProgress(new Listener<SolverProgress>(progress =>
        {
            if (progress.Iteration != 2)
                return;
            sessions.Add(other.CreateSession());
            inner.AddRange(other.Solve(), sessions[^1].Solve());
        }));

        var outer = Batch.Run(Enumerable.Repeat(study, 4), (item, token) => item.Solve(token), threads: 1).ToList();
        inner.AddRange(sessions.Select(session => session.StartFrom(null).Solve()));

        Assert.Equal(Enumerable.Repeat(Dispatch(Grid.OptimalPowerFlow().Solve()), 4), outer.Select(Dispatch));
        Assert.Equal(Enumerable.Repeat(Dispatch(other.Solve()), 12), inner.Select(Dispatch));
    }

    [Fact]
    public void Like_solves_in_a_batch_allocate_less_than_half_as_much()
    {
        var study = Ring().OptimalPowerFlow();

        long[] inBatch = [.. Batch.Run(new int[3], (_, _) => Allocated(), threads: 1)];

        Assert.InRange(inBatch[^1], 0, Allocated() / 2);

        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            study.Solve();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Memory_is_lent_only_after_a_small_solve_of_a_like_network()
    {
        (Network Network, int Megabytes)[] solves = [(Grid, 0), (Grid, 0), (Triangle(), 0), (Grid, 40), (Grid, 0), (Grid, 0)];

        var lent = Batch.Run(solves, (solve, _) =>
        {
            bool hasLease = false;
            WorkerMemory.Lend(solve.Network, lease =>
            {
                hasLease = lease is not null;
                GC.KeepAlive(new byte[solve.Megabytes << 20]);
                return null;
            });
            return hasLease;
        }, threads: 1);

        Assert.Equal([false, true, false, false, false, true], lent);
    }

    [Fact]
    public void A_stock_keeps_no_more_than_its_limit_and_gives_no_movable_array_for_a_pinned_one()
    {
        var stock = new ArrayStock(mostBytes: 200);
        double[][] first = [stock.Take<double>(10), stock.Take<double>(10), stock.Take<double>(10)];
        stock.EndRound();

        double[][] second = [stock.Take<double>(10), stock.Take<double>(10, pinned: true), stock.Take<double>(10)];

        Assert.Equal([true, false, false], first.Zip(second, ReferenceEquals));
    }

    private static string Dispatch(OpfResult result) => Regex.Replace(result.ToJson(), "\"solveSeconds\":[^,]*", "");
}
