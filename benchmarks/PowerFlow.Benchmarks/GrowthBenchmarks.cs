using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>How time per iteration and memory grow with the grid, the periods and the outages.</summary>
[Config(typeof(Settings.Large))]
public class GrowthBenchmarks
{
    // Over all copies, periods and outages. Larger combinations are left out.
    private const int MostBuses = 110_000;

    private OptimalPowerFlow study = null!;

    public static IEnumerable<Workload> Workloads => Subject.WithCosts.SelectMany(Of);

    [ParamsSource(nameof(Workloads))]
    public Workload Size { get; set; } = null!;

    [GlobalSetup]
    public void Prepare()
    {
        study = Size.Create();
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var session = study.CreateSession();
        Size.Iterations = session.Solve().Solved().Iterations;
        Size.LiveBytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(session);
    }

    [Benchmark]
    public OpfResult Solve() => study.Solve();

    private static IEnumerable<Workload> Of(Subject grid)
    {
        var plain = grid.Network.OptimalPowerFlow().WithThreads(1);
        int room = MostBuses / grid.Network.Buses.Length;
        yield return new($"{grid}", () => plain);
        if (room >= 10 && TiedCopies.CanCopy(grid.Network))
            yield return new($"{grid}, 10 copies", () => plain.WithNetwork(TiedCopies.Of(grid.Network, 10)));
        foreach (int periods in ((int[])[24, 240]).Where(periods => periods <= room))
            yield return new($"{grid}, {periods} periods", () => plain.WithPeriods(Workload.Hours(periods)).WithRampLimit(0.1));
        foreach (int outages in ((int[])[3, 15]).Where(outages => 10 * outages < room))
            yield return new($"{grid}, {outages} outages", () => WithOutages(plain, outages));
    }

    /// <summary>Lightly loaded branches whose loss can be secured, so that the study is a single model with one copy for each.</summary>
    private static OptimalPowerFlow WithOutages(OptimalPowerFlow plain, int count) => plain.WithOutages(plain.Solve().State.Branches
        .OrderBy(branch => Math.Abs(branch.PFromMw)).Select(branch => Outage.OfBranch(branch.Row))
        .Where(outage => plain.WithOutages(outage).Solve().IsSolved).Take(count));
}
