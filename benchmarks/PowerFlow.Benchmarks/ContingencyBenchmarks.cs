using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Every branch outage of a grid, the intact power flow included, and the distribution factors of every branch.</summary>
[Config(typeof(Settings.Short))]
public class ContingencyBenchmarks
{
    public static IEnumerable<Subject> Grids => Subject.All;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [Benchmark(Baseline = true)]
    public int Branches() => Trip(Grid.Network.LoadFlow(), threads: 1);

    [Benchmark]
    public int BranchesOnEveryCore() => Trip(Grid.Network.LoadFlow(), Environment.ProcessorCount);

    [Benchmark]
    public int BranchesWithReactiveLimits() => Trip(Grid.Network.LoadFlow().WithReactiveLimits(), threads: 1);

    [Benchmark]
    public int BranchesLinear() => Trip(Grid.Network.LoadFlow().Linear(), threads: 1);

    [Benchmark]
    public double PtdfByRows()
    {
        var factors = Grid.Network.Sensitivities();
        return Enumerable.Range(1, Grid.Network.Branches.Length).Sum(row => factors.PtdfRow(row)[0]);
    }

    private static int Trip(LoadFlow flow, int threads) =>
        flow.Contingencies().WithEverySingleOutage(OutageKinds.Branches).WithThreads(threads).SolveEach().Count(outage => outage.IsSecure);
}
